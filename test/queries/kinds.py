"""The kinds of line that features.py has."""

from collections import namedtuple
from functools import partial

PART, WHOLE, RACK = "part", "whole", "rack"

Call = namedtuple("Call", "result sql pattern")
Option = namedtuple("Option", "text syntax about", defaults=["", ""])
Index = namedtuple("Index", "method calls options", defaults=[""])
Rewrite = namedtuple("Rewrite", "call plan")

test = partial(Call, "test")
value = partial(Call, "value")
rows = partial(Call, "rows")
