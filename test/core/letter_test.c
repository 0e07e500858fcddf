/*
 * letter_test.c
 *	  Keys under every short "letter=" of characters that can run together.
 *
 * Compatibility forms of Hangul are clusters of their own until they are
 * replaced, so such a letter can have parts that would merge in a key.
 */
#include "core/charsets.h"
#include "core/generate.h"
#include "core/tests.h"

#define LONGEST 3

/* Each character, and what step 1 makes of it */
static const char *const characters[][2] = {
	{"\u3131", "\u1100"}, {"\u314F", "\u1161"}, {"\u3133", "\u11AA"},
	{"\u1100", "\u1100"}, {"\u1161", "\u1161"}, {"\uAC00", "\uAC00"},
	{"\uB099", "\uB099"}, {"\u200D", ""},		{"\u0E33", "\u0E4D\u0E32"},
	{"a", "a"},
};

static size_t
check_letter(size_t number)
{
	char letter[32] = "";
	char replaced[32] = "";
	char twice[2][64];
	char options[64];
	Case c = {.charset = test_charset(0), .pattern_count = 3};
	size_t equal;

	for (size_t i = 0, typed = 0, formed = 0; i < LONGEST;
		 i++, number /= ANA_LENGTHOF(characters))
	{
		const char *const *next =
			characters[number % ANA_LENGTHOF(characters)];

		typed += sprintf(letter + typed, "%s", next[0]);
		formed += sprintf(replaced + formed, "%s", next[1]);
	}
	sprintf(options, "language=ko letter=%s", letter);
	if (!set_tailoring(&c, (AnaOptions){.wildcard = ANA_NO_CHAR},
					   text_of(options)))
		return 0;

	sprintf(twice[0], "%s %s", letter, replaced);
	sprintf(twice[1], "%s %s", replaced, letter);
	c.patterns[0] = text_of(replaced);
	c.patterns[1] = text_of(twice[0]);
	c.patterns[2] = text_of(twice[1]);
	c.text = text_of(letter);
	equal = check_keys(&c);
	c.text = c.patterns[1];
	equal += check_keys(&c);
	describe_failure = NULL;
	return equal;
}

void
test_letters(void)
{
	size_t letters = 1;
	size_t equal = 0;

	for (int i = 0; i < LONGEST; i++)
		letters *= ANA_LENGTHOF(characters);
	for (size_t number = 0; number < letters; number++)
		equal += check_letter(number);
	CHECK(equal > letters);
	printf("ok - keys tell letters from their parts (%zu letters)\n", letters);
}
