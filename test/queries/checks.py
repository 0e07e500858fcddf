"""Runs one statement in both databases, and notes what it put to the test."""

import re
from collections import Counter

from databases import Failure, Refusal
from features import PLANS, SWITCHES
from generator import EXECUTIONS, Scene, Statement
from kinds import Family
from schema import SETTINGS
from shapes import EFFECTS, FINDING, POLICIES, QUERIES, WRITES

NOTHING = {"", "0", "f", "(null)"}

TICKS = "SELECT last_value, is_called FROM ticks"
LOCKED = " UNION ALL ".join(
    f"SELECT '{table}', id FROM {table} WHERE xmax = pg_current_xact_id()::xid"
    for table in ["items", "parted", "few"])


class Check:
    def __init__(self, scene: Scene, index_names: set[str],
                 tally: Counter[object]) -> None:
        self.scene = scene
        self.random = scene.random
        self.both = scene.databases.both
        self.only_tested = scene.databases.only_tested
        self.index_names = index_names  # of the featured kind
        self.tally = tally
        self.may_fail = False
        self.is_visitor = False
        self.policy = ""
        self.settings: dict[str, str] = {}

    def change_settings(self, family: Family) -> None:
        self.settings = {name: self.random.choice(choices)
                         for name, choices in SETTINGS.items()}
        self.settings.update(family.settings)

        # Or else a nested loop may start workers for each of its outer rows.
        if self.settings["parallel_setup_cost"] == "0":
            self.settings["enable_material"] = "on"
        self.only_tested("SELECT " + ", ".join(
            f"set_config('{name}', '{value}', false)"
            for name, value in self.settings.items()))

    def write(self) -> None:
        family = Family(WRITES)
        self.change_settings(family)
        statement = Statement(self.scene, family)
        self.only_tested("BEGIN")
        self.note_plan(statement, statement.sql)
        self.only_tested("ROLLBACK")
        self.both("BEGIN")
        self.both(statement.sql)
        self.both(self.random.choice(["COMMIT"] * 3 + ["ROLLBACK"]))
        self.tally["writes"] += 1

    def query(self) -> None:
        """Run a query by itself, prepared, as a view or through a cursor."""
        family, = self.random.choices(QUERIES, [f.weight for f in QUERIES])
        self.change_settings(family)
        way = self.random.choice(
            [self.directly] * 5 + [self.prepared] * 2
            + [self.as_view, self.by_cursor] * (family.shapes != EFFECTS))
        statement = Statement(self.scene, family, way == self.prepared)
        self.may_fail = family.may_fail
        self.both("BEGIN")
        try:
            if self.random.random() < 0.15:
                self.become_visitor(statement)
            way(statement)
        except Refusal:
            self.tally["errors"] += 1
        self.both("ROLLBACK")
        self.both("DEALLOCATE ALL")

    def become_visitor(self, statement: Statement) -> None:
        """Take a role that may call little more than the query names."""
        if self.random.random() < 0.5:
            self.add_policies()
        functions = self.scene.databases.functions
        revoked = self.random.sample(
            list(functions), len(functions) // self.random.choice([1, 1, 4]))
        granted = [function for function, spelling in functions.items()
                   if spelling in statement.sql + self.policy]
        self.both(f"REVOKE ALL ON FUNCTION {', '.join(revoked)} FROM PUBLIC")

        # In a custom plan, a NULL parameter does away with the call.
        if not statement.parameters and self.random.random() < 0.1:
            self.may_fail = True
        elif granted:
            self.both(f"GRANT ALL ON FUNCTION {', '.join(granted)} TO visitor")
        self.both("SET LOCAL ROLE visitor")
        self.is_visitor = True

    def add_policies(self) -> None:
        self.policy = Statement(self.scene, Family(POLICIES)).sql
        for table, condition in [("items", self.policy), ("risky", "id <> 0"),
                                 ("many", "n <> 4")]:
            self.both(f"ALTER TABLE {table} ENABLE ROW LEVEL SECURITY")
            self.both(f"CREATE POLICY some_rows ON {table} "
                      f"USING ({condition})")

    def directly(self, statement: Statement) -> None:
        self.compare(statement, statement.sql)

    def prepared(self, statement: Statement) -> None:
        if not statement.parameters:
            return self.directly(statement)
        types = ", ".join(type_ for type_, _ in statement.parameters)
        self.both(f"PREPARE query ({types}) AS {statement.sql}", self.may_fail)
        for number in range(EXECUTIONS):
            arguments = (f"{values[number]}::{type_}"
                         for type_, values in statement.parameters)
            self.compare(statement, f"EXECUTE query ({', '.join(arguments)})")

    def as_view(self, statement: Statement) -> None:
        self.both("CREATE VIEW query AS "
                  f"SELECT q::text FROM ({statement.sql}) AS q", self.may_fail)
        self.compare(statement, "TABLE query")

    def by_cursor(self, statement: Statement) -> None:
        """Read forwards with a pause, backwards, and forwards again."""
        if "FOR UPDATE" in statement.sql:
            return self.directly(statement)
        declare = f"DECLARE query SCROLL CURSOR FOR {statement.sql}"
        self.both(declare, self.may_fail)
        self.both(f"MOVE {self.random.randint(1, 5)} query \\; "
                  "MOVE BACKWARD ALL query \\; FETCH ALL query", self.may_fail)
        self.both("FETCH BACKWARD ALL query")
        rows = self.both("FETCH ALL query")
        self.both("CLOSE query")
        self.note(statement, declare, rows)

    def compare(self, statement: Statement, sql: str) -> None:
        if statement.shape not in EFFECTS:
            return self.note(statement, sql, self.both(sql, self.may_fail))
        self.both("SELECT setval('ticks', 1, false)")
        rows = self.both(sql, self.may_fail)
        self.tally["sequence values"] += self.both(TICKS) != ["1|f"]
        self.tally["sets of locks"] += self.both(LOCKED) != [""]
        self.note(statement, sql, rows)

    def note(self, statement: Statement, sql: str, rows: list[str]) -> None:
        self.tally["queries"] += 1
        if NOTHING.issuperset(rows):
            return
        self.tally["answers"] += 1
        self.tally["answers for a visitor"] += self.is_visitor
        self.tally["answers under row security"] += bool(self.policy)
        if statement.shape in FINDING:
            self.tally.update([statement.call, *statement.options])
        if "{other" not in statement.shape and not self.policy:
            self.note_plan(statement, sql)

    def note_plan(self, statement: Statement, sql: str) -> None:
        plan = self.only_tested(f"EXPLAIN (COSTS OFF) {sql}")
        if "Anagram Join" in plan:
            plan = self.only_tested(
                f"EXPLAIN (ANALYZE, COSTS OFF, TIMING OFF) {sql}")
        for switch in SWITCHES:
            if (self.settings[f"anagram_search.{switch.setting}"] == "off"
                    and re.search(switch.plan, plan)
                    and not re.search(switch.unless, statement.sql)):
                raise Failure(f"{switch.setting} is off, and yet:\n{plan}")

        scans = re.findall(r"Scan (?:Backward )?(?:using|on) (\w+).*\n"
                           r" *(?:Index Cond|Order By)", plan)
        if not self.index_names.isdisjoint(scans):
            self.tally[self.scene.featured] += 1
        self.tally.update(
            wanted for wanted in PLANS
            if re.search(wanted.call, statement.call.sql)
            and re.search(wanted.plan, f"{sql.split()[0]}\n{plan}"))
