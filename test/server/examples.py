"""Runs the SQL examples of a page, each page in a database of its own.

A block of SQL must print the block of text that follows it, or nothing.  Its
first line can say that it is for other servers.
"""

import re
import subprocess
import tempfile
from pathlib import Path

from session import PROJECT, Session, cluster, socket_of

SHARDS = ["shard1", "shard2"]
EXAMPLE = re.compile(r"```sql\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.DOTALL)
STATEMENT = re.compile(r"(?m)^(\w(?:\$\$.*?\$\$|.)*?);$", re.DOTALL)

# What the examples may read: a word list as an editor on Windows saves it
FILES = {"words.txt": "\ufeffLISTEN;50\r\nSilent 1520\r\n\r\n---\r\n"
                      'cafe\u0301\r\ncafé\n"AC/DC"\r\n\tinlet'}


def tidy(output):
    return [line.rstrip() for line in output.splitlines() if line.strip()]


def psql(server, database, sql):
    with tempfile.TemporaryDirectory() as directory:
        for name, contents in FILES.items():
            Path(directory, name).write_bytes(contents.encode())
        return subprocess.run(
            ["psql", "-Xq", "-h", socket_of(server), "-d",
             f"dbname={database} client_encoding=UTF8", "-P", "footer=off"],
            input=sql, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            encoding="utf-8", check=True, cwd=directory).stdout


def statements(page, heading):
    """Return the statements under a heading of a page in docs/."""
    text = (PROJECT / "docs" / page).read_text()
    section = text.split(f"# {heading}\n")[1].split("\n#")[0]
    return [statement for sql, _ in EXAMPLE.findall(section)
            for statement in STATEMENT.findall(sql)]


def check_page(test, path):
    """Check a page's examples, and return the name of its database."""
    database = re.sub(r"\W", "_", path.stem).lower()
    text = path.read_text()
    admin = Session()
    admin.run(f"CREATE DATABASE {database}")
    admin.close()
    if "```sql\nCREATE EXTENSION anagram_search" not in text:
        psql("main", database, "CREATE EXTENSION anagram_search")

    for sql, shown in EXAMPLE.findall(text):
        if sql.startswith("-- With Citus"):
            continue
        if sql.startswith("-- On each shard"):
            for shard in SHARDS:
                cluster("create", shard)
                test.assertEqual(psql(shard, "postgres", sql), "")
            continue
        for shard in SHARDS:
            sql = sql.replace(f"{shard}.example.com", socket_of(shard))
        test.assertEqual(tidy(psql("main", database, sql)), tidy(shown), sql)
    return database
