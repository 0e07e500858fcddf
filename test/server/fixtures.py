"""Tables with every kind of index, and a check of them against a scan."""

import unittest

from session import Session, cluster

TABLE = """
    CREATE EXTENSION anagram_search;
    CREATE FUNCTION word(seed bigint) RETURNS text IMMUTABLE
        RETURN translate(left(md5(seed::text), 3 + (seed % 6)::int),
                         '0123456789def', 'abcabcABé жЖ-');
    CREATE TABLE texts (
        id serial PRIMARY KEY,
        body text,
        key text GENERATED ALWAYS AS (anagram_key(body, 'loose')) STORED)"""

INDEXES = {
    "by_word": "USING spgist (body anagram_word_ops)",
    "by_window": "USING gin (body anagram_window_ops (lengths = '3,5'))",
    "by_key": "(anagram_key(body))",
}

CONDITIONS = [
    ("by_word", "anagram_equals(body, word(i), 'loose')"),
    ("by_word", "anagram_fits(body, left(word(i), 4) || '?', 'wildcard')"),
    ("by_window", "anagram_contains(body, word(i), 'ignore_case')"),
    ("by_key", "anagram_key(body) = anagram_key(word(i))"),
]

SEARCHES = """SELECT (SELECT array_agg(id ORDER BY id) FROM texts WHERE {})
              FROM generate_series(1, 30) AS i"""


def insert(count):
    return f"""INSERT INTO texts (body) SELECT word(currval('texts_id_seq'))
               FROM generate_series(1, {count})"""


class ServerTest(unittest.TestCase):
    """Each test starts servers of its own, so it may crash them."""

    def start(self, name, *settings):
        cluster("create", name, *settings)
        return self.connect(name)

    def connect(self, name, database="postgres"):
        session = Session(database, name)
        self.addCleanup(session.close)
        return session

    def create_indexes(self, session, how=""):
        for name, definition in INDEXES.items():
            session.run(f"CREATE INDEX {how} {name} ON texts {definition}")

    def answers(self, session):
        """Return what some searches find, the same by index and by scan."""
        found = []
        session.run("SET enable_seqscan = off", "SET jit = off")
        for index, condition in CONDITIONS:
            query = SEARCHES.format(condition)
            self.assertIn(index, str(session.plan(query)))
            rows = session.run(query)
            self.assertEqual(
                rows, session.run(SEARCHES.format(f"({condition})::int = 1")))
            self.assertGreater(rows.count(","), 30)
            found.append(rows)
        return found
