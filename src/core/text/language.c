/*
 * language.c
 *	  The languages that "language=" knows.
 *
 * A new language is a new row.  A row that has been released cannot change,
 * because users store keys and indexes made with it.  Where word games keep
 * more letters apart than dictionaries do, the rows follow the games.
 */
#include "core/text/language.h"

const AnaLanguage ana_languages[] = {
	{.codes = "any", .name = "any"},
	{.codes = "ar", .name = "arabic", .tiles = "أ ؤ ئ"},
	{.codes = "bg", .name = "bulgarian"},
	{.codes = "ca", .name = "catalan", .tiles = "ç ny qu l·l"},
	{.codes = "cs",
	 .name = "czech",
	 .letters = "á č ď é ě í ň ó ř š ť ú ů ý ž"},
	{.codes = "cy", .name = "welsh", .tiles = "ch dd ff ng ll rh th"},
	{.codes = "da", .name = "danish", .letters = "æ ø å"},
	{.codes = "de", .name = "german", .letters = "ä ö ü"},
	{.codes = "el", .name = "greek"},
	{.codes = "en", .name = "english"},
	{.codes = "es", .name = "spanish", .letters = "ñ", .tiles = "ch ll rr"},
	{.codes = "et", .name = "estonian", .letters = "š ž õ ä ö ü"},
	{.codes = "eu", .name = "basque", .letters = "ñ", .tiles = "rr ts tx tz"},
	{.codes = "fi", .name = "finnish", .letters = "å ä ö"},
	{.codes = "fr", .name = "french"},
	{.codes = "he", .name = "hebrew"},
	{.codes = "hi", .name = "hindi"},
	{.codes = "hr",
	 .name = "croatian",
	 .letters = "č ć đ š ž",
	 .tiles = "dž lj nj"},
	{.codes = "hu",
	 .name = "hungarian",
	 .letters = "á é í ó ö ő ú ü ű",
	 .tiles = "cs gy ly ny sz ty zs"},
	{.codes = "id", .name = "indonesian"},
	{.codes = "is", .name = "icelandic", .letters = "á é í ó ú ý æ ö"},
	{.codes = "it", .name = "italian"},
	{.codes = "ja", .name = "japanese"},
	{.codes = "ko", .name = "korean"},
	{.codes = "lt", .name = "lithuanian", .letters = "ą č ę ė į š ų ū ž"},
	{.codes = "lv", .name = "latvian", .letters = "ā č ē ģ ī ķ ļ ņ š ū ž"},
	{.codes = "nl", .name = "dutch"},
	{.codes = "no nb nn", .name = "norwegian", .letters = "æ ø å"},
	{.codes = "pl", .name = "polish", .letters = "ą ć ę ł ń ó ś ź ż"},
	{.codes = "pt", .name = "portuguese", .tiles = "ç"},
	{.codes = "ro",
	 .name = "romanian",
	 .letters = "ă â î ș ț",
	 .variants = "ş:ș ţ:ț"},
	{.codes = "ru", .name = "russian"},
	{.codes = "sk",
	 .name = "slovak",
	 .letters = "á ä č ď é í ĺ ľ ň ó ô ŕ š ť ú ý ž"},
	{.codes = "sl", .name = "slovenian", .letters = "č š ž"},
	{.codes = "sv", .name = "swedish", .letters = "å ä ö"},
	{.codes = "tr",
	 .name = "turkish",
	 .letters = "ç ğ ı ö ş ü",
	 .dotless_i = true},
	{.codes = "uk", .name = "ukrainian", .letters = "ї"},
	{.codes = "vi", .name = "vietnamese", .letters = "ă â đ ê ô ơ ư"},
	{.codes = "zh", .name = "chinese"},
	{.name = NULL},
};

AnaText
ana_take_word(const char **list)
{
	const char *start = *list ? *list + strspn(*list, " ") : "";
	size_t size = strcspn(start, " ");

	*list = start + size;
	return (AnaText){(const uint8_t *) start, size};
}

static bool
is_listed(const char *list, AnaText name)
{
	for (AnaText word; (word = ana_take_word(&list)).size > 0;)
	{
		if (ana_is_name(name, word))
			return true;
	}
	return false;
}

const AnaLanguage *
ana_find_language(AnaText tag)
{
	AnaText name = {tag.bytes, 0};

	while (name.size < tag.size && tag.bytes[name.size] != '-' &&
		   tag.bytes[name.size] != '_')
		name.size++;
	for (const AnaLanguage *language = ana_languages; language->name;
		 language++)
	{
		if (is_listed(language->codes, name) ||
			is_listed(language->name, name))
			return language;
	}
	return NULL;
}
