"""Compare the answers to random queries with those of a plain reference."""

import argparse
import re
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import TextIO

from databases import CALLABLE, OURS, Databases, Failure
from features import CALLS, INDEXES, OPTIONS, PLANS
from rounds import Round
from session import Session, SqlError, socket_of

TROUBLE = re.compile(r".*(?:WARNING:|TRAP:|PANIC:|terminated by signal).*")

# Rounds for each index, after which what has not been tested never will be
PATIENCE = 8

# What is compared besides the rows of a superuser's queries
COMPARED = ["writes", "errors", "sequence values", "sets of locks",
            "answers for a visitor", "answers under row security"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("test/queries/run", description=__doc__)
    parser.add_argument("--seed", type=int, default=1,
                        help="of the first round; each next one adds 1")
    parser.add_argument("--seconds", type=float, default=10,
                        help="start rounds for this long, and then until "
                        "every feature has been tested")
    parser.add_argument("--once", action="store_true",
                        help="run one round only")
    return parser.parse_args()


def unlisted(session: Session) -> list[str]:
    """Return the functions with options that features.py does not call."""
    names = session.run(
        f"SELECT proname {CALLABLE} AND 'options' = ANY (proargnames)")
    return [name for name in names.split()
            if not any(f"{name}(" in call.sql for call in CALLS)]


def untested(tally: Counter[object], classes: list[str]) -> list[object]:
    lines = [*CALLS, *OPTIONS, *PLANS, *COMPARED, *classes]
    missing: list[object] = [line for line in lines if not tally[line]]
    missing += [index for index in INDEXES if tally[index] < 5]
    if tally["answers"] < tally["queries"] / 2:
        missing.append("most answers are empty")
    return missing


def run_round(databases: Databases, seed: int, tally: Counter[object],
              log: TextIO) -> bool:
    """Return whether a round passes, and say all that is known if not."""
    problems = []
    try:
        Round(databases, seed, tally).run()
    except (Failure, SqlError, BrokenPipeError) as error:
        problems.append(str(error))
        time.sleep(1)  # for the postmaster to log a crash
    problems += TROUBLE.findall(log.read())
    if problems:
        with tempfile.NamedTemporaryFile(
                "w", encoding="utf-8", prefix="anagram-queries-",
                suffix=".sql", delete=False) as script:
            print(*databases.history, sep="\n", file=script)
        print(f"not ok - random queries, in the round with seed {seed}",
              f"Last statement: {databases.history[-1][:3000]}",
              *(problem[:3000] for problem in problems),
              f"To repeat it: test/queries/run --seed {seed} --once",
              f"All of its statements: {script.name}", sep="\n")
    return not problems


def main(log: TextIO) -> None:
    arguments = parse_arguments()
    end = time.monotonic() + arguments.seconds
    databases = Databases()
    if names := unlisted(databases.tested):
        sys.exit(f"not ok - test/queries/features.py lacks {names}")
    operator_classes = databases.tested.run(
        f"""SELECT opcname FROM pg_opclass
            WHERE oid IN ({OURS.format("pg_opclass")})""").split()

    tally: Counter[object] = Counter()
    rounds = 0
    while True:
        if not run_round(databases, arguments.seed + rounds, tally, log):
            sys.exit(1)
        rounds += 1
        missing = untested(tally, operator_classes)
        if arguments.once or not missing and time.monotonic() > end:
            break
        if missing and rounds >= PATIENCE * len(INDEXES):
            sys.exit(f"not ok - no random query found rows with {missing}")

    for index in INDEXES:
        print(f"# {tally[index]:6} through {index.method}")
    for plan in PLANS:
        print(f"# {tally[plan]:6} through {plan.name}")
    for name in COMPARED:
        print(f"# {tally[name]:6} {name}")
    print(f"ok - {tally['queries']} random queries, {tally['answers']} with "
          f"rows, with seeds {arguments.seed} "
          f"to {arguments.seed + rounds - 1}")


if __name__ == "__main__":
    with Path(socket_of("main"), "log").open(errors="replace") as server_log:
        server_log.read()
        main(server_log)
