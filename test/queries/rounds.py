"""A round: new tables and indexes, then queries between writes.

Its seed decides all of it, so a round can be repeated by itself.
"""

from collections import Counter
from random import Random

from checks import Check
from databases import OURS, Databases
from features import INDEXES
from generator import Scene, Statement, substitute
from kinds import PART, RACK, WHOLE, Family, Index
from schema import BAD_ROW, PREDICATES, SUBJECTS, TABLES, computed_table
from shapes import UPKEEP
from values import Values, quoted

STEPS = 120


class Round:
    def __init__(self, databases: Databases, seed: int,
                 tally: Counter[object]) -> None:
        self.databases = databases
        self.tally = tally
        self.random = Random(seed)
        self.values = Values(self.random)
        self.index = INDEXES[seed % len(INDEXES)]
        self.subjects = self.random.sample(SUBJECTS + ["$a.body"] * 2, 2)
        self.index_names: set[str] = set()

    def run(self) -> None:
        scene = Scene(self.databases, self.random, self.values, self.index,
                      self.subjects)
        self.databases.history.clear()
        self.create_tables()
        for _ in range(STEPS):
            luck = self.random.random()
            if luck < 0.02:
                self.databases.reconnect()
            check = Check(scene, self.index_names, self.tally)
            if luck < 0.88:
                check.query()
            elif luck < 0.96:
                check.write()
            else:
                upkeep = Statement(scene, Family(UPKEEP))
                self.databases.only_tested(upkeep.sql)

    def pattern_rows(self, count: int) -> str:
        self.values.last_id = 0
        return self.values.rows(count, lambda column: quoted(
            self.values.pattern(column,
                                self.random.choice([PART, WHOLE, RACK]))))

    def create_tables(self) -> None:
        both, values = self.databases.both, self.values
        for statement in TABLES:
            both(statement)
        indexes_first = self.random.random() < 0.3
        if indexes_first:
            self.create_indexes()
        size = self.random.choice([60, 400, 400, 400, 400, 1500])
        both(f"INSERT INTO items VALUES {values.rows(size, values.store)}")
        both("INSERT INTO parted TABLE items")
        version, = both("SHOW server_version_num")
        for statement in computed_table(int(version)):
            both(statement)
        both(f"INSERT INTO few VALUES {self.pattern_rows(8)}")
        both(f"INSERT INTO many VALUES {self.pattern_rows(300)}")
        both("INSERT INTO few_parted SELECT * FROM many WHERE id <= 60")
        both(f"INSERT INTO risky VALUES {self.pattern_rows(7)}, {BAD_ROW}")
        values.last_id = size
        if not indexes_first:
            self.create_indexes()
        both("ANALYZE few, few_parted, many, risky")
        if self.random.random() < 0.8:
            both("VACUUM ANALYZE items, parted")

    def create_indexes(self) -> None:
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
        if self.random.random() < 0.6:
            run("ALTER TABLE few ADD PRIMARY KEY (id)")
        if self.random.random() < 0.3:
            run(f"CREATE INDEX ON items ({self.random.choice(['id', 'n'])})")

    def create_index(self, index: Index, table: str, subject: str) -> None:
        run = self.databases.only_tested
        can_include = run(f"""
            SELECT pg_indexam_has_property(oid, 'can_include') FROM pg_am
            WHERE amname = '{index.method.split()[0]}'""") == "t"
        include = can_include and self.random.random() < 0.4
        run(substitute(
            f"CREATE INDEX ON {table} USING {index.method} "
            f"{'INCLUDE (n)' * include} {self.random.choice(PREDICATES)}",
            t=subject.replace("$a.", "")))
