/* The tables and figures that follow from a flux map. */
#pragma once

#include "postproc/document.h"
#include "postproc/flux_map.h"

/* The converter's, for a dq map. NaN where one is not given. */
typedef struct {
    double voltage, current; /* peak, of one phase */
    double rpm;              /* the highest speed */
} Ratings;

Status map_describe_reluctance(const FluxMap *map, Document *document);
Status map_describe_dq(const FluxMap *map, Ratings ratings, Document *document);
