"""The natural way to write each kind of query, beside the best way known."""

from collections.abc import Iterator

from database import Database, hash_partitions
from pairs import GROUPS, Pair
from report import Table, at_most, judged
from session import SqlError

PATIENCE = 20  # seconds, after which a natural form is given up
CANCELED = "57014"

# PostgreSQL considers a generic plan once it has made so many custom ones.
CUSTOM_PLANS = 5

TABLES = [
    """CREATE TABLE posts AS SELECT row_number() OVER () AS id,
       length(body) % 5 AS forum, body FROM verses""",
    """CREATE TABLE history AS SELECT row_number() OVER () AS id, body
       FROM generate_series(1, 8), verses""",
    "ALTER TABLE history ADD PRIMARY KEY (id)",
    *hash_partitions("split_posts", "posts", 100),
    "CREATE TABLE one_index AS SELECT body FROM posts WHERE id <= 10000",
    "CREATE TABLE two_indexes AS TABLE one_index",
    *(f"CREATE INDEX ON {table} USING anagram (body)"
      for table in ["history", "split_posts", "one_index", "two_indexes"]),
    "CREATE INDEX ON two_indexes USING gin (body anagram_window_ops)",

    "CREATE TABLE entries (word) AS TABLE words",
    *(f"CREATE INDEX ON entries USING spgist (word anagram_word_ops {option})"
      for option in ["", "(options = 'language=de')"]),
    """CREATE TABLE watchlist AS
       SELECT row_number() OVER (ORDER BY md5(word)) AS id, word FROM entries
       WHERE word ~ '^[a-z]{6,10}$' ORDER BY id LIMIT 5000""",
    "CREATE TABLE shortlist AS SELECT * FROM watchlist WHERE id <= 500",
    """CREATE TABLE forums (forum, words) AS
       SELECT id % 5, array_agg(word) FROM watchlist GROUP BY 1""",
    """CREATE TABLE frequent AS
       SELECT DISTINCT word FROM posts, string_to_table(body, ' ') AS word
       WHERE id < 60 AND word ~ '^[a-z]{4}$'""",

    """CREATE TABLE invoices (number) AS
       SELECT abs(hashint8extended(i, 0)) % 1e12::bigint
       FROM generate_series(1, 20000) AS i""",
    """CREATE TABLE handles (handle, language) AS
       SELECT left(md5(i::text), 20), ('{de,es,en}'::text[])[1 + i % 3]
       FROM generate_series(1, 20000) AS i""",

    # Unlike "genome", this is compressed.
    "CREATE TABLE bacterium (bases) AS SELECT body || '' FROM genome",
    """CREATE TABLE primers (primer) AS SELECT substr(body, 9001 * i, 20)
       FROM genome, generate_series(1, 50) AS i""",
]


def measure(db: Database, pair: Pair) -> list[str | float]:
    """Return the two times and their ratio."""
    natural = pair.natural
    try:
        if pair.arguments:
            db.run("DEALLOCATE ALL", f"PREPARE phrasing AS {natural}")
            natural = f"EXECUTE phrasing ({pair.arguments})"
            db.run(*[natural] * CUSTOM_PLANS)
        db.agree(natural, pair.tuned)
        ours, theirs = db.race([natural, pair.tuned])
    except SqlError as error:
        if error.state != CANCELED:
            raise
        return [f"over {PATIENCE * 1000:,}", db.timed(pair.tuned),
                judged("unknown", False)]
    return [ours, theirs, at_most(ours / theirs, pair.target)]


def run(db: Database) -> Iterator[Table]:
    db.need("verses", "words", "genome")
    table = Table("phrasings", [
        "Group", "Query", "ms", "Tuned, ms", "Ratio", "Target"])
    with db.scratch_schema(*TABLES):
        # JIT is on by default, and a wrong estimate of cost sets it off.
        db.run("SET jit = on", f"SET statement_timeout = '{PATIENCE}s'")
        for group, pairs in GROUPS.items():
            for pair in pairs:
                table.add(group, pair.work, *measure(db, pair),
                          f"≤ {pair.target}×")
    yield table
