/*
 * encoding.c
 *	  The database's encoding, described for the core.
 *
 * We call PostgreSQL's conversion procedures directly.  Its usual entry points
 * find them through search_path, on which an immutable function must not
 * depend, and raise an error for a character that has no equivalent.
 */
#include "postgres.h"

#include "catalog/pg_conversion.h"
#include "catalog/pg_namespace.h"
#include "fmgr.h"
#include "mb/pg_wchar.h"
#include "utils/memutils.h"

#include "pg/host/encoding.h"

#define CONVERTED_BYTES (ANA_MAX_CHAR_BYTES * MAX_CONVERSION_GROWTH + 1)

/* Enough to give each two-byte EUC character a place of its own */
#define CACHE_SIZE (1 << 14)

typedef struct Conversion
{
	FmgrInfo proc;
	int from;
	int to;
} Conversion;

typedef struct CachedChar
{
	uint32 code;
	AnaPoints points;
} CachedChar;

static const AnaCharset utf8 = {.encoding = ANA_UTF8};
static const AnaCharset *database = NULL;
static Conversion to_utf8;
static Conversion from_utf8;
static CachedChar *cache;

static bool
find_conversion(Conversion *conversion, int from, int to)
{
	Oid proc = FindDefaultConversion(PG_CATALOG_NAMESPACE, from, to);

	if (!OidIsValid(proc))
		return false;
	fmgr_info_cxt(proc, &conversion->proc, TopMemoryContext);
	conversion->from = from;
	conversion->to = to;
	return true;
}

/* Convert one character into at most two; into zeroes if that fails. */
static AnaPoints
convert(Conversion *conversion, const AnaCharset *from, const AnaCharset *to,
		uint32 code)
{
	uint8 source[ANA_MAX_CHAR_BYTES + 1] = {0};
	uint8 converted[CONVERTED_BYTES];
	int length = ana_encode(from, code, source);
	AnaPoints result = {0, 0};
	AnaText output;
	size_t offset = 0;

	if (DatumGetInt32(FunctionCall6(
			&conversion->proc, Int32GetDatum(conversion->from),
			Int32GetDatum(conversion->to), PointerGetDatum(source),
			PointerGetDatum(converted), Int32GetDatum(length),
			BoolGetDatum(true))) != length)
		return result;

	output = (AnaText){converted, strlen((char *) converted)};
	if (offset < output.size)
		result.first = ana_decode(to, output, &offset);
	if (offset < output.size)
		result.second = ana_decode(to, output, &offset);
	return result;
}

static AnaPoints
to_unicode(uint32_t code)
{
	uint32 place = (code & 0x7F) | (code >> 1 & 0x3F80);
	CachedChar *entry = &cache[(place ^ code >> 16) % CACHE_SIZE];

	if (entry->code != code)
		*entry = (CachedChar){code, convert(&to_utf8, database, &utf8, code)};
	return entry->points;
}

static uint32_t
from_unicode(uint32_t point)
{
	return convert(&from_utf8, &utf8, database, point).first;
}

static const AnaCharset *
describe_encoding(int encoding)
{
	static AnaCharset charset;

	if (encoding == PG_UTF8)
		return &utf8;

	charset.encoding =
		pg_encoding_max_length(encoding) > 1 ? ANA_MULTIBYTE : ANA_SINGLE_BYTE;
	for (int byte = 0; byte <= PG_UINT8_MAX; byte++)
	{
		char lead[ANA_MAX_CHAR_BYTES] = {(char) byte};

		charset.length_of[byte] = (uint8) pg_encoding_mblen(encoding, lead);
	}

	if (find_conversion(&to_utf8, encoding, PG_UTF8) &&
		find_conversion(&from_utf8, PG_UTF8, encoding))
	{
		cache = MemoryContextAllocZero(TopMemoryContext,
									   CACHE_SIZE * sizeof(CachedChar));
		charset.to_unicode = to_unicode;
		charset.from_unicode = from_unicode;
	}
	return &charset;
}

const AnaCharset *
ana_database_charset(void)
{
	if (database == NULL)
		database = describe_encoding(GetDatabaseEncoding());
	return database;
}

/* SQL_ASCII passes: it has the properties of ASCII, and knows no others. */
bool
ana_database_has_unicode(void)
{
	return ana_database_charset()->to_unicode != NULL ||
		   GetDatabaseEncoding() == PG_UTF8 ||
		   GetDatabaseEncoding() == PG_SQL_ASCII;
}
