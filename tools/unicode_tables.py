#!/usr/bin/env python3
"""Print src/core/unicode/unicode_tables.h from the Unicode Character Database.

Usage: tools/unicode_tables.py UCD_DIRECTORY

The version is pinned because the SQL functions are immutable: their results
are stored in indexes and generated columns.
"""

import sys
from collections.abc import Hashable, Iterable, Iterator
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple, TypeVar

VERSION = "17.0.0"
CODE_POINTS = 0x110000
PAGE_BITS = 7
ACCENTS = range(0x300, 0x370)

# Letters with a stroke have no decomposition, but people drop the stroke
# as they drop an accent.
STROKES = dict(zip(map(ord, "ØøĐđŁłĦħ"), map(ord, "OoDdLlHh")))
SHORT_I = set(map(ord, "Йй"))

T = TypeVar("T", bound=Hashable)


class Record(NamedTuple):
    """One AnaCharInfo, as the C expressions of its fields."""

    flags: str
    combining_class: int
    grapheme_class: str
    to_folded: int
    to_base: int


class Database:
    """The properties that the extension uses."""

    def __init__(self, root: Path) -> None:
        self.root = root
        if f"Version {VERSION} " not in (root / "ReadMe.txt").read_text():
            sys.exit(f"{root} does not hold Unicode {VERSION}")

        self.category = self.values("extracted/DerivedGeneralCategory.txt")
        self.combining = self.values("extracted/DerivedCombiningClass.txt")
        self.grapheme = self.values("auxiliary/GraphemeBreakProperty.txt")
        self.script = self.values("Scripts.txt")
        self.excluded = self.having(
            "DerivedNormalizationProps.txt", "Full_Composition_Exclusion")
        self.folded = {
            code: int(fields[1], 16)
            for code, fields in self.rows("CaseFolding.txt")
            if fields[0] in ("C", "S")
        }
        self.parts = {
            code: [int(part, 16) for part in fields[4].split()]
            for code, fields in self.rows("UnicodeData.txt")
            if fields[4] and not fields[4].startswith("<")
        }
        self.plainer = {
            code: [int(part, 16) for part in fields[4].split()[1:]]
            for code, fields in self.rows("UnicodeData.txt")
            if fields[4].startswith("<")
        }
        self.forms = {
            code: self.decompose(code, compatibly=True)
            for code in sorted({*self.parts, *self.plainer})
            if self.decompose(code, compatibly=True) != self.decompose(code)
        }
        core = "DerivedCoreProperties.txt"
        self.flags = {
            "SPACE": self.having("PropList.txt", "White_Space"),
            "IGNORABLE": self.having(core, "Default_Ignorable_Code_Point"),
            "WORD": {c for c, gc in self.category.items() if gc[0] in "LMN"},
            "MARK": {c for c, gc in self.category.items() if gc[0] == "M"},
            "DECOMPOSES": set(self.parts),
            "PICTOGRAPH": self.having(
                "emoji/emoji-data.txt", "Extended_Pictographic"),
            "CONSONANT": self.having(core, "InCB", "Consonant"),
            "LINKER": self.having(core, "InCB", "Linker"),
            "IN_CONJUNCT": self.having(core, "InCB", "Extend"),
            "NONSPACING": {c for c, gc in self.category.items() if gc == "Mn"},
            "COMPATIBILITY": set(self.forms),
        }

    def rows(self, name: str) -> Iterator[tuple[int, list[str]]]:
        for line in (self.root / name).read_text().splitlines():
            span, *fields = map(str.strip, line.split("#")[0].split(";"))
            if span:
                ends = [int(end, 16) for end in span.split("..")]
                for code in range(ends[0], ends[-1] + 1):
                    yield code, fields

    def values(self, name: str) -> dict[int, str]:
        return {code: fields[0] for code, fields in self.rows(name)}

    def having(self, name: str, *wanted: str) -> set[int]:
        return {c for c, fields in self.rows(name) if tuple(fields) == wanted}

    def decompose(self, code: int, compatibly: bool = False) -> list[int]:
        parts = self.parts.get(code)
        if compatibly:
            parts = self.plainer.get(code, parts)
        if parts is None:
            return [code]
        return [c for part in parts for c in self.decompose(part, compatibly)]

    def base(self, code: int) -> int:
        """Return what a character counts as under ignore_accents."""
        first, *marks = self.decompose(code)
        if code in SHORT_I or self.category[code][0] != "L":
            return code
        if any(mark not in ACCENTS for mark in marks):
            return code
        # The Kelvin and Ohm signs decompose to a bare letter, and must match
        # it if composed and decomposed text are to match alike.
        if not marks and self.script.get(code) == "Han":
            return code
        return STROKES.get(first, first)

    def record(self, code: int) -> Record:
        flags = [f"ANA_{f}" for f, has in self.flags.items() if code in has]
        grapheme = self.grapheme.get(code, "Other").upper()
        return Record(
            " | ".join(flags) or "0",
            int(self.combining.get(code, "0")),
            f"ANA_GC_{grapheme}",
            self.folded.get(code, code) - code,
            self.base(code) - code,
        )


def number(items: Iterable[T]) -> tuple[list[T], list[int]]:
    """Return the distinct items, and each item's index among them."""
    seen: dict[T, int] = {}
    indexes = [seen.setdefault(item, len(seen)) for item in items]
    return list(seen), indexes


def print_array(declaration: str, items: Iterable[object], width: int) -> None:
    texts = [f"{item}," for item in items]
    print(f"\nstatic const {declaration}[] = {{")
    for at in range(0, len(texts), width):
        print("\t" + " ".join(texts[at:at + width]))
    print("};")


def braces(fields: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, fields)) + "}"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    ucd = Database(Path(sys.argv[1]))

    records, record_of = number(map(ucd.record, range(CODE_POINTS)))
    size = 1 << PAGE_BITS
    pages, page_of = number(
        tuple(record_of[at:at + size]) for at in range(0, CODE_POINTS, size))
    pairs = [(c, *(parts + [0])[:2]) for c, parts in sorted(ucd.parts.items())]
    composing = sorted(
        (i for i, pair in enumerate(pairs) if pair[0] not in ucd.excluded),
        key=lambda i: pairs[i][1:])

    print(f"""\
/*
 * Generated by tools/unicode_tables.py from Unicode {VERSION}.  Do not edit.
 * The data is under the licence in LICENSE.unicode.
 */
#define UNICODE_VERSION "{VERSION}"
#define PAGE_BITS {PAGE_BITS}""")
    print_array("AnaCharInfo records", map(braces, records), 1)
    print_array("uint16_t page_of", page_of, 24)
    print_array("uint16_t pages", (i for page in pages for i in page), 32)
    print_array("Decomposition decompositions",
                (braces(map(hex, pair)) for pair in pairs), 4)
    print_array("uint16_t compositions", composing, 16)

    starts = accumulate(map(len, ucd.forms.values()), initial=0)
    print_array("Form forms", (
        braces([hex(code), start, len(parts)])
        for (code, parts), start in zip(ucd.forms.items(), starts)), 6)
    print_array("uint32_t form_parts",
                (hex(c) for parts in ucd.forms.values() for c in parts), 14)


if __name__ == "__main__":
    main()
