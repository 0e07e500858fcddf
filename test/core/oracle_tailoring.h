/*
 * oracle_tailoring.h
 *	  What oracle_units.c and oracle_tailoring.c need of each other.
 */
#ifndef ORACLE_TAILORING_H
#define ORACLE_TAILORING_H

#include "core/oracle.h"

typedef enum PieceKind
{
	LETTER,
	GAP, /* something skipped */
	BLANK
} PieceKind;

/* A cluster on its way through the steps, or what has come of it */
typedef struct Piece
{
	PieceKind kind;
	uint32_t *points;
	size_t count;
	size_t first; /* character of the stored cluster */
	size_t end;
} Piece;

typedef struct Pieces
{
	ANA_ARRAY(Piece) all;
	size_t count;
} Pieces;

extern void oracle_append(Oracle *oracle, Pieces *pieces, Piece piece);
extern bool oracle_is_accent(const Oracle *oracle, uint32_t point);
extern bool oracle_is_skipped(const Oracle *oracle, uint32_t point);
extern void oracle_sort_marks(uint32_t *points, size_t count);

/* The stored clusters in NFD.  Fills in the string's characters. */
extern Pieces oracle_clusters(Oracle *oracle, const AnaCharset *charset,
							  AnaText text, uint32_t wildcard,
							  OracleString *string);

/* Take stored clusters through the six steps of docs/languages.md. */
extern Pieces oracle_tailor(Oracle *oracle, Pieces clusters);

#endif
