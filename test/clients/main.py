"""Each example of docs/clients.md prints what it is shown to.

An example's first line names its file.  The traps that the page warns of are
checked by falling into them.
"""

import os
import re
import secrets
import socket
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from session import PROJECT, Session, cluster, socket_of
from skeletons import ALEMBIC, DJANGO

PAGE = (PROJECT / "docs/clients.md").read_text()
SERVER = "clients"
PYTHON = sys.executable
MANAGE = [PYTHON, "-m", "django"]

INDEXES = """SELECT string_agg(opcname, ' ' ORDER BY opcname)
             FROM pg_index, pg_opclass WHERE oid = ANY (indclass)
             AND indrelid = 'notes'::regclass AND opcname LIKE 'anagram%'"""
PACKED, WORD = "anagram_packed_ops", "anagram_word_ops"


def blocks(text, language):
    return re.findall(rf"```(?:{language})\n(.*?)```", text, re.DOTALL)


def setUpModule():
    """JDBC has no Unix sockets, so this server also has a port and a role."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    password = secrets.token_hex()
    rules = tempfile.NamedTemporaryFile("w")
    unittest.addModuleCleanup(rules.close)
    print("local all all trust\nhost all all 127.0.0.1/32 scram-sha-256",
          file=rules, flush=True)
    os.chmod(rules.name, 0o644)
    os.environ["PGPORT"] = str(port)
    cluster("create", SERVER, "listen_addresses = '127.0.0.1'",
            f"port = {port}", f"hba_file = '{rules.name}'")
    admin = Session(name=SERVER)
    admin.run(f"CREATE ROLE app LOGIN CREATEDB PASSWORD '{password}'")
    admin.close()
    os.environ.update(
        PGUSER="app", PGPASSWORD=password, PGHOST=socket_of(SERVER),
        DJANGO_SETTINGS_MODULE="settings", PYTHONUTF8="1")


class Clients(unittest.TestCase):
    def prepare(self, heading, skeleton=(), change=("", "")):
        """Make a new database, and write out the files of a section."""
        section = PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
        self.shown, = blocks(section, "text")
        self.directory = Path(tempfile.mkdtemp(dir=sys.argv[1]))
        files = dict(skeleton)
        for code in blocks(section, "python|java|js"):
            files[code.split()[1]] = code.replace(*change)
        for name, code in files.items():
            (self.directory / name).parent.mkdir(parents=True, exist_ok=True)
            (self.directory / name).write_text(code)

        os.environ["PGDATABASE"] = database = self.directory.name
        subprocess.run(["createdb", database], check=True)
        self.session = Session(database, SERVER)
        self.addCleanup(self.session.close)
        self.session.run(blocks(PAGE, "sql")[0])

    def call(self, *command, status=0):
        result = subprocess.run(command, cwd=self.directory, encoding="utf-8",
                                capture_output=True)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr if status else result.stdout

    def check(self, output, *indexes):
        self.assertEqual(output, self.shown)
        self.assertEqual(self.session.run(INDEXES), " ".join(indexes))

    def test_psycopg(self):
        self.prepare("psycopg")
        self.check(self.call(PYTHON, "with_psycopg.py"), PACKED)

    def test_django(self):
        self.prepare("Django", DJANGO)
        self.call(*MANAGE, "makemigrations", "--check", "--dry-run")
        self.call(*MANAGE, "migrate", "--fake-initial")
        self.check(self.call(*MANAGE, "shell", "-c", "import with_django"),
                   PACKED, WORD)

    def test_sqlalchemy(self):
        self.prepare("SQLAlchemy and Alembic", ALEMBIC)
        self.call(PYTHON, "-m", "alembic", "upgrade", "head")
        self.check(self.call(PYTHON, "with_sqlalchemy.py"), PACKED, WORD)

        self.call(PYTHON, "-c", "from with_sqlalchemy import engine, notes; "
                  "notes.drop(engine); notes.create(engine)")
        self.assertEqual(self.session.run(INDEXES), PACKED)

    def java(self, status=0):
        url = ("jdbc:postgresql://127.0.0.1:{PGPORT}/{PGDATABASE}"
               "?user={PGUSER}&password={PGPASSWORD}".format(**os.environ))
        return self.call("java", "-cp", "/usr/share/java/postgresql.jar",
                         "WithJdbc.java", url, status=status)

    def test_jdbc(self):
        self.prepare("JDBC")
        self.check(self.java(), PACKED)

        self.prepare("JDBC", change=("setInt", "setLong"))
        self.assertIn("bigint) does not exist", self.java(status=1))

    def test_node(self):
        self.prepare("node-postgres")
        self.check(self.call("node", "with_node.mjs"), WORD)

        self.prepare("node-postgres", change=("ANY ($1)", "$1"))
        self.assertEqual(self.call("node", "with_node.mjs"),
                         "dirty room\n[]\n")
        self.prepare("node-postgres", change=("[...body]", "body.split('')"))
        self.assertIn(" dirty roo\n", self.call("node", "with_node.mjs"))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1], verbosity=2)
