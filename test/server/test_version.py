"""The files that name the version agree with the server."""

import json
import re

from fixtures import ServerTest
from session import PROJECT


class Version(ServerTest):
    def test_version(self):
        default, newest = self.connect("main").run("""
            SELECT default_version, max(string_to_array(version, '.')::int[])
            FROM pg_available_extensions
            JOIN pg_available_extension_versions USING (name)
            WHERE name = 'anagram_search' GROUP BY 1""").split("|")
        self.assertEqual(re.findall(r"\d+", newest), default.split("."))

        meta = json.loads((PROJECT / "META.json").read_text())
        provided = meta["provides"]["anagram_search"]
        debian = (PROJECT / "debian/changelog").read_text().split()[1]
        self.assertEqual(meta["version"].rpartition(".")[0], default)
        self.assertEqual(provided["version"], meta["version"])
        self.assertEqual(debian, f"({meta['version']})")
        self.assertIn(f"'{default}'", (PROJECT / provided["file"]).read_text())
