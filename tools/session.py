"""A psql session that tests and benchmarks drive, inside scripts/with-server.

psql comes with every server, so this needs no database driver.
"""

import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parent.parent
END = "--end-of-reply--"


class SqlError(Exception):
    """A statement failed."""

    def __init__(self, state: str, output: str) -> None:
        super().__init__(f"{state}: {output}")
        self.state = state


def socket_of(name: str) -> str:
    return str(Path(os.environ["ANAGRAM_CLUSTERS"], name))


def cluster(*arguments: str) -> None:
    subprocess.run([PROJECT / "scripts/cluster", *arguments], check=True)


def literal(value: str) -> str:
    return "'" + value.replace("'", "''") + "'"


def memory(pid: int, field: str) -> int:
    """Return a size in bytes from a process's /proc/PID/status."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) * 1024


class Session:
    """One connection, which stays open between statements."""

    def __init__(self, database: str = "postgres", name: str = "main") -> None:
        self.process = subprocess.Popen(
            ["psql", "-XAtq", "-h", socket_of(name), database],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
            env={**os.environ, "PGCLIENTENCODING": "UTF8"})
        self.pid = int(self.run(
            "SET client_min_messages = error", "SELECT pg_backend_pid()"))

    def send(self, statement: str) -> None:
        assert self.process.stdin
        self.process.stdin.write(f"{statement};\n\\echo {END} :SQLSTATE\n")
        self.process.stdin.flush()

    def receive(self) -> str:
        assert self.process.stdout
        lines = []
        state = "08006"
        while line := self.process.stdout.readline():
            if line.startswith(END):
                state = line.split()[1]
                break
            lines.append(line)
        output = "".join(lines).removesuffix("\n")
        if state != "00000":
            raise SqlError(state, output)
        return output

    def run(self, *statements: str) -> str:
        """Run statements in turn, and return the last one's rows."""
        output = ""
        for statement in statements:
            self.send(statement)
            output = self.receive()
        return output

    def plan(self, query: str) -> Any:
        output = self.run(f"EXPLAIN (FORMAT JSON) {query}")
        return json.loads(output)[0]["Plan"]

    def close(self) -> None:
        self.process.communicate()
