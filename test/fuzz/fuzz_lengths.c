/*
 * fuzz_lengths.c
 *	  The parser of the window index's "lengths", against one built on libc.
 */
#include "core/index/window_entry.h"
#include "fuzz.h"

static AnaLengths
expected_lengths(char *list)
{
	AnaLengths lengths = 0;

	for (char *item; (item = strsep(&list, ",")) != NULL;)
	{
		char *digits = item + strspn(item, " ");
		char *rest = digits + strspn(digits, "0123456789");
		unsigned long length = rest > digits ? strtoul(digits, NULL, 10) : 0;

		if (rest[strspn(rest, " ")] != '\0' || length < 2 || length > 32)
			return 0;
		lengths |= UINT64_C(1) << length;
	}
	return lengths;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *list = strndup((const char *) data, size);

	CHECK(ana_parse_lengths((AnaText){data, size}) ==
		  (memchr(data, 0, size) ? 0 : expected_lengths(list)));
	free(list);
	return 0;
}
