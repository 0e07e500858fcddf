"""The manual's recipes are right beyond the few rows that their pages show.

Each test runs a page's own SQL on more data, and works out the answer itself.
"""

import random
import re
import unittest
from collections import Counter
from itertools import combinations

from examples import statements
from session import Session, SqlError, literal


def random_words(tiles, count, lengths):
    draw = random.Random(0)
    return sorted({"".join(draw.choices(tiles, k=draw.choice(lengths)))
                   for _ in range(count)})


class Recipe(unittest.TestCase):
    """Each test works in a transaction that is never committed."""

    def setUp(self):
        self.db = Session()
        self.addCleanup(self.db.close)
        self.db.run("CREATE EXTENSION IF NOT EXISTS anagram_search", "BEGIN")

    def store(self, table, values):
        self.db.run(
            f"""CREATE TABLE {table} AS SELECT value, id
                FROM string_to_table({literal(",".join(values))}, ',')
                WITH ORDINALITY AS t (value, id)""",
            f"ANALYZE {table.split()[0]}")

    def rows(self, query):
        return [tuple(line.split("|"))
                for line in self.db.run(query).splitlines()]


class WordLists(Recipe):
    WORDS = ["walk", "Silent", "café", "o'clock", "well-read", "ёж", "1st"]

    def setUp(self):
        super().setUp()
        self.db.run(statements("word-lists.md", "Loading a word list")[0])

    def load(self, file, more=""):
        return self.db.run(
            f"SELECT word_list('\\x{file.hex()}'{more})").splitlines()

    def test_layouts(self):
        for start in ["", "\ufeff", "7\n", "\ufeff7\r\n\tlicence\n", "# a\n"]:
            for line in ["{}", "{} \u00a0", "{}/DGS", "{} 1520", "{};50",
                         "{}\t1520\tverb", "{},50", "{}/S po:nom"]:
                for ends in [["\n"], ["\r"], ["\r\n", "\n", "\r", "\n\n"]]:
                    text = start + "".join(
                        line.format(word) + ends[i % len(ends)]
                        for i, word in enumerate(self.WORDS))
                    self.assertEqual(self.load(text.encode()), self.WORDS,
                                     repr(text))

    def test_entries(self):
        self.assertEqual(self.load("cafe\u0301".encode()), ["café"])
        self.assertEqual(self.load("café".encode("cp1252"), ", 'WIN1252'"),
                         ["café"])
        self.assertEqual(self.load(b"2\nice cream/S\n0/nm"), ["ice cream"])
        self.assertEqual(
            self.load(b'ice cream 1,520\n"Route 66",5', ", phrases => true"),
            ["ice cream", "Route 66"])

    def test_refusals(self):
        self.db.run("SAVEPOINT loaded")
        for file, cause in [
                (b"a\nwalk verb", "line 2 has several words: walk verb"),
                (b"1520 walk", "line 1 has several words"),
                (b"a\r\n\r\n1520,walk", "line 3 has no plain word"),
                (b"<b>walk</b>", "line 1 has no plain word"),
                ("café".encode("cp1252"), "invalid byte sequence"),
                ("walk".encode("utf-16"), "invalid byte sequence")]:
            with self.assertRaisesRegex(SqlError, cause):
                self.load(file)
            self.db.run("ROLLBACK TO loaded")


class Lists(Recipe):
    def test_join_in_parallel(self):
        words = random_words("abcdefghijklmnop", 2000, [4, 5])
        texts = random_words("abcdefghijklmnop  ", 2000, [40])
        self.store("words (word)", words)
        self.store("messages (body)", texts)
        self.db.run(*(f"SET {name} = 0" for name in [
            "parallel_setup_cost", "parallel_tuple_cost",
            "min_parallel_table_scan_size"]))
        query = statements("recipes.md", "Any word of a list")[0]
        self.assertRegex(str(self.db.plan(query)), "Gather.*Anagram Join")

        groups = {}
        for word in words:
            groups.setdefault(tuple(sorted(word)), []).append(word)
        expected = set()
        for number, text in enumerate(texts, 1):
            pieces = text.split()
            for start, end in combinations(range(len(pieces) + 1), 2):
                key = tuple(sorted("".join(pieces[start:end])))
                expected |= {(str(number), w) for w in groups.get(key, [])}
        self.assertGreater(len(expected), 100)
        self.assertEqual(sorted(self.rows(query)), sorted(expected))


class Games(Recipe):
    def test_scores(self):
        points = {"a": 1, "o": 1, "l": 1, "ch": 5, "ñ": 8, "rr": 8}
        words = random_words([*points, "h", "z", "ll"], 5000, range(1, 8))
        self.store("palabras (word)", words)
        tiles, *_, query = statements("word-games.md", "Scores")
        self.db.run(tiles)

        expected = []
        for word in words:
            needed = Counter(re.findall("ch|ll|rr|.", word))
            played = needed & Counter(points.keys())
            if sum((needed - played).values()) <= 1:
                expected.append((word, str(sum(map(points.get, played)))))
        self.assertIn(("z", "0"), expected)
        self.assertEqual(sorted(self.rows(query)), expected)

    def test_fixed_letters(self):
        words = random_words("aerstz", 5000, [4, 5])
        self.store("words (word)", words)
        query, = statements("word-games.md",
                            "A rack with letters fixed in place")
        expected = [(word,) for word in words
                    if re.fullmatch("..t..", word)
                    and not Counter(word[:2] + word[3:]) - Counter("aersz")]
        self.assertGreater(len(expected), 10)
        self.assertEqual(sorted(self.rows(query)), expected)

    def test_crossing_letters(self):
        words = random_words("astronomer", 30000, [4, 6])
        self.store("words (word)", words)
        query, = statements("word-games.md", "A phrase with crossing letters")
        firsts, seconds = (list(filter(re.compile(shape).fullmatch, words))
                           for shape in ["m...", ".t...r"])
        expected = [(f"{{{a},{b}}}",) for a in firsts for b in seconds
                    if sorted(a + b) == sorted("astronomer")]
        self.assertGreater(len(expected), 10)
        self.assertEqual(sorted(self.rows(query)), expected)


class Sequences(Recipe):
    def test_gc_content_beside_gaps(self):
        draw = random.Random(0)
        sequence = "".join(
            "".join(draw.choices(draw.choice(["ACGT", "acgu", "GGCA", "N"]),
                                 k=draw.randrange(200))) for _ in range(200))
        self.store("genomes (seq)", [sequence])

        regions = []
        for start in range(len(sequence) - 99):
            window = sequence[start:start + 100].upper()
            if all(sum(map(window.count, bases)) >= 40
                   for bases in ["GC", "ATU"]):
                overlaps = regions and regions[-1][1] > start
                first = regions.pop()[0] if overlaps else start + 1
                regions.append((first, start + 100))
        self.assertGreater(len(regions), 10)
        self.assertEqual(
            self.rows(statements("sequences.md", "GC content")[-1]),
            [tuple(map(str, region)) for region in regions])
