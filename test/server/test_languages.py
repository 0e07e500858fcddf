"""The table of languages, against the manual and against ICU.

At primary strength a collation says which letters its readers tell apart.
Here it is a second opinion: no result of the extension depends on it.
"""

import re
import unittest
from itertools import combinations

from session import PROJECT, Session

SOURCE = (PROJECT / "src/core/text/language.c").read_text("utf-8")
ROWS = [dict(re.findall(r'\.(\w+) = "(.*?)"', row))
        for row in re.findall(r"{\.codes[^}]*}", SOURCE)]
CODES = [row["codes"].split()[0] for row in ROWS]

LATIN = "abcdefghijklmnopqrstuvwxyz"

# The letters that each language is written with, accented ones included
ALPHABETS = {
    "any": LATIN + "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿßœđł",
    "ar": "ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي",
    "bg": "абвгдежзиѝйклмнопрстуфхцчшщъьюя",
    "ca": LATIN + "àçèéíïòóúü",
    "cs": LATIN + "áčďéěíňóřšťúůýž",
    "cy": LATIN + "âêîôûŵŷáéïö",
    "da": LATIN + "æøåé",
    "de": LATIN + "äöüß",
    "el": "αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ",
    "en": LATIN + "æéïœ",
    "es": LATIN + "áéíñóúü",
    "et": LATIN + "šžõäöü",
    "eu": LATIN + "ñü",
    "fi": LATIN + "åäöšž",
    "fr": LATIN + "àâæçéèêëîïôœùûüÿ",
    "he": "אבגדהוזחטיךכלםמןנסעףפץצקרשת",
    "hi": "अआइईउऊऋएऐओऔकखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह\u095b\u095c",
    "hr": LATIN + "čćđšž",
    "hu": LATIN + "áéíóöőúüű",
    "id": LATIN + "é",
    "is": LATIN + "áðéíóúýþæö",
    "it": LATIN + "àèéìòù",
    "ja": "あアｱいイかカがつツっはばぱんン日本",
    "ko": "가각간나다한글",
    "lt": LATIN + "ąčęėįšųūž",
    "lv": LATIN + "āčēģīķļņšūž",
    "nl": LATIN + "áéèëïóöüĳ",
    "no": LATIN + "æøåéòô",
    "pl": LATIN + "ąćęłńóśźż",
    "pt": LATIN + "áàâãçéêíóôõú",
    "ro": LATIN + "ăâîșțşţ",
    "ru": "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "sk": LATIN + "áäčďéíĺľňóôŕšťúýž",
    "sl": LATIN + "čšžáê",
    "sv": LATIN + "åäöé",
    "tr": LATIN + "çğıİöşüâû",
    "uk": "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    "vi": LATIN + "ăâđêôơưáàảãạắậếệốộớợứự",
    "zh": "的一是不了他她國国",
}

# The intended differences.  Newer versions of ICU share some of them.
KEPT_APART = {
    # Word games have a tile or a square for each of these.
    "cs": "aá dď eéě ií nň oó tť uúů yý",
    "de": "aä oö uü",
    "eu": "nñ",
    "hu": "aá eé ií oó öő uú üű",
    "lt": "aą eęė iįy uųū",
    "lv": "aā eē iīy uū",
    "sk": "aá dď eé ií lĺľ nň oó rŕ tť uú yý",

    # Voicing marks, small kana and the nukta change the sound.
    "ja": "かが カが はばぱ つっ ツっ",
    "hi": "ज\u095b ड\u095c",

    # Teh marbuta and alef maksura are letters; so is a hamza by itself.
    "ar": "ةت ىي ءاؤئ ءأؤئ ءإؤئ",
}
TAKEN_TOGETHER = {
    # A hamza or a madda on a letter is an accent, and the letter counts.
    "ar": "اآأإ وؤ يئ",
}


def pairs(groups):
    return {frozenset(pair) for group in groups.split()
            for pair in combinations(group, 2)}


class Manual(unittest.TestCase):
    def test_table(self):
        page = (PROJECT / "docs/languages.md").read_text("utf-8")
        table = page[page.index("| Code |"):].split("\n\n")[0]
        self.assertEqual(
            [[re.sub("[`,]", "", cell).strip()
              for cell in line.split("|")[1:-1]]
             for line in table.splitlines()[2:]],
            [[row.get(column, "")
              for column in ["codes", "name", "letters", "tiles"]]
             for row in ROWS])


class Icu(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.session = Session()
        cls.addClassCleanup(cls.session.close)
        cls.session.run("CREATE EXTENSION IF NOT EXISTS anagram_search")
        if not cls.session.run(
                "SELECT oid FROM pg_collation WHERE collprovider = 'i'"):
            raise unittest.SkipTest("this server was built without ICU")

    def equal_pairs(self, code, reading):
        """Return the pairs of letters for which an expression is the same."""
        return pairs(self.session.run(f"""
            SELECT string_agg(letter, '')
            FROM string_to_table('{ALPHABETS[code]}', NULL) AS letter
            GROUP BY {reading}"""))

    def check_language(self, code):
        self.session.run(f"""
            CREATE COLLATION pg_temp.{code}_letters (
                provider = icu, deterministic = false,
                locale = '{code.replace("any", "und")}-u-ks-level1')""")
        icu = self.equal_pairs(code, f"letter COLLATE pg_temp.{code}_letters")
        self.assertEqual(
            self.equal_pairs(
                code, f"anagram_units(letter, 'language={code}')"),
            icu - pairs(KEPT_APART.get(code, ""))
            | pairs(TAKEN_TOGETHER.get(code, "")))

    def test_single_letters(self):
        self.assertEqual(CODES, list(ALPHABETS))
        for code in CODES:
            with self.subTest(code):
                self.check_language(code)
