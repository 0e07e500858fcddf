"""The statements that calls are put into.

{items} is the large table in some guise, and {few} and {many} are tables of
patterns with the same columns.  {probes} has a pattern, a list and options in
each row, and {chain} joins up to nine tables.  {test a}, {value a},
{order a} and {rows a} are the query's call on a column of a, the one called
{name}.  With a second name, the patterns come from that relation, and with a
third the options do.  {other a} is a condition with a call of its own, and
{plain a} one with none.
"""

from kinds import Family
from schema import COARSE, COLUMNS

# These give no rows unless the call finds something.
FINDING = [
    "SELECT a.id FROM {items} a WHERE {test a}",
    "SELECT a.* FROM {items} a WHERE {test a} AND {plain a}",
    "SELECT a.n FROM {items} a WHERE a.n < 5 AND {test a}",
    "SELECT a.id FROM {items} a WHERE {test a} AND {test a}",
    "SELECT a.id FROM {items} a WHERE {test a} AND {other a}",
    "SELECT a.id FROM {items} a WHERE {test a} ORDER BY a.id DESC LIMIT 5",
    "SELECT a.id FROM items a WHERE {test a} FOR UPDATE",
    "SELECT count(*) FROM {items} a WHERE {test a}",
    "SELECT EXISTS (SELECT FROM {items} a WHERE {test a})",
    "SELECT a.n, count(*) FROM {items} a WHERE {test a} GROUP BY 1",
    "SELECT count(*) FILTER (WHERE {test a}) FROM {items} a",
    """WITH w AS {materialized} (SELECT * FROM {items} a WHERE {test a})
       SELECT x.id, y.id FROM w x JOIN w y ON x.id = y.id""",
    """WITH w AS {materialized} (SELECT * FROM {items} a)
       SELECT w.id FROM w WHERE {test w}""",

    "SELECT a.id, b.id FROM {items} a JOIN {few} b ON {test a b}",
    "SELECT a.id, b.id FROM {few} b, {items} a WHERE {test a b} AND {plain a}",
    "SELECT a.id, p.id FROM {probes} JOIN {items} a ON {test a p}",
    "SELECT count(*) FROM {items} a JOIN {few} b ON {test a b} AND a.n < 5",
    """SELECT a.id, b.id FROM {items} a JOIN {items} b ON {test a b}
       WHERE b.id % 100 = 1""",
    """SELECT b.id FROM {few} b
       WHERE EXISTS (SELECT FROM {items} a WHERE {test a b})""",
    """SELECT a.id FROM {items} a
       WHERE a.n IN (SELECT b.n FROM {few} b WHERE {test a b})""",
    """SELECT p.id, x.id FROM {probes}, LATERAL (
       SELECT a.id FROM {items} a WHERE {test a p} ORDER BY 1 LIMIT 3) x""",
    """SELECT a.id, b.id FROM {few} b LEFT JOIN {items} a ON a.n = b.n
       WHERE {test a}""",

    "SELECT a.id, m FROM {items} a, {rows a} m",
    "SELECT a.id, m.* FROM {items} a, {rows a} m WHERE {plain a}",
    "SELECT a.id, m FROM {items} a JOIN {rows a} m ON {other a}",
    "SELECT a.id, m FROM {items} a, {rows a} WITH ORDINALITY m",
    "SELECT a.id, {rows a} FROM {items} a",
    "SELECT count(*) FROM {items} a, {rows a} m WHERE a.n < 5",
    "SELECT a.id, b.id, m FROM {few} b, {items} a, {rows a b} m",
    "SELECT a.id, p.id, m FROM {probes}, {items} a, {rows a p} m",
    "SELECT a.id, b.id, {rows a b} FROM {few} b, {items} a",
    "SELECT a.id FROM {items} a WHERE EXISTS (SELECT FROM {rows a})",
    "SELECT a.id FROM {items} a WHERE a.n IN (SELECT 1 FROM {rows a})",
    "SELECT a.id, m FROM {items} a, LATERAL (SELECT {rows a} LIMIT 2) m",
    """SELECT a.id, m FROM {items} a,
       LATERAL (SELECT * FROM {rows a} LIMIT 1) m""",
    "SELECT a.id, {columns} FROM {items} a, {rows a} WITH ORDINALITY m (x)",
    "SELECT a.id, b.id, {columns} FROM {few} b, {items} a, {rows a b} m (x)",
]

# Both sides are large enough for an anagram join, and for several passes.
JOINS = [
    "SELECT a.id, b.* FROM {texts} a {join} {many} b ON {test a b} {also}",
    "SELECT a.*, b.id FROM {many} b {join} {texts} a ON {test a b} {also}",
    """SELECT a.id FROM {texts} a
       WHERE {not} EXISTS (SELECT FROM {many} b WHERE {test a b} {also})""",
    """SELECT b.* FROM {many} b
       WHERE {not} EXISTS (SELECT FROM {texts} a WHERE {test a b} {also})""",
    """SELECT a.id, b.id FROM {texts} a LEFT JOIN {many} b ON {test a b}
       WHERE b.n IS NULL OR b.n > a.n""",
    """SELECT a.id, b.id, c.id FROM {texts} a {join} {many} b
       ON {test a b} AND b.id < 60 {join} {few} c ON {test a c}""",
    """SELECT a.id, b.id FROM {texts} a JOIN {many} b
       ON {test a b} AND {test a b}""",
    """SELECT a.id, b.id FROM {texts} a {join} {many} b
       ON {test a b} AND (SELECT {digit} > 1)""",

    """SELECT c.id, (SELECT sum(a.id * b.id) FROM {texts} a {join} {many} b
           ON {test a b} WHERE {correlation})
       FROM few c WHERE c.id < 4""",
    """SELECT c.id, EXISTS (SELECT FROM {many} b {join} {texts} a
           ON {test a b} AND {correlation} WHERE a.n + b.n > 5 OFFSET 0)
       FROM few c WHERE c.id < 4""",
    """SELECT c.id, x.* FROM few c, LATERAL (
           SELECT b.id FROM {many} b WHERE {not} EXISTS (
               SELECT FROM {texts} a WHERE {test a b} AND a.n <> c.n)
           ORDER BY 1 LIMIT 9) x
       WHERE c.id < 4""",
    """SELECT p.id, (SELECT count(*) FROM {items} a JOIN {few} b
       ON {test a b p}) FROM {probes}""",

    "SELECT a.id, b.*, {columns} FROM {texts} a, {many} b, {rows a b} m (x)",
    """SELECT b.id, s.* FROM {many} b LEFT JOIN LATERAL (
       SELECT a.id, m.x FROM {texts} a, {rows a b} m (x)) s ON true""",
    """SELECT a.id FROM {texts} a
       WHERE {not} EXISTS (SELECT FROM {many} b, {rows a b} m)""",
]

# A sub-select runs for each text.  The rows of "few" never change their order.
LOOKUPS = [
    "SELECT a.id, ARRAY(SELECT b.id FROM few b WHERE {test a b}) FROM items a",
    """SELECT a.id, (SELECT b.id FROM few b WHERE {test a b} {also} LIMIT 1)
       FROM {items} a""",
    """SELECT a.id, (SELECT sum(b.id) FROM {patterns} b
       WHERE {test a b} {also}) FROM {texts} a""",
    """SELECT a.id, EXISTS (SELECT FROM {patterns} b WHERE {test a b} {also})
       FROM {texts} a""",
    """SELECT a.id FROM {texts} a
       WHERE a.n NOT IN (SELECT b.id FROM {patterns} b WHERE {test a b})""",
    """SELECT a.id, s.* FROM {texts} a, LATERAL (
       SELECT count(*), max(b.id) FROM {patterns} b WHERE {test a b}) s""",
    """WITH w AS {materialized} (TABLE many) SELECT a.id,
       (SELECT sum(b.id) FROM w b WHERE {test a b} {also}) FROM {texts} a""",
    # The patterns differ from one run of the outer sub-select to the next.
    """SELECT c.id, (
           WITH w AS {materialized} (SELECT * FROM many WHERE n <> c.n)
           SELECT sum((SELECT sum(a.id * b.id) FROM w b WHERE {test a b}))
           FROM {texts} a)
       FROM few c WHERE c.id < 4""",
    """SELECT a.id, (SELECT sum(p.id) FROM {probes} WHERE {test a p})
       FROM {items} a""",
    """SELECT a.id, (SELECT sum(b.id) FROM {patterns} b, {rows a b} m)
       FROM {texts} a""",
]

PARTITIONWISE = [
    """SELECT a.id, b.id FROM parted a {join} few_parted b
       ON a.n = b.n AND {test a b}""",
    """SELECT a.id FROM parted a WHERE {not} EXISTS (
       SELECT FROM few_parted b WHERE a.n = b.n AND {test a b})""",
    """SELECT a.id, b.id, m.x FROM parted a JOIN few_parted b USING (n),
       {rows a b} m (x)""",
]

NEAREST = [
    "SELECT a.id FROM {items} a ORDER BY {order a} {sorted}, a.id {limit}",
    """SELECT a.id FROM {items} a WHERE {plain a}
       ORDER BY {order a}, a.id DESC {limit}""",
    """SELECT a.id FROM {items} a WHERE {other a}
       ORDER BY {order a}, a.id {limit}""",
    """SELECT a.id FROM {items} a
       ORDER BY {order a} FETCH FIRST 3 ROWS WITH TIES""",
    """SELECT ARRAY(SELECT {order a} FROM {items} a
       ORDER BY 1 {sorted} {limit})""",
    """SELECT a.id, b.id FROM {items} a {join} {few} b ON a.n = b.n
       ORDER BY {order a}, 1, 2 {limit}""",
    """SELECT b.id, x.* FROM {few} b, LATERAL (
       SELECT a.id FROM {items} a ORDER BY {order a b}, a.id {limit}) x""",
    """SELECT p.id, ARRAY(SELECT {order a p} FROM {items} a ORDER BY 1 {limit})
       FROM {probes}""",
]

CHAINS = [
    # The more calls, the more of the planner's steps meet one.
    """SELECT t1.id FROM {chain} WHERE {test chain chain}
       AND {test chain chain} AND {test chain chain} AND {test chain chain}""",
    "SELECT t1.id, a.id FROM {chain} {join} {items} a ON {test a chain}",
    """SELECT count(*) FROM {chain} JOIN items a ON a.id = t1.id
       WHERE {test a chain}""",
    "SELECT t1.id, a.id, m.x FROM {chain}, {items} a, {rows a chain} m (x)",
]

# A sub-select's rows depend on each other, so none may be dropped early.
SUBSELECTS = [
    "SELECT a.*, {columns} FROM {entangled} a, {rows a} m (x)",
    "SELECT a.*, {rows a} FROM {entangled} a",
    "SELECT a.* FROM {entangled} a WHERE {test a}",
    "SELECT a.*, b.id FROM {entangled} a JOIN {few} b ON {test a b}",
    """WITH a AS {materialized} {entangled}
       SELECT a.*, m.x FROM a, {rows a} m (x)""",
    "SELECT count(*) OVER (), a.id, {rows a} FROM {items} a",
    """SELECT DISTINCT ON (a.n) a.id, {rows a} FROM {items} a
       ORDER BY a.n, a.id""",
]

# The sequence and the locked rows are compared as well.
EFFECTS = [
    "SELECT a.*, {columns} FROM {effectful} a, {rows a} m (x)",
    "SELECT a.*, {rows a} FROM {effectful} a",
    "SELECT a.* FROM {effectful} a WHERE {test a}",
    "SELECT a.id, nextval('ticks') > 0, {rows a} FROM {items} a",
    "SELECT a.id, nextval('ticks') > 0 FROM {items} a, {rows a} m",
    """SELECT a.id FROM {items} a, {rows a} m
       WHERE nextval('ticks') + a.id > 0""",
    """SELECT a.id FROM {items} a,
       LATERAL (SELECT nextval('ticks') + a.id AS tick OFFSET 0) t,
       LATERAL (SELECT t.tick, {rows a}) m""",
    """SELECT a.id, b.id FROM (SELECT * FROM items OFFSET 0) a JOIN few b
       ON tick(a.id, b.id) AND {test a b}""",
    "SELECT a.id FROM {table} a WHERE {test a} FOR {strength}",
    "SELECT a.id FROM {table} a, {rows a} m FOR {strength} OF a",
    "SELECT a.id, b.id FROM {table} a JOIN few b ON {test a b} FOR {strength}",
    """SELECT a.id, b.id FROM {table} a LEFT JOIN few b ON {test a b}
       FOR {strength} OF a""",
    """SELECT a.id FROM {table} a ORDER BY {order a}, a.id LIMIT 3
       FOR {strength}""",
    """SELECT b.id FROM few b WHERE {not} EXISTS (
       SELECT FROM {items} a WHERE {test a b}) FOR {strength}""",
]

# A call fails on one row of {risky}.  Whether it gets to see that row does not
# depend on which of PostgreSQL's own plans is chosen.
RISKS = [
    "SELECT a.id, b.id FROM {items} a {join} {risky} b ON {test a b}",
    """SELECT b.id FROM {risky} b
       WHERE {not} EXISTS (SELECT FROM {items} a WHERE {test a b})""",
    """SELECT a.id, b.id FROM {items} a JOIN {risky} b ON {test a b}
       WHERE b.id > 0""",
    """SELECT a.id, b.id FROM {items} a JOIN {risky} b
       ON CASE WHEN b.n < 10 THEN {test a b} END""",
    """SELECT a.id, b.id FROM (SELECT * FROM items OFFSET 0) a {join} {risky} b
       ON same(a.n, b.n) AND {test a b}""",
    """SELECT a.id, b.id FROM (SELECT * FROM items WHERE id < 0 OFFSET 0) a
       {join} {risky} b ON {test a b}""",
    """SELECT a.id, (SELECT count(*) FROM {risky} b WHERE {test a b})
       FROM {items} a""",
    """SELECT a.id, (SELECT count(*) FROM {risky} b
       WHERE same(a.n, b.n) AND {test a b}) FROM {items} a""",
    "SELECT a.id, b.id, m.x FROM {items} a, {risky} b, {rows a b} m (x)",
    """SELECT a.id, b.id, m.x FROM {items} a JOIN {risky} b ON {guard},
       {rows a b} m (x)""",
    "SELECT a.id, b.id, {rows a b} FROM {items} a JOIN {risky} b ON {guard}",
    # An expression here could be an index key, and be computed for each b.
    """SELECT a.id, b.id, m.x FROM {items} a, risky b, {rows a b} m (x)
       WHERE a.id < 0""",
]

OTHERS = [
    "SELECT a.id FROM {items} a WHERE NOT {test a}",
    "SELECT a.id FROM {items} a WHERE {test a} IS NULL",
    "SELECT a.id FROM {items} a WHERE {test a} OR {other a}",
    "SELECT a.id FROM {items} a WHERE {test a} OR {test a} OR {plain a}",
    """SELECT a.id FROM {items} a WHERE {test a}
       {set operation} SELECT a.id FROM {items} a WHERE {other a}""",
    """WITH RECURSIVE b AS (SELECT *, 0 AS depth FROM few UNION ALL
           SELECT x.*, depth + 1 FROM b, few x WHERE {test x b} AND depth < 2)
       SELECT id, depth FROM b""",

    "SELECT a.id, b.id FROM {few} b {outer} JOIN {items} a ON {test a b}",
    "SELECT a.id, p.id FROM {probes} {outer} JOIN {items} a ON {test a p}",
    """SELECT a.id, b.id FROM {few} b
       FULL JOIN {items} a ON a.n = b.n AND {test a b}""",
    """SELECT a.id, b.id, c.id FROM {few} b LEFT JOIN {items} a ON {test a b}
       LEFT JOIN {few} c ON a.n = c.n AND {other c}""",
    """SELECT a.id, b.id FROM {items} a LEFT JOIN {few} b ON a.id = b.id
       WHERE {test a b} IS NOT FALSE""",
    """SELECT b.id FROM {few} b
       WHERE NOT EXISTS (SELECT FROM {items} a WHERE {test a b})""",
    """SELECT p.id, (SELECT count(*) FROM {items} a WHERE {test a p})
       FROM {probes}""",
    """SELECT b.id, ARRAY(SELECT a.id FROM {items} a WHERE {test a b}
       ORDER BY 1) FROM {few} b""",

    "SELECT a.id, {value a} FROM {items} a",
    "SELECT a.id, b.id, {value a b} FROM {items} a JOIN {few} b USING (n)",
    "SELECT {value a}, count(*) FROM {items} a GROUP BY ROLLUP (1)",
    "SELECT a.id, rank() OVER (ORDER BY {value a}) FROM {items} a",
    "SELECT a.n FROM {items} a GROUP BY 1 HAVING bool_or({test a})",
    """SELECT a.id FROM {items} a
       WHERE {value a} {not} IN (SELECT {value b} FROM {few} b)""",
    """SELECT a.id, leftover(a.word, 'loose') FROM {items} a
       WHERE a.n = (SELECT min(n) FROM few) GROUP BY 1""",

    "SELECT a.id, m FROM {items} a LEFT JOIN {rows a} m ON {plain a}",
    "SELECT a.id, ARRAY(SELECT m::text FROM {rows a} m) FROM {items} a",
    "SELECT a.id, m FROM {few} a, ROWS FROM ({rows a}, {rows a}) m",
    """SELECT b.id, a.id, m FROM {few} b
       LEFT JOIN ({items} a CROSS JOIN {rows a} m) ON a.n = b.n""",
    """SELECT b.id, a.id, m FROM {few} b
       LEFT JOIN {items} a ON a.id = b.id * 90, {rows a} m""",
    "SELECT a.id, m.x FROM {items} a LEFT JOIN {rows a} m (x) ON true",
    "SELECT a.id FROM {items} a WHERE NOT EXISTS (SELECT FROM {rows a})",
    "SELECT a.id, {rows a}, generate_series(1, 2) FROM {items} a",
    """SELECT a.id, s.* FROM {items} a,
       LATERAL (SELECT count(*) FROM {rows a}) s""",
    "SELECT m.x FROM {constants} a, {rows a} m (x)",
]

# An index is open to queries that call none of our functions.
WITHOUT_CALLS = [
    "SELECT count(*) FROM {items} a",
    "SELECT count(*) FROM {items} a WHERE {plain a}",
    "SELECT sum(a.n) FROM {items} a",
    "SELECT a.n FROM {items} a WHERE {plain a}",
    "SELECT {column a} FROM {items} a WHERE {plain a}",
    "SELECT min({column a}), count({column a}) FROM {items} a",
    "SELECT EXISTS (SELECT FROM {items} a WHERE {plain a})",
    "SELECT count(*) FROM {items} a, {few} b WHERE {plain a}",
]

FILTERED = "positions|matches|count"
JOINED = "contains|equals|near|distance.*[<=]|count|matches|~@[=~|]"

QUERIES = [
    Family(FINDING, 10),
    Family(OTHERS, 4),
    Family(JOINS, 4, JOINED),
    Family(LOOKUPS, 2, JOINED),
    Family(JOINS, 1, JOINED, aim=0, settings={"parallel_setup_cost": "0"}),
    Family(PARTITIONWISE, 1, JOINED, aim=0, settings={
        "enable_hashjoin": "off", "enable_mergejoin": "off",
        "enable_partitionwise_join": "on"}),
    Family(NEAREST, 2, r"^anagram_distance\([^)]*\)$|<~@>", aim=0.9,
           settings={"enable_seqscan": "off"}),
    Family(CHAINS, 2, r"equals|contains\(\$t"),
    Family(SUBSELECTS, 2, FILTERED, COARSE),
    Family(EFFECTS, 3, FILTERED + "|contains|equals"),
    Family(RISKS, 2, option="classes", may_fail=True),
    Family(WITHOUT_CALLS, 1),
]

WRITES = [
    "INSERT INTO {table} VALUES {new rows}",
    "UPDATE {table} a SET {new values} WHERE a.id % 17 = {digit}",
    "UPDATE {table} a SET n = {digit} WHERE a.id % 7 = {digit}",
    """UPDATE {table} a SET {new values}
       WHERE a.id % 3 = 0 AND {test a} RETURNING a.id""",
    "DELETE FROM {table} a WHERE a.id % 11 = {digit}",
    "DELETE FROM {table} a WHERE a.id % 5 = 0 AND {test a} RETURNING a.id",
    """DELETE FROM {table} a USING few b
       WHERE a.id % 5 = 1 AND {test a b} RETURNING a.id""",
    """UPDATE {table} a SET n = (a.n + 1) % 10 FROM {few} b
       WHERE {test a b} RETURNING a.id, a.n""",
    """UPDATE many b SET n = (b.n + 1) % 10 FROM {texts} a
       WHERE {test a b} RETURNING b.id, b.n""",
    """MERGE INTO {table} a USING (SELECT * FROM few WHERE id = {digit}) b
       ON {test a b} WHEN MATCHED THEN UPDATE SET n = b.n""",
]

POLICIES = ["id % 10 <> 3", "id % 2 = 0 OR {test items}", "{test items}"]

UPKEEP = [
    "VACUUM {table}",
    "VACUUM (INDEX_CLEANUP ON, ANALYZE) {table}",
    "VACUUM FULL {table}",
    "ANALYZE {table}",
    "REINDEX TABLE {table}",
]


def with_each_column(expression: str, table: str) -> str:
    columns = (f"{expression.format(name)} AS {name}" for name in COLUMNS)
    return f"(SELECT id, n, {', '.join(columns)} FROM {table})"


# Holes that are filled with one of these, which may have holes in turn
CHOICES = {
    "table": ["items", "items", "parted"],
    "items": ["items"] * 7 + ["parted"] * 3 + [
        "seen", "computed", "guarded", "(SELECT * FROM items OFFSET 0)",
        "(TABLE items UNION ALL TABLE few)"],
    "few": ["few", "few", "(SELECT * FROM few OFFSET 0)"],
    "many": ["many", "many", "many", "(SELECT * FROM many OFFSET 0)"],
    "patterns": ["many", "many", "{many}", "few_parted",
                 "unnest(ARRAY(SELECT m FROM many m))"],
    "texts": ["(SELECT * FROM {items} t WHERE id % 16 = 1 AND id < 400)"],
    "constants": [with_each_column("'abcab'::text", "(SELECT 1 id, 1 n) t")],
    "entangled": [
        "(SELECT id, {name}, count(*) OVER (PARTITION BY {name}) FROM items)",
        """(SELECT id, {name}, rank() OVER (PARTITION BY {name} ORDER BY id)
           FROM {table})""",
        "(SELECT id, {name}, lag(id) OVER (ORDER BY id) FROM {table})",
        """(SELECT DISTINCT ON ({name}) id, {name} FROM {table}
           ORDER BY {name}, id)""",
        # Of equal values, a group shows the first that it meets.
        """(SELECT {name}, count(*) FROM (
           SELECT * FROM items ORDER BY {name}, id OFFSET 0) t GROUP BY 1)""",
        """((SELECT DISTINCT ON ({name}) {name} FROM items ORDER BY {name}, id)
           EXCEPT SELECT {name} FROM items WHERE id % 9 = 0)""",
        """(SELECT id, {name} FROM items WHERE n < 7
           {set operation} SELECT id, {name} FROM parted WHERE n > 3)""",
        "(SELECT id, {name} FROM {table} ORDER BY id LIMIT 200)",
        "(SELECT DISTINCT id, {name} FROM computed)",
    ],
    "effectful": [
        """(SELECT id, {name}, nextval('ticks')
           FROM (TABLE {table} ORDER BY id) t)""",
        "(SELECT id, {name} FROM {table} FOR {strength})",
        "locking",
    ],
    "risky": ["risky", "risky", with_each_column("{}", "risky OFFSET 0"),
              with_each_column("repeat({}, id / id)", "risky"),
              with_each_column("{} COLLATE caseless", "risky")],
    "guard": ["a.n = b.n", "a.n >= b.n"],
    "join": ["JOIN", "JOIN", "LEFT JOIN", "RIGHT JOIN"],
    "also": ["", "", "", "AND a.n <> b.n", "AND a.n = b.n", "AND {plain a}",
             "AND b.n < 5", "AND (a.id + b.id) % 3 > 0",
             "AND a.n IN (SELECT n FROM few WHERE id <= b.n)"],
    "correlation": ["a.n <> c.n", "b.n <> c.n", "a.n + b.n > c.n"],
    "sorted": ["", "", "", "", "DESC", "NULLS FIRST"],
    "limit": ["LIMIT 1", "LIMIT 5", "LIMIT 5 OFFSET 9", "LIMIT 2000"],
    "columns": ["m.x", "m.*"],
    "strength": ["UPDATE", "SHARE", "NO KEY UPDATE", "KEY SHARE"],
    "materialized": ["MATERIALIZED", "NOT MATERIALIZED"],
    "outer": ["LEFT", "LEFT", "RIGHT"],
    "not": ["", "NOT"],
    "set operation": ["UNION", "UNION ALL", "INTERSECT", "EXCEPT ALL"],
    "digit": list("0123456"),
}

# Conditions without a call, on the relation $a or its column $t
PLAIN = ["$a.n < 5", "$a.n = 2", "$a.n IS NULL", "$a.id % 2 = 0", "$a.id < 99",
         "$t IS NULL", "$t IS NOT NULL", "$t > 'c'", "$t LIKE 'a%'"]
