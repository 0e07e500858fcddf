"""The examples in the README and docs/ print what they are shown to."""

import re
import unittest

from examples import check_page
from session import PROJECT

PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]


class Docs(unittest.TestCase):
    maxDiff = None

    def test_examples(self):
        for page in PAGES:
            if page.name != "scale-out.md":  # test_shards.py starts from it
                with self.subTest(page.name):
                    check_page(self, page)

    def test_links(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), target)
