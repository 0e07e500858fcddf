/*
 * stream.h
 *	  The plan node "Anagram Scan", which streams the rows of a call in FROM.
 *
 * It is a CustomScan without a relation.  custom_exprs has the call, and
 * custom_scan_tlist its columns.  custom_private has one integer, which says
 * whether the last of those is for WITH ORDINALITY.
 */
#ifndef ANA_PG_STREAM_H
#define ANA_PG_STREAM_H

#include "nodes/extensible.h"

extern const CustomScanMethods ana_stream_methods;

#endif
