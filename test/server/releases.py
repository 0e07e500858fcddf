"""What a user of each release may have stored.

The SQL for a release is that of its day, and so stays as it is.
"""

from collections import namedtuple

# "queries" each select an id first.  "indexed" has an index and a condition.
Release = namedtuple("Release", "version commit schema queries indexed")

V1_0 = Release(
    "1.0", "36e7e9f",
    schema=[
        "CREATE EXTENSION anagram_search",
        """CREATE FUNCTION word(seed int) RETURNS text IMMUTABLE
           RETURN translate(left(md5(seed::text), 3 + seed % 6),
                            '0123456789def', U&'abcßAé\\0301 жЖ-ﬁñ')""",
        """CREATE TABLE texts (
           id int, body text,
           key text GENERATED ALWAYS AS (anagram_key(body, 'loose')) STORED,
           clusters text GENERATED ALWAYS AS (anagram_key(body, 'graphemes'))
               STORED)""",
        "CREATE INDEX by_word ON texts USING spgist (body anagram_word_ops)",
        """CREATE INDEX by_window ON texts
           USING gin (body anagram_window_ops (lengths = '3,5'))""",
        "CREATE INDEX by_key ON texts (anagram_key(body))",
        """CREATE VIEW probes AS
           SELECT i, word(i) AS pattern FROM generate_series(1, 20) AS i""",
        """CREATE VIEW places AS SELECT id, m.*
           FROM texts, anagram_matches(body, 'cab', 'loose') AS m""",
        """CREATE VIEW racks AS
           SELECT id, anagram_remainder(body, 'aabcß?', 'wildcard') FROM texts
           WHERE body ~@< ARRAY['aabcß?', 'wildcard']""",
        """CREATE VIEW pairs AS SELECT id, i
           FROM texts JOIN probes ON anagram_equals(body, pattern, 'loose')""",
    ],
    queries=[
        "TABLE texts", "TABLE places", "TABLE racks", "TABLE pairs",
        "SELECT id, p FROM texts, anagram_positions(body, 'жé', 'loose') AS p",
        "SELECT id, p FROM texts, substring_positions(body, 'ab') AS p",
        "SELECT id, m FROM texts, anagram_matches_any(body, '{ab,ßc}') AS m",
        "SELECT id FROM texts WHERE anagram_contains_any(body, '{abc,ﬁñ}')",
        "SELECT id, anagram_count(body, 'abc', 'mismatches=1') FROM texts",
    ],
    indexed=[
        ("by_word", "anagram_equals(body, pattern)"),
        ("by_word", "anagram_equals(pattern, body, 'loose')"),
        ("by_word", "anagram_fits(body, left(pattern, 4) || '?', 'wildcard')"),
        ("by_word", "anagram_fits(pattern, body, 'graphemes')"),
        ("by_window", "anagram_contains(body, pattern, 'ignore_case')"),
        ("by_key", "anagram_key(body) = anagram_key(pattern)"),
    ])

# The new indexes are on a column of their own, so that they have no rivals.
V1_1 = Release(
    "1.1", "24955b0",
    schema=[
        *V1_0.schema,
        """ALTER TABLE texts
           ADD copy text GENERATED ALWAYS AS (body) STORED,
           ADD german text
               GENERATED ALWAYS AS (anagram_key(body, 'language=de')) STORED,
           ADD tiles text GENERATED ALWAYS AS (
               anagram_key(body, 'letter=ab, fold=ж:c')) STORED""",
        "CREATE INDEX packed ON texts USING anagram (copy)",
        """CREATE INDEX by_reading ON texts
           USING spgist (copy anagram_word_ops (options = 'language=de'))""",
        """CREATE VIEW listed AS SELECT id FROM texts
           WHERE copy ~@| ARRAY['{abc,ﬁñ}', 'loose']""",
        """CREATE VIEW phrases AS SELECT id, phrase
           FROM texts, anagram_phrases(body, '{a,b,c,ab,ca,ß,é}') AS phrase""",
        """CREATE VIEW regions AS SELECT id, m.* FROM texts,
           anagram_matches(body, '[a-c]{3}', 'classes, merge_overlaps') m""",
    ],
    queries=[
        *V1_0.queries, "TABLE listed", "TABLE phrases", "TABLE regions",
        "SELECT id, anagram_units(body, 'language=es, tiles') FROM texts",
    ],
    indexed=[
        *V1_0.indexed,
        ("packed", "anagram_contains(copy, pattern, 'language=de')"),
        ("packed", "anagram_contains_any(copy, ARRAY[pattern, 'ﬁñé'])"),
        ("by_reading", "anagram_equals(copy, pattern, 'language=de')"),
    ])
