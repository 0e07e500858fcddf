"""A round: new tables and indexes, then queries between writes.

Its seed decides all of it, so a round can be repeated by itself.
"""

import re
from random import Random

from databases import OURS
from features import INDEXES, REWRITES
from generator import EXECUTIONS, SUBJECTS, Statement, substitute
from kinds import PART, RACK, WHOLE
from shapes import FINDING, OTHERS, UPKEEP, WITHOUT_CALLS, WRITES
from values import Values, quoted

STEPS = 120

TABLES = [
    "DROP TABLE IF EXISTS items, parted, few CASCADE",
    """CREATE TABLE items (id int, n int, word text, body text,
       label varchar COLLATE "C", tag tag) WITH (autovacuum_enabled = off)""",
    "CREATE TABLE few (LIKE items) WITH (autovacuum_enabled = off)",
    "CREATE TABLE parted (LIKE items) PARTITION BY RANGE (n)",
    *(f"""CREATE TABLE parted_{name} PARTITION OF parted {bounds}
          WITH (autovacuum_enabled = off)"""
      for name, bounds in [("low", "FOR VALUES FROM (0) TO (5)"),
                           ("rest", "DEFAULT")]),
    "CREATE VIEW seen AS SELECT * FROM items WHERE id % 10 <> 0",
    """CREATE VIEW guarded WITH (security_barrier) AS
       SELECT * FROM items WHERE id % 10 <> 0""",
]

PREDICATES = ["", "", "", "WHERE n < 5", "WHERE $t IS NOT NULL"]

# Each value is as likely as any other in its list.
SETTINGS = {
    "enable_seqscan": ["off", "off", "off", "on"],
    **{f"enable_{name}": ["on"] * 5 + ["off"] for name in [
        "indexscan", "indexonlyscan", "bitmapscan", "nestloop", "hashjoin",
        "mergejoin", "memoize", "material", "hashagg", "partitionwise_join"]},
    "random_page_cost": ["4", "1.1", "0.1"],
    "cpu_tuple_cost": ["0.01", "10"],  # favours indexes though scans are on
    "work_mem": ["4MB", "64kB"],
    "join_collapse_limit": ["8", "8", "1"],
    "plan_cache_mode": ["force_generic_plan", "force_generic_plan", "auto"],
    "anagram_search.kernel": ["auto", "auto", "scalar"],
    "parallel_setup_cost": ["1e12"] * 9 + ["0"],
    "parallel_tuple_cost": ["0"],
    "min_parallel_table_scan_size": ["0"],
    "min_parallel_index_scan_size": ["0"],
}

NOTHING = {"", "0", "f", "(null)"}


class Round:
    def __init__(self, databases, seed, tally):
        self.databases = databases
        self.tally = tally
        self.random = Random(seed)
        self.values = Values(self.random)
        self.index = INDEXES[seed % len(INDEXES)]
        self.subjects = self.random.sample(SUBJECTS + ["$a.body"] * 2, 2)
        self.index_names = set()

    def run(self):
        self.databases.history.clear()
        self.create_tables()
        for _ in range(STEPS):
            luck = self.random.random()
            if luck < 0.02:
                self.databases.reconnect()
            self.change_settings()
            if luck < 0.88:
                self.query()
            elif luck < 0.96:
                self.write()
            else:
                self.databases.only_tested(Statement(self, UPKEEP).sql)

    def create_tables(self):
        both, values = self.databases.both, self.values
        for statement in TABLES:
            both(statement)
        indexes_first = self.random.random() < 0.3
        if indexes_first:
            self.create_indexes()
        size = self.random.choice([60, 400, 400, 400, 400, 1500])
        both(f"INSERT INTO items VALUES {values.rows(size, values.store)}")
        both("INSERT INTO parted TABLE items")
        values.last_id = 0
        both("INSERT INTO few VALUES " + values.rows(8, lambda column: quoted(
            values.pattern(column, self.random.choice([PART, WHOLE, RACK])))))
        values.last_id = size
        if not indexes_first:
            self.create_indexes()
        both("ANALYZE few")
        if self.random.random() < 0.8:
            both("VACUUM ANALYZE items, parted")

    def create_indexes(self):
        run = self.databases.only_tested
        for table in ["items", "parted"]:
            for subject in self.subjects:
                self.create_index(self.index, table, subject)
        self.index_names = set(run(
            """SELECT indexname FROM pg_indexes
               WHERE schemaname = 'public'""").split())
        self.tally.update(run(f"""
            SELECT opcname FROM pg_opclass, pg_index WHERE oid = ANY (indclass)
            AND oid IN ({OURS.format("pg_opclass")})""").split())

        # Rivals, which the planner may also combine with those
        if self.random.random() < 0.5:
            self.create_index(self.random.choice(INDEXES), "items",
                              self.random.choice(self.subjects))
        if self.random.random() < 0.3:
            run(f"CREATE INDEX ON items ({self.random.choice(['id', 'n'])})")

    def create_index(self, index, table, subject):
        run = self.databases.only_tested
        can_include = run(f"""
            SELECT pg_indexam_has_property(oid, 'can_include') FROM pg_am
            WHERE amname = '{index.method.split()[0]}'""") == "t"
        include = can_include and self.random.random() < 0.4
        run(substitute(
            f"CREATE INDEX ON {table} USING {index.method} "
            f"{'INCLUDE (n)' * include} {self.random.choice(PREDICATES)}",
            t=subject.replace("$a.", "")))

    def change_settings(self):
        self.databases.only_tested("SELECT " + ", ".join(
            f"set_config('{name}', '{self.random.choice(choices)}', false)"
            for name, choices in SETTINGS.items()))

    def write(self):
        both = self.databases.both
        statement = Statement(self, WRITES)
        both("BEGIN")
        both(statement.sql)
        both(self.random.choice(["COMMIT", "COMMIT", "COMMIT", "ROLLBACK"]))
        self.tally["writes"] += 1

    def query(self):
        """Run a query by itself, prepared, as a view or through a cursor."""
        both = self.databases.both
        way = self.random.choice(
            ["itself"] * 6 + ["prepared"] * 2 + ["view", "cursor"])
        shapes = self.random.choice(
            [FINDING] * 6 + [OTHERS] * 3 + [WITHOUT_CALLS])
        statement = Statement(self, shapes, way == "prepared")
        sql = statement.sql

        if statement.parameters:
            types, values = zip(*statement.parameters)
            both(f"PREPARE query ({', '.join(types)}) AS {sql}")
            for number in range(EXECUTIONS):
                arguments = (f"{value[number]}::{type_}"
                             for type_, value in zip(types, values))
                self.compare(statement,
                             f"EXECUTE query ({', '.join(arguments)})")
            both("DEALLOCATE query")
        elif way == "view":
            both(f"CREATE VIEW query AS SELECT q::text FROM ({sql}) AS q")
            both("TABLE query")
            both("DROP VIEW query")
        elif way == "cursor" and "FOR UPDATE" not in sql:
            for step in ["BEGIN", f"DECLARE query SCROLL CURSOR FOR {sql}",
                         "FETCH ALL query", "FETCH BACKWARD ALL query",
                         "COMMIT"]:
                both(step)
        else:
            self.compare(statement, sql)

    def compare(self, statement, sql):
        """Check a query, and note what it has put to the test."""
        found = not NOTHING.issuperset(self.databases.both(sql))
        self.tally["queries"] += 1
        self.tally["answers"] += found
        if not found or statement.shape not in FINDING:
            return
        self.tally.update([statement.call, *statement.options])
        if "{other" in statement.shape:
            return
        plan = self.databases.only_tested(f"EXPLAIN (COSTS OFF) {sql}")
        scans = re.findall(r"Scan (?:Backward )?(?:using|on) (\w+).*\n"
                           r" *Index Cond", plan)
        self.tally[self.index] += not self.index_names.isdisjoint(scans)
        self.tally.update(
            rewrite for rewrite in REWRITES
            if re.search(rewrite.call, statement.call.sql)
            and re.search(rewrite.plan, plan))
