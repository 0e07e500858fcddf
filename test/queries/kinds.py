"""The kinds of line that features.py has."""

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


test = partial(Call, "test")
value = partial(Call, "value")
rows = partial(Call, "rows")
