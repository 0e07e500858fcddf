"""Random texts, and patterns that stand a good chance of matching them."""

from collections.abc import Callable, Sequence
from random import Random

from features import ALPHABETS
from kinds import PART, RACK, Option
from schema import COARSE, COLUMNS
from session import literal

# For each letter, its spelling here and all its spellings
Text = list[tuple[str, list[str]]]

LETTERS = [[letter.split("/") for letter in alphabet.split("|")]
           for alphabet in ALPHABETS]


def spelled(text: Text) -> str:
    return "".join(spelling for spelling, _ in text)


def quoted(string: str | None) -> str:
    return "NULL" if string is None else literal(string)


class Values:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.stored: dict[str, list[Text]] = {name: [] for name in COLUMNS}
        self.last_id = 0

    def text(self, length: int) -> Text:
        alphabet = self.random.choice(LETTERS)
        return [(self.random.choice(letter[:1] * 2 + letter), letter)
                for letter in self.random.choices(alphabet, k=length)]

    def length(self, column: str) -> int:
        """Bodies are longer, and some are compressed or out of line."""
        luck = self.random.random()
        if column == "body" and luck < 0.004:
            return self.random.choice([1500, 6000])
        longest = 90 if luck < 0.02 else 45 if column == "body" else 8
        return self.random.randint(0, longest)

    def store(self, column: str) -> str:
        """Return SQL for a new value, which patterns may then be made from."""
        if self.random.random() < 0.05:
            return "NULL"
        stored = self.stored[column]
        if stored and column in COARSE and self.random.random() < 0.7:
            text = self.recased(self.random.choice(stored[:40]))
        elif stored and self.random.random() < 0.15:
            text = self.rearranged(self.random.choice(stored[:20]), True)
        else:
            text = self.text(self.length(column))
        stored.append(text)
        return literal(spelled(text))

    def rows(self, count: int, make: Callable[[str], str]) -> str:
        rows = []
        for _ in range(count):
            self.last_id += 1
            n = self.random.choice([*range(10), "NULL"])
            rows.append(f"({self.last_id}, {n}, "
                        f"{', '.join(map(make, COLUMNS))})")
        return ", ".join(rows)

    def recased(self, text: Text) -> Text:
        return [(spelling.swapcase() if spelling.isascii()
                 and self.random.random() < 0.3 else spelling, letter)
                for spelling, letter in text]

    def rearranged(self, text: Text, respell: bool) -> Text:
        if respell:
            text = [(self.random.choice([spelling, *letter]), letter)
                    for spelling, letter in text]
        if self.random.random() < 0.25:
            return text
        return self.random.sample(text, len(text))

    def source(self, column: str, options: Sequence[Option]) -> Text:
        texts = self.random.choices(self.stored[column], k=30)
        about = [text for text in texts for option in options
                 if option.about and option.about in spelled(text)]
        return (about or texts)[0]

    def pattern(self, column: str, kind: str,
                options: Sequence[Option] = ()) -> str | None:
        if self.random.random() < 0.03:
            return self.random.choice([None, "", " ", "-"])
        text = self.source(column, options)
        if kind == PART:
            length = self.random.choice([1, 2, 3, 3, 4, 5, 5, 6, 8, 9, 12, 40])
            start = self.random.randint(0, max(0, len(text) - length))
            text = text[start:start + length]
        elif kind == RACK:
            text = text[:90] + self.random.choices(text, k=min(3, len(text)))
        respell = bool(options) and self.random.random() < 0.4
        pieces = [spelling for spelling, _ in self.rearranged(text, respell)]
        for option in options:
            for _ in range(self.random.randint(0, 2)):
                if option.syntax and pieces:
                    pieces[self.random.randrange(len(pieces))] = (
                        self.random.choice(option.syntax.split("|")))
        return "".join(pieces)

    def patterns(self, column: str, kind: str,
                 options: Sequence[Option]) -> list[str | None]:
        """Return a list, at times with two elements that make up one value."""
        count = self.random.choice([0, 1, 1, 2, 3, 3, 8, 9, 30])
        patterns = [self.pattern(column, kind, options) for _ in range(count)]
        if self.random.random() < 0.5:
            text = self.source(column, options)[:90]
            half = len(text) // 2
            patterns += [spelled(text[:half]), spelled(text[half:])]
        return patterns
