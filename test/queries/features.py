"""What the random queries are made of.  A new feature is a line here.

In the SQL, $t is a column, $p a pattern, $l a list of patterns and $o the
options.  A run fails unless every line has had its part in finding rows.
"""

from kinds import (PART, RACK, WHOLE, Index, Option, Plan, Switch, number,
                   rows, test, value)

# A call gives a boolean (test), a number to sort by, another scalar (value) or
# a set (rows).  Its patterns are made from a PART of a stored value, the
# WHOLE, or more (RACK).
CALLS = [
    test("anagram_contains($t, $p, $o)", PART),
    test("anagram_contains($p, $t, $o)", RACK),
    test("anagram_contains(options => $o, pattern => $p, text => $t)", PART),
    test("anagram_contains_any($t, $l, $o)", PART),
    test("anagram_count($t, $p, $o) > 0", PART),
    test("2 <= anagram_count($t, $p, $o)", PART),
    test("anagram_contains($t, $p, $o) IS TRUE", PART),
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
    value("anagram_difference($t, $p, $o)", RACK),
    value("anagram_replace($t, $p, '<\\&>', $o)", PART),
    rows("anagram_phrases(left($t, 90), $l, $o, 2)", WHOLE),

    number("anagram_distance($t, $p, $o)", WHOLE),
    number("anagram_distance($p, $t, $o)", RACK),
    test("anagram_distance($t, $p, $o) <= 1", WHOLE),
    test("anagram_distance($p, $t, $o) < 3", WHOLE),
    test("0 = anagram_distance($t, $p, $o)", WHOLE),
    test("anagram_distance($t, $p, $o) BETWEEN 1 AND 2", WHOLE),
    test("anagram_distance($t, $p, $o) IN (0, 2)", WHOLE),
    test("anagram_distance($t, $p, $o) < (SELECT 2)", WHOLE),
    test("anagram_distance($t, $p, $o) <= length($p) / 4", WHOLE),
    test("anagram_near($t, $p, $o)", WHOLE),

    test("$t ~@= $p", WHOLE),
    test("$t ~@= ANY ($l)", WHOLE),
    test("$t ~@= ARRAY[$p, $o]", WHOLE),
    test("$t =@~ ARRAY[$p, $o]", WHOLE),
    test("$t ~@< ARRAY[$p, $o]", RACK),
    test("$t ~@> ARRAY[$p, $o]", PART),
    test("$t ~@% ARRAY[$p, $o]", WHOLE),
    number("$t <~@> ARRAY[$p, $o]", WHOLE),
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

    Option("by_word", about=" "),
    Option("by_word, loose", about="-"),
    Option("swaps=0"),
    Option("swaps=2"),
    Option("ignore_repeats"),
]

WORD_CALLS = "equals|fits|distance|near|~@[=<>%]|=@~"

# Each has rounds of its own, in which most calls match the regular expression
# and many have the index's options.  It is also built as a partial, an
# expression and a partitioned index, and with INCLUDE where that is possible.
INDEXES = [
    Index("spgist ($t anagram_word_ops)", WORD_CALLS),
    Index("spgist ($t anagram_word_ops (options = 'language=de'))",
          WORD_CALLS, "language=de"),
    Index("spgist ($t anagram_word_ops (options = 'language=es, tiles'))",
          WORD_CALLS, "language=es, tiles"),

    Index("gin ($t anagram_window_ops)",
          r"contains\(|positions|matches\(|~@~"),
    Index("gin ($t anagram_window_ops (lengths = '2,3'))",
          r"contains\(|positions|matches\(|~@~"),

    Index("anagram ($t)", r"contains|count|positions|matches|~@[~|]"),

    Index("btree (anagram_key($t, 'loose'))", "= anagram_key", "loose"),
]

JOIN = r"Custom Scan \(Anagram Join\)"
STREAM = r"Custom Scan \(Anagram Scan\)"
CHILD = r".*\n((?!.*->).*\n)* *->  "  # from a node to its first child

# What the planner must at times make of a call, as regular expressions for the
# two.  The plan is as EXPLAIN ANALYZE shows it, after the statement's first
# word.
PLANS = [
    Plan("index, by a commuted call", "Index Cond: .*=@~", r"equals\(\$p"),
    Plan("index, by a call", "Index Cond: .*~@~", r"contains\("),
    Plan("index, by a list", r"Index Cond: .*~@\|", r"contains_any\("),
    Plan("index, by a count", "Index Cond: .*~@~", r"count\("),
    Plan("index, by a filter", "Index Cond: .*~@~", r"(positions|matches)\("),
    Plan("index, by a distance", "Index Cond: .*~@%", r"distance\("),
    Plan("index, in order of distance", "Order By: .*<~@>", r"distance\("),
    *(Plan(f"filter for {name}", "Filter: .*anagram_contains", rf"{name}\(")
      for name in ["anagram_count", "anagram_positions", "anagram_matches",
                   "anagram_matches_any", "substring_positions"]),

    *(Plan(f"{kind.lower()} join", f"Join Type: {kind}")
      for kind in ["Inner", "Left", "Semi", "Anti"]),
    Plan("join on a search", JOIN, r"contains\("),
    Plan("join on a list", JOIN, r"contains_any\("),
    Plan("join on equality", JOIN, r"equals\("),
    Plan("join on a distance", JOIN, r"distance\("),
    Plan("join on an operator", JOIN, "~@|@~"),
    Plan("join on a filter", JOIN, r"(count|positions|matches|_any)\("),
    Plan("join in several passes", r"Passes: (?!1\n)"),
    Plan("join in parallel", f"{JOIN}{CHILD}Parallel"),
    Plan("join of partitions", f"Append{CHILD}{JOIN}"),
    Plan("join, rescanned", rf"(?s)\A(?!.*Gather).*{JOIN}[^\n]*loops=[2-9]"),
    Plan("join for a sub-select", f"{JOIN}{CHILD}Result"),
    Plan("join in a cursor", rf"(?s)\ADECLARE.*{JOIN}"),
    Plan("join under row locks", rf"(?s)LockRows.*{JOIN}"),
    Plan("join in a write", rf"(?s)\A(UPDATE|DELETE|MERGE).*{JOIN}"),

    Plan("streamed call", STREAM),
    Plan("streamed call in a cursor", rf"(?s)\ADECLARE.*{STREAM}"),
    Plan("streamed call in parallel", rf"(?s)Gather.*{STREAM}"),
]

# What no plan may have while a setting is off, unless the query has it too
SWITCHES = [
    Switch("enable_join", JOIN, JOIN),
    Switch("enable_streaming", STREAM, STREAM),
    Switch("enable_filter", "anagram_contains", "anagram_contains"),
    Switch("enable_filter", "anagram_near", "anagram_near"),
    Switch("enable_index_conditions", "(Index Cond|Order By): .*(~@|@~)",
           "~@|@~"),
]

# Letters are parted by "|", and spellings that some option takes for the same
# by "/".  A stored value can be a pattern too, so any row of one alphabet's
# letters must be a valid pattern under all options.
ALPHABETS = [
    "a|b|c",
    "a/A|e/E|i/I/L|l|n|o|r|s/S|t/T|d|m|1| |-/,",
    "a/A|e/E|i|l|n|o|r|s|t|c|h|u|p|g|w|y|k|b|f|v| ",
    "an /An /na |to /to-|be /be, |or |a |o'r /or ",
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
