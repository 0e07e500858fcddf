"""Run sections of the benchmark.  Start it with bench/run."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial

import classes
import core
import indexes
import languages
import limits
import lists
import near_misses
import nearest
import options
import packed
import phrases
import phrasings
import planner
import release
import rewrites
import routes
import scans
import soak
from database import Database, configure_server, create_database
from report import Table

FORMER_NAMES = {"many": "lists"}
SECTIONS: dict[str, Callable[[Database], Iterator[Table]]] = {
    "core": core.run,
    "routes": routes.run,
    "release": release.run,
    "scans": scans.run,
    "options": options.run,
    "languages": languages.run,
    "classes": classes.run,
    "near_misses": near_misses.run,
    "indexes": indexes.run,
    "packed": packed.run,
    "nearest": nearest.run,
    "rewrites": rewrites.run,
    "phrasings": phrasings.run,
    "planner": planner.run,
    "lists": lists.run,
    "phrases": phrases.run,
    "limits": limits.run,
    "soak": soak.run,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run")
    parser.add_argument("--write", action="store_true", help="update docs/")
    parser.add_argument("--soak", type=int, default=soak.SECONDS,
                        metavar="SECONDS", help="how long that section runs")
    parser.add_argument("sections", nargs="*", help=", ".join(SECTIONS))
    arguments = parser.parse_args()
    sections = [FORMER_NAMES.get(name, name) for name in arguments.sections]
    if unknown := set(sections) - set(SECTIONS):
        parser.error(f"unknown section: {', '.join(unknown)}")
    SECTIONS["soak"] = partial(soak.run, seconds=arguments.soak)

    configure_server()
    create_database("bench", "CREATE EXTENSION anagram_search")
    database = Database("bench")
    print(database.run("SELECT version(), anagram_kernel()"))
    for section in sections or SECTIONS:
        for table in SECTIONS[section](database):
            print(f"\n## {table.name}\n\n{table}", flush=True)
            if arguments.write:
                table.write()


if __name__ == "__main__":
    main()
