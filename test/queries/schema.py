"""The tables of a round, and the settings that its queries run under."""

# How a query reads each column of text, in the relation $a
READ = {
    "word": "$a.word", "body": "$a.body", "label": "$a.label", "tag": "$a.tag",
    "nick": "($a.nick::text)", "folded": '($a.folded COLLATE "C")',
}
COLUMNS = list(READ)
SUBJECTS = [*READ.values(), "lower($a.word)"]

# Columns whose "=" holds for values that a search tells apart
COARSE = ("nick", "folded")

QUIET = "WITH (autovacuum_enabled = off)"


def partitioned(table: str) -> list[str]:
    return [
        f"CREATE TABLE {table} (LIKE items) PARTITION BY RANGE (n)",
        f"""CREATE TABLE {table}_low PARTITION OF {table}
            FOR VALUES FROM (0) TO (5) {QUIET}""",
        f"CREATE TABLE {table}_rest PARTITION OF {table} DEFAULT {QUIET}"]


TABLES = [
    """DROP TABLE IF EXISTS items, parted, few, few_parted, many, risky,
       computed CASCADE""",
    f"""CREATE TABLE items (id int, n int, word text, body text,
        label varchar COLLATE "C", tag tag, nick citext,
        folded text COLLATE caseless) {QUIET}""",
    *(f"CREATE TABLE {table} (LIKE items) {QUIET}"
      for table in ["few", "many", "risky"]),
    *partitioned("parted"),
    *partitioned("few_parted"),
    "CREATE VIEW seen AS SELECT * FROM items WHERE id % 10 <> 0",
    """CREATE VIEW guarded WITH (security_barrier) AS
       SELECT * FROM items WHERE id % 10 <> 0""",
    "CREATE VIEW locking AS SELECT * FROM items FOR UPDATE",
]


def computed_table(server_version: int) -> list[str]:
    """Make a copy of items with generated columns, virtual where possible."""
    kind = "VIRTUAL" if server_version >= 180000 else "STORED"
    columns = (f"{name} text GENERATED ALWAYS AS (source[{number}]) {kind}"
               for number, name in enumerate(COLUMNS, 1))
    values = (read.replace("$a.", "") for read in READ.values())
    return [f"""CREATE TABLE computed (id int, n int, source text[],
                {', '.join(columns)}) {QUIET}""",
            f"""INSERT INTO computed
                SELECT id, n, ARRAY[{', '.join(values)}] FROM items"""]


# No pattern under "classes", no divisor, and no partner for any row's n
BAD_ROW = "(0, 77" + ", '[a'" * len(COLUMNS) + ")"

PREDICATES = ["", "", "", "WHERE n < 5", "WHERE $t IS NOT NULL"]

# Each value is as likely as any other in its list.
SETTINGS = {
    "enable_seqscan": ["off", "off", "on"],
    **{f"enable_{name}": ["on"] * 5 + ["off"] for name in [
        "indexscan", "indexonlyscan", "bitmapscan", "nestloop", "hashjoin",
        "mergejoin", "memoize", "material", "hashagg", "partitionwise_join"]},
    **{f"anagram_search.enable_{name}": ["on"] * 11 + ["off"] for name in [
        "estimates", "filter", "index_conditions", "join", "streaming"]},
    "anagram_search.kernel": ["auto", "auto", "scalar"],
    "random_page_cost": ["4", "1.1", "0.1"],
    "cpu_tuple_cost": ["0.01", "10"],  # favours indexes though scans are on
    "work_mem": ["4MB", "64kB"],
    "hash_mem_multiplier": ["1", "2"],
    "join_collapse_limit": ["8", "8", "1"],
    "geqo_threshold": ["12", "12", "12", "3"],
    "plan_cache_mode": ["force_generic_plan", "force_generic_plan", "auto"],
    "parallel_setup_cost": ["1e12"] * 5 + ["0"],
    "parallel_leader_participation": ["on", "on", "off"],
    "parallel_tuple_cost": ["0"],
    "min_parallel_table_scan_size": ["0"],
    "min_parallel_index_scan_size": ["0"],
}
