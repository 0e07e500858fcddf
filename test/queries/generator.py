"""Fills the holes of a shape with calls, and those with arguments."""

import re
from collections.abc import Callable, Iterable
from random import Random
from typing import NamedTuple

from databases import Databases
from features import CALLS, OPTIONS
from kinds import Call, Family, Index, Option
from schema import COLUMNS, READ, SUBJECTS
from shapes import CHOICES, PLAIN
from values import Values, quoted

# Ways to write a constant, which the planner knows more or less about
DISGUISES = ["{0}::{1}"] * 9 + [
    "{0}::{2}", "(SELECT {0}::{1})", "(SELECT {0}::{2})", "stable({0}::{1})",
    "volatile({0}::{1})"]

# Ways to write a column.  A sub-select within another runs for each outer row.
EXPRESSIONS = ["{}"] * 8 + [
    "(SELECT {})", "(SELECT {})", "lower({})", "substr({}, 1)", "stable({})",
    "({} || '')", "coalesce({}, 'ab')", "{}::varchar"]

# Ways to make one value of two tables' columns
COMBINATIONS = ["({} || left({}, 0))", "coalesce({}, {})"]

# How a call of one kind stands in a hole for another
AS_KIND = {
    ("test", "test"): "({})",
    ("test", "value"): "({})",
    ("value", "test"):
        """(hashtext(nullif(({})::text COLLATE "C", '0')) % 4 <> 0)""",
    ("value", "value"): '(({})::text COLLATE "C")',
    ("rows", "test"): "(EXISTS (SELECT FROM {}))",
    ("rows", "value"): "(SELECT count(*) FROM {})",
    ("rows", "rows"): "{}",
}

EXECUTIONS = 2  # of a prepared statement, each with other patterns


class Scene(NamedTuple):
    """What the statements of a round have in common."""

    databases: Databases
    random: Random
    values: Values
    featured: Index
    subjects: list[str]  # that are indexed


def column_of(subject: str) -> str:
    return str(re.findall(r"\$a\.(\w+)", subject)[0])


def array(strings: Iterable[str | None]) -> str:
    return f"ARRAY[{', '.join(map(quoted, strings))}]"


def joined(options: list[Option]) -> str:
    return quoted(", ".join(option.text for option in options))


def substitute(sql: str, **arguments: str | Callable[[], str]) -> str:
    """Fill in $t and the like, with strings or what functions return."""
    def argument(match: re.Match[str]) -> str:
        given = arguments[match[1]]
        return given() if callable(given) else given

    return re.sub(r"\$([a-z])\b", argument, sql)


class Statement:
    """One random statement for a round, and what went into it."""

    def __init__(self, scene: Scene, family: Family,
                 prepared: bool = False) -> None:
        self.scene = scene
        self.random = scene.random
        self.values = scene.values
        self.prepared = prepared
        self.family = family
        # The type of each, and a value for each execution
        self.parameters: list[tuple[str, list[str]]] = []
        self.options: set[Option] = set()  # that the main call was given
        self.aimed = self.random.random() < family.aim  # at the round's index
        self.chained = self.random.choice([3, 5, 7, 7, 8, 9])  # tables
        self.call = self.choose_call()
        self.subject = self.choose_subject()
        self.shape = self.choose_shape(family.shapes)
        self.sql = self.fill_all(self.shape)

    def mostly(self) -> bool:
        return self.random.random() < 0.8

    def choose_call(self) -> Call:
        # PostgreSQL may hash the sides of "=" before it tests their guard.
        calls = [call for call in CALLS
                 if not (self.family.may_fail and ") = " in call.sql)]
        for wish in [self.family.calls * self.mostly(),
                     self.scene.featured.calls * self.aimed]:
            calls = [c for c in calls if re.search(wish, c.sql)] or calls
        return self.random.choice(calls)

    def choose_subject(self) -> str:
        if self.family.columns and self.mostly():
            return READ[self.random.choice(self.family.columns)]
        indexed = self.aimed or self.random.random() < 0.6
        return self.random.choice(self.scene.subjects if indexed else SUBJECTS)

    def choose_shape(self, shapes: list[str]) -> str:
        from_rows = self.call.result == "rows" and self.mostly()
        return self.random.choice(
            [shape for shape in shapes if ("{rows" in shape) == from_rows]
            or shapes)

    def fill_all(self, shape: str) -> str:
        return re.sub(r"\{([a-z ]+)\}", lambda hole: self.fill(hole[1]),
                      " ".join(shape.split()))

    def fill(self, hole: str) -> str:
        kind, *names = hole.split()
        if hole in CHOICES:
            return self.fill_all(self.random.choice(CHOICES[hole]))
        if hole == "name":
            return column_of(self.subject)
        if hole == "probes":
            return self.probes()
        if hole == "chain":
            return self.chain()
        if hole == "new rows":
            return self.values.rows(self.random.choice([1, 20, 100]),
                                    self.values.store)
        if hole == "new values":
            return ", ".join(f"{column} = {self.values.store(column)}"
                             for column in self.random.sample(COLUMNS, 2))

        if names[0] == "chain":
            names[0] = f"t{self.random.randint(1, self.chained)}"
        column = substitute(self.subject, a=names[0])
        if kind == "column":
            return column
        if kind == "plain":
            return substitute(self.random.choice(PLAIN), a=names[0], t=column)
        call = self.call
        if kind == "other":
            call, kind = self.choose_call(), "test"
        sql = self.write_call(call, column, *names[1:])
        if (call.result, kind) == ("number", "order"):
            return f"({sql})"
        return AS_KIND[call.result.replace("number", "value"),
                       kind.replace("order", "value")].format(sql)

    def choose_options(self) -> list[Option]:
        options = self.random.sample(
            OPTIONS, self.random.choice([0, 1, 1, 1, 2, 2, 3]))
        if self.family.option and self.mostly():
            return [*options[1:], self.option(self.family.option)]
        if self.aimed and self.random.random() < 0.6:
            return [*options[2:], self.option(
                self.scene.featured.options
                or self.random.choice(["", "loose"]))]
        return options

    def option(self, text: str) -> Option:
        return next((o for o in OPTIONS if o.text == text), Option(text))

    def choose_arguments(self, call: Call) -> tuple[str, list[str], list[str]]:
        """Return options that suit a call, and patterns that suit those."""
        column = column_of(self.subject)
        while True:
            options = self.choose_options() if "$o" in call.sql else []
            patterns = [self.values.pattern(column, call.pattern, options)
                        for _ in range(EXECUTIONS)]
            lists = [array(self.values.patterns(column, call.pattern, options))
                     for _ in range(EXECUTIONS if "$l" in call.sql else 0)]
            if self.valid(call, options, patterns, lists):
                if call is self.call:
                    self.options.update(options)
                return joined(options), list(map(quoted, patterns)), lists

    def valid(self, call: Call, options: list[Option],
              patterns: list[str | None], lists: list[str]) -> bool:
        """Try every pattern: whether a query meets a bad one is up to chance.

        A NULL would hide bad options, hence the pattern that is added.
        """
        sql = substitute(call.sql, t="'a'::text", p="p", o=joined(options),
                         l="l")
        rows = ", ".join(f"({one}::text[])" for one in ["'{a}'", *lists])
        return self.scene.databases.accepts(
            f"""SELECT {sql} FROM unnest({array(['a', *patterns])}) AS p,
                (VALUES {rows}) AS lists (l)""")

    def probes(self) -> str:
        rows = []
        for number in range(4):
            options, patterns, lists = self.choose_arguments(self.call)
            rows.append(f"({number}, {patterns[0]}::text, "
                        f"{(lists or ['NULL'])[0]}::text[], {options})")
        return f"(VALUES {', '.join(rows)}) AS p (id, pattern, list, options)"

    def chain(self) -> str:
        joins = self.random.choice([["JOIN"], ["JOIN", "JOIN", "LEFT JOIN"]])
        return "few t1" + "".join(
            f" {self.random.choice(joins)} few t{number} "
            f"ON t{number}.id = t{self.random.randrange(1, number)}.id"
            for number in range(2, self.chained + 1))

    def constant(self, values: list[str], brackets: str = "") -> str:
        types = f"text{brackets}", f"varchar{brackets}"
        if self.prepared and self.random.random() < 0.7:
            self.parameters.append((self.random.choice(types), values))
            return f"${len(self.parameters)}"
        if brackets and self.random.random() < 0.3:
            return (f"ARRAY(SELECT unnest({values[0]}::"
                    f"{self.random.choice(types)}))")
        return self.random.choice(DISGUISES).format(values[0], *types)

    def outer(self, value: str) -> str:
        return self.random.choice([value, value, value, f"(SELECT {value})"])

    def pattern_from(self, source: str, name: str) -> str:
        if source == "chain":
            tables = self.random.sample(range(1, self.chained + 1), 2)
            return self.random.choice(COMBINATIONS).format(
                *(self.pattern_from(f"t{table}", name) for table in tables))
        return self.random.choice(EXPRESSIONS).format(
            substitute(READ[name], a=source))

    def write_call(self, call: Call, column: str, source: str = "",
                   options_source: str = "") -> str:
        # In "= ANY (...)" a bare sub-select would be taken for a set.
        sql = call.sql.replace("ANY ($l)", "ANY ($l::text[])")
        if source == "p":
            return substitute(sql, t=column, p=self.outer("p.pattern"),
                              l=self.outer("p.list"),
                              o=self.outer("p.options"))

        options, patterns, lists = self.choose_arguments(call)
        if options == "''" and self.random.random() < 0.7:
            sql = re.sub(r", \$o\)", ")", sql)
        if not source:
            return substitute(
                sql, t=column, p=lambda: self.constant(patterns),
                l=lambda: self.constant(lists, "[]"),
                o=lambda: self.constant([options] * EXECUTIONS))

        # The collation of tag clashes with others, which only "=" may mind.
        name = self.random.choice([column_of(self.subject)] * 5 + COLUMNS)
        if " = " in sql and (name == "tag") != ("tag" in self.subject):
            name = "word"
        pattern = self.pattern_from(source, name)
        return substitute(
            sql, t=column, p=pattern,
            l=self.outer(
                f"ARRAY[{pattern}, {self.pattern_from(source, 'word')}]"),
            o=lambda: "p.options" if options_source
            else self.constant([options] * EXECUTIONS))
