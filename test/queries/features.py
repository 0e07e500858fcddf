"""What the random queries are made of.  A new feature is a line here.

In the SQL, $t is a column, $p a pattern, $l a list of patterns and $o the
options.  A run fails unless every line has had its part in finding rows.
"""

from kinds import PART, RACK, WHOLE, Index, Option, Rewrite, rows, test, value

# A call gives a boolean (test), another scalar (value) or a set (rows).  Its
# patterns are made from a PART of a stored value, the WHOLE, or more (RACK).
CALLS = [
    test("anagram_contains($t, $p, $o)", PART),
    test("anagram_contains($p, $t, $o)", RACK),
    test("anagram_contains(options => $o, pattern => $p, text => $t)", PART),
    test("anagram_contains_any($t, $l, $o)", PART),
    test("anagram_count($t, $p, $o) > 0", PART),
    value("anagram_count($t, $p, $o)", PART),

    rows("anagram_positions($t, $p, $o)", PART),
    rows("anagram_matches($t, $p, $o)", PART),
    rows("anagram_matches_any($t, $l, $o)", PART),
    rows("substring_positions($t, $p, $o)", PART),

    test("anagram_equals($t, $p, $o)", WHOLE),
    test("anagram_equals($p, $t, $o)", WHOLE),
    test("anagram_key($t, $o) = anagram_key($p, $o)", WHOLE),
    value("anagram_key($t, $o)", WHOLE),
    value("anagram_units($t, $o)", WHOLE),

    test("anagram_fits($t, $p, $o)", RACK),
    test("anagram_fits($p, $t, $o)", PART),
    value("anagram_remainder($t, $p, $o)", RACK),
    rows("anagram_phrases(left($t, 90), $l, $o, 2)", WHOLE),

    test("$t ~@= $p", WHOLE),
    test("$t ~@= ANY ($l)", WHOLE),
    test("$t ~@= ARRAY[$p, $o]", WHOLE),
    test("$t =@~ ARRAY[$p, $o]", WHOLE),
    test("$t ~@< ARRAY[$p, $o]", RACK),
    test("$t ~@> ARRAY[$p, $o]", PART),
    test("$t ~@~ ARRAY[$p, $o]", PART),
    test("$t ~@| ARRAY[CAST($l AS text), $o]", PART),
]

# Which calls and other options one suits is found out by trying.  "syntax" has
# pieces to put into patterns; values that hold "about" are searched for most.
OPTIONS = [
    Option("loose"),
    Option("ignore_case"),
    Option("ignore_accents", about="é"),
    Option("ignore_spaces", about=" "),
    Option("ignore_punctuation", about="-"),
    Option("graphemes", about="\u0301"),

    Option("wildcard", syntax="?", about="?"),
    Option("wildcard=e", syntax="e"),
    Option("mismatches=1", syntax="z"),
    Option("mismatches=2", syntax="z"),
    Option("whole_words"),
    Option("exclude_self"),

    Option("language=de", about="ß"),
    Option("language=es, tiles", about="ch"),
    Option("language=tr", about="ı"),
    Option("language=any", about="ｹ"),
    Option("letter=ё", about="ё"),
    Option("letter=ij", about="ij"),
    Option("fold=I:L", about="I"),
    Option("fold=ä:ae", about="ä"),
    Option("fold=ъ:", about="ъ"),

    Option("classes", syntax="[ab]|[^a]|[a-e]|?|c{2}"),
    Option("merge_overlaps"),
]

# Each has rounds of its own, in which most calls match the regular expression
# and many have the index's options.  It is also built as a partial, an
# expression and a partitioned index, and with INCLUDE where that is possible.
INDEXES = [
    Index("spgist ($t anagram_word_ops)", "equals|fits|~@[=<>]|=@~"),
    Index("spgist ($t anagram_word_ops (options = 'language=de'))",
          "equals|fits|~@[=<>]|=@~", "language=de"),
    Index("spgist ($t anagram_word_ops (options = 'language=es, tiles'))",
          "equals|fits|~@[=<>]|=@~", "language=es, tiles"),

    Index("gin ($t anagram_window_ops)",
          r"contains\(|positions|matches\(|~@~"),
    Index("gin ($t anagram_window_ops (lengths = '2,3'))",
          r"contains\(|positions|matches\(|~@~"),

    Index("anagram ($t)", r"contains|positions|matches|~@[~|]"),

    Index("btree (anagram_key($t, 'loose'))", "= anagram_key", "loose"),
]

# Two regular expressions: for a call, and for what the planner must at times
# make of it, as EXPLAIN shows it.
REWRITES = [
    Rewrite(r"anagram_equals\(\$p", "Index Cond: .*=@~"),
    Rewrite(r"anagram_contains\(", "Index Cond: .*~@~"),
    Rewrite(r"anagram_contains_any\(", r"Index Cond: .*~@\|"),
    Rewrite(r"anagram_positions\(", "Filter: .*anagram_contains"),
    Rewrite(r"anagram_matches\(", "Filter: .*anagram_contains"),
    Rewrite(r"substring_positions\(", "Filter: .*anagram_contains"),
    Rewrite(r"anagram_matches_any\(", "Filter: .*anagram_contains_any"),
    Rewrite(r"(positions|matches)\(", "Index Cond: .*~@~"),
    Rewrite(r"anagram_equals\(", "Anagram Cond: .*anagram_equals"),
]

# Letters are parted by "|", and spellings that some option takes for the same
# by "/".  A stored value can be a pattern too, so any row of one alphabet's
# letters must be a valid pattern under all options.
ALPHABETS = [
    "a|b|c",
    "a/A|e/E|i/I/L|l|n|o|r|s/S|t/T|d|m|1| |-/,",
    "a/A|e/E|i|l|n|o|r|s|t|c|h|u|p|g|w|y|k|b|f|v| ",
    "a|b|c|d|?/c/d|[ab]/a/b|[^a]/d|[a-c]/c|b{2}/bb",
    "e/é/e\u0301/É|a/à|ø/o|œ/oe|ﬁ/fi|f|i|\u0323|'| ",
    "ß/ss/SS/ẞ|s/S|ä/a\u0308/ae/Ä|a|e|ü/u|t|r|-",
    "ch/CH|c|h|ll/l·l|l|ñ/n\u0303/n|a/á|o|ij/ĳ|sz|z| ",
    "ı/I/i|İ/i\u0307/i|k/K|a|ş/ș/s|ế/ê/e|½|2|\u00ad|ʼ",
    "и/И|й/и\u0306/Й|ё/е/е\u0308|к/К|о|т|ъ|с| |-",
    "σ/ς/Σ|α/ά/ᾳ|ι/\u0345|ם/מ|ל|ח|ך/כ|\u05b8|ك|ت/تَ|ب|\u0640",
    "け/ケ/ｹ|が/ｶﾞ/か\u3099|い/イ|４/4|한/\u1112\u1161\u11ab|하|中|文|。",
    "🇨|🇦|👩\u200d💻|क्षि|क|\u200d|\u0600|\r\n/\n|\u0001|a|?",
]
