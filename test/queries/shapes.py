"""The statements that calls are put into.

{items} is the large table in some guise and {few} a small one with the same
columns.  {probes} has a pattern, a list and options in each row.  {test a},
{value a} and {rows a} are the query's call on a column of a; with a second
name, the patterns come from that relation.  {other a} is a condition with a
call of its own, and {plain a} one with none.
"""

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
]

UPKEEP = [
    "VACUUM {table}",
    "VACUUM (INDEX_CLEANUP ON, ANALYZE) {table}",
    "VACUUM FULL {table}",
    "ANALYZE {table}",
    "REINDEX TABLE {table}",
]

# Holes that are filled with one of these
CHOICES = {
    "table": ["items", "items", "parted"],
    "items": ["items"] * 7 + ["parted"] * 3 + [
        "seen", "seen", "guarded", "(SELECT * FROM items OFFSET 0)",
        "(TABLE items UNION ALL TABLE few)"],
    "few": ["few", "few", "(SELECT * FROM few OFFSET 0)"],
    "materialized": ["MATERIALIZED", "NOT MATERIALIZED"],
    "outer": ["LEFT", "LEFT", "RIGHT"],
    "not": ["", "NOT"],
    "set operation": ["UNION", "UNION ALL", "INTERSECT", "EXCEPT ALL"],
    "digit": list("0123456"),
}

# Conditions without a call, on the relation $a or its column $t
PLAIN = ["$a.n < 5", "$a.n = 2", "$a.n IS NULL", "$a.id % 2 = 0", "$a.id < 99",
         "$t IS NULL", "$t IS NOT NULL", "$t > 'c'", "$t LIKE 'a%'"]
