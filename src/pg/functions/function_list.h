/*
 * function_list.h
 *	  What the extension knows about each SQL function that takes options.
 *
 * A new function is a row here and a body; AnaFunction explains the columns.
 * Like PostgreSQL's kwlist.h, this file has no guard: whoever includes it
 * defines ANA_FUNCTION.
 */
/* clang-format off */

/* name, options that it takes, method, result, fallback, rarity, strategies */
ANA_FUNCTION(anagram_positions, ANA_SEARCH_OPTIONS,
			 ANA_SEARCH, ANA_ROWS, 10, 0, 0, 0)
ANA_FUNCTION(anagram_matches, ANA_SEARCH_OPTIONS,
			 ANA_SEARCH, ANA_ROWS, 10, 0, 0, 0)
ANA_FUNCTION(substring_positions, ANA_SEARCH_OPTIONS & ~ANA_ORDER_OPTIONS,
			 ANA_EXACT_SEARCH, ANA_ROWS, 10, 0, 0, 0)
ANA_FUNCTION(anagram_matches_any, ANA_MATCHING | ANA_CLASSES,
			 ANA_LIST_SEARCH, ANA_ROWS, 10, 0, 0, 0)
ANA_FUNCTION(anagram_contains, ANA_SEARCH_OPTIONS,
			 ANA_SEARCH, ANA_TRUTH, 0.002, 0, ANA_CONTAINS_STRATEGY, 0)
ANA_FUNCTION(anagram_contains_any, ANA_MATCHING | ANA_CLASSES,
			 ANA_LIST_SEARCH, ANA_TRUTH, 0.1, 0, ANA_CONTAINS_ANY_STRATEGY, 0)
ANA_FUNCTION(anagram_count, ANA_SEARCH_OPTIONS,
			 ANA_SEARCH, ANA_VALUE, 0, 0, 0, 0)
ANA_FUNCTION(anagram_replace, ANA_SEARCH_OPTIONS,
			 ANA_REPLACE, ANA_VALUE, 0, 0, 0, 0)
ANA_FUNCTION(anagram_equals, ANA_ALL_OPTIONS & ~(ANA_WHOLE_WORDS | ANA_MERGE_OVERLAPS),
			 ANA_EQUALS, ANA_TRUTH, 0.0001, 0.04,
			 ANA_EQUALS_PATTERN_STRATEGY, ANA_EQUALS_TEXT_STRATEGY)
ANA_FUNCTION(anagram_key, ANA_KEY_OPTIONS,
			 ANA_READING, ANA_VALUE, 0, 0, 0, 0)
ANA_FUNCTION(anagram_units, ANA_KEY_OPTIONS,
			 ANA_READING, ANA_VALUE, 0, 0, 0, 0)
ANA_FUNCTION(anagram_fits, ANA_KEY_OPTIONS | ANA_WILDCARD | ANA_MISMATCHES | ANA_CLASSES,
			 ANA_FITS, ANA_TRUTH, 0.002, 0.15,
			 ANA_FITS_LETTERS_STRATEGY, ANA_FITS_WORD_STRATEGY)
ANA_FUNCTION(anagram_remainder, ANA_KEY_OPTIONS | ANA_WILDCARD,
			 ANA_FITS, ANA_VALUE, 0, 0, 0, 0)
ANA_FUNCTION(anagram_distance, ANA_KEY_OPTIONS,
			 ANA_DISTANCE, ANA_VALUE, 0, 0, ANA_DISTANCE_STRATEGY, ANA_DISTANCE_STRATEGY)
ANA_FUNCTION(anagram_near, ANA_KEY_OPTIONS | ANA_MISMATCHES,
			 ANA_DISTANCE, ANA_TRUTH, 0.002, 0.04, ANA_NEAR_STRATEGY, ANA_NEAR_STRATEGY)
ANA_FUNCTION(anagram_difference, ANA_KEY_OPTIONS | ANA_WILDCARD,
			 ANA_DIFFERENCE, ANA_VALUE, 0, 0, 0, 0)
ANA_FUNCTION(anagram_phrases, ANA_FOLDING,
			 ANA_PHRASES, ANA_ROWS, 0, 0, 0, 0)
