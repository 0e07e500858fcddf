"""The kinds of line that features.py and shapes.py have."""

from functools import partial
from typing import NamedTuple

PART, WHOLE, RACK = "part", "whole", "rack"


class Call(NamedTuple):
    result: str
    sql: str
    pattern: str


class Option(NamedTuple):
    text: str
    syntax: str = ""
    about: str = ""


class Index(NamedTuple):
    method: str
    calls: str
    options: str = ""


class Plan(NamedTuple):
    name: str
    plan: str
    call: str = ""


class Switch(NamedTuple):
    setting: str
    plan: str
    unless: str


class Family(NamedTuple):
    shapes: list[str]
    weight: int = 0  # among the queries
    calls: str = ""  # a regular expression that most calls match
    columns: tuple[str, ...] = ()  # that most calls search
    option: str = ""  # that most calls have
    aim: float = 0.5  # the share of calls that suit the round's index
    settings: dict[str, str] = {}  # in place of random ones
    may_fail: bool = False


test = partial(Call, "test")
number = partial(Call, "number")
value = partial(Call, "value")
rows = partial(Call, "rows")
