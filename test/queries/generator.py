"""Fills the holes of a shape with calls, and those with arguments."""

import re

from features import CALLS, OPTIONS
from kinds import Option
from shapes import CHOICES, PLAIN
from values import COLUMNS, quoted

SUBJECTS = ["$a.word", "$a.body", "$a.label", "$a.tag", "lower($a.word)"]

# Ways to write a constant, which the planner knows more or less about
DISGUISES = ["{0}::{1}"] * 9 + [
    "{0}::{2}", "(SELECT {0}::{1})", "(SELECT {0}::{2})", "stable({0}::{1})",
    "volatile({0}::{1})"]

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


def column_of(subject):
    return re.search(r"\$a\.(\w+)", subject)[1]


def array(strings):
    return f"ARRAY[{', '.join(map(quoted, strings))}]"


def joined(options):
    return quoted(", ".join(option.text for option in options))


def substitute(sql, **arguments):
    """Fill in $t and the like, with strings or what functions return."""
    def argument(match):
        given = arguments[match[1]]
        return given() if callable(given) else given

    return re.sub(r"\$([a-z])\b", argument, sql)


class Statement:
    """One random statement for a round, and what went into it."""

    def __init__(self, round_, shapes, prepared=False):
        self.round = round_
        self.random = round_.random
        self.values = round_.values
        self.prepared = prepared
        self.parameters = []  # the type, and a value for each execution
        self.options = set()  # that the main call was given
        self.aimed = self.random.random() < 0.5  # at the round's index
        self.call = self.choose_call()
        self.subject = self.choose_subject()
        self.shape = self.choose_shape(shapes)
        self.sql = re.sub(r"\{([a-z ]+)\}", lambda hole: self.fill(hole[1]),
                          " ".join(self.shape.split()))

    def choose_call(self):
        served = [call for call in CALLS
                  if re.search(self.round.index.calls, call.sql)]
        return self.random.choice(served if self.aimed else CALLS)

    def choose_subject(self):
        indexed = self.aimed or self.random.random() < 0.7
        return self.random.choice(self.round.subjects if indexed else SUBJECTS)

    def choose_shape(self, shapes):
        from_rows = self.call.result == "rows" and self.random.random() < 0.8
        return self.random.choice(
            [shape for shape in shapes if ("{rows" in shape) == from_rows]
            or shapes)

    def fill(self, hole):
        kind, *names = hole.split()
        if hole in CHOICES:
            return self.random.choice(CHOICES[hole])
        if hole == "probes":
            return self.probes()
        if hole == "new rows":
            return self.values.rows(self.random.choice([1, 20, 100]),
                                    self.values.store)
        if hole == "new values":
            return ", ".join(f"{column} = {self.values.store(column)}"
                             for column in self.random.sample(COLUMNS, 2))

        column = substitute(self.subject, a=names[0])
        if kind == "column":
            return column
        if kind == "plain":
            return substitute(self.random.choice(PLAIN), a=names[0], t=column)
        call = self.call
        if kind == "other":
            call, kind = self.choose_call(), "test"
        sql = self.write_call(call, column, *names[1:])
        return AS_KIND[call.result, kind].format(sql)

    def choose_arguments(self, call):
        """Return options that suit a call, and patterns that suit those."""
        column = column_of(self.subject)
        while True:
            count = self.random.choice([0, 1, 1, 1, 2, 2, 3])
            options = self.random.sample(OPTIONS, count)
            if self.aimed and self.random.random() < 0.6:
                options = [*options[2:], *self.index_options()]
            if "$o" not in call.sql:
                options = []
            patterns = [self.values.pattern(column, call.pattern, options)
                        for _ in range(EXECUTIONS)]
            lists = [array(self.values.patterns(column, call.pattern, options))
                     for _ in range(EXECUTIONS if "$l" in call.sql else 0)]
            if self.valid(call, options, patterns, lists):
                if call is self.call:
                    self.options.update(options)
                return joined(options), list(map(quoted, patterns)), lists

    def index_options(self):
        text = self.round.index.options or self.random.choice(["", "loose"])
        return [o for o in OPTIONS if o.text == text] or [Option(text)]

    def valid(self, call, options, patterns, lists):
        """Try every pattern: whether a query meets a bad one is up to chance.

        A NULL would hide bad options, hence the pattern that is added.
        """
        sql = substitute(call.sql, t="'a'::text", p="p", o=joined(options),
                         l="l")
        lists = ", ".join(f"({one}::text[])" for one in ["'{a}'", *lists])
        return self.round.databases.accepts(
            f"""SELECT {sql} FROM unnest({array(['a', *patterns])}) AS p,
                (VALUES {lists}) AS lists (l)""")

    def probes(self):
        rows = []
        for number in range(4):
            options, patterns, lists = self.choose_arguments(self.call)
            rows.append(f"({number}, {patterns[0]}::text, "
                        f"{(lists or ['NULL'])[0]}::text[], {options})")
        return f"(VALUES {', '.join(rows)}) AS p (id, pattern, list, options)"

    def constant(self, values, brackets=""):
        types = f"text{brackets}", f"varchar{brackets}"
        if self.prepared and self.random.random() < 0.7:
            self.parameters.append((self.random.choice(types), values))
            return f"${len(self.parameters)}"
        if brackets and self.random.random() < 0.3:
            return (f"ARRAY(SELECT unnest({values[0]}::"
                    f"{self.random.choice(types)}))")
        return self.random.choice(DISGUISES).format(values[0], *types)

    def outer(self, value):
        """In a sub-select, one within it is run once for each outer row."""
        return self.random.choice([value, value, value, f"(SELECT {value})"])

    def write_call(self, call, column, source=None):
        # In "= ANY (...)" a bare sub-select would be taken for a set.
        sql = call.sql.replace("ANY ($l)", "ANY ($l::text[])")
        if source == "p":
            return substitute(sql, t=column, p=self.outer("p.pattern"),
                              l=self.outer("p.list"),
                              o=self.outer("p.options"))

        options, patterns, lists = self.choose_arguments(call)
        if options == "''" and self.random.random() < 0.7:
            sql = re.sub(r", \$o\)", ")", sql)
        if source is None:
            return substitute(
                sql, t=column, p=lambda: self.constant(patterns),
                l=lambda: self.constant(lists, "[]"),
                o=lambda: self.constant([options] * EXECUTIONS))

        # The collations of tag and label clash, which only "=" may mind.
        name = self.random.choice([column_of(self.subject)] * 3 + COLUMNS)
        pattern = f"{source}.{name}"
        if " = " in sql and {name, column_of(self.subject)} == {"tag",
                                                                "label"}:
            pattern = f"{source}.word"
        return substitute(
            sql, t=column, p=self.outer(pattern),
            l=self.outer(f"ARRAY[{pattern}, {source}.word]"),
            o=lambda: self.constant([options] * EXECUTIONS))
