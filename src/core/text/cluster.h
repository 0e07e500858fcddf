/*
 * cluster.h
 *	  Units under the "graphemes" option.
 */
#ifndef ANA_CLUSTER_H
#define ANA_CLUSTER_H

#include "core/text/unit.h"

extern bool ana_read_cluster(AnaReader *reader, AnaUnit *unit);

#endif
