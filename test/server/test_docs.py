"""The examples in the README and docs/ print what they are shown to."""

import re
import unittest

from examples import check_page
from session import PROJECT

PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]


def anchors(page):
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", page.read_text())]


class Docs(unittest.TestCase):
    maxDiff = None

    def test_examples(self):
        for page in PAGES:
            if page.name != "scale-out.md":  # test_shards.py starts from it
                with self.subTest(page.name):
                    check_page(self, page)

    def test_links(self):
        for page in [*PAGES, PROJECT / "CHANGELOG.md"]:
            for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)",
                                           page.read_text()):
                target = page.parent / (name or page.name)
                self.assertTrue(target.exists(), target)
                if anchor:
                    self.assertIn(anchor, anchors(target))
