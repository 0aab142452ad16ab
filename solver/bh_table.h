/* A material's B-H table, in SI and fit to interpolate. */
#pragma once

#include "core/case.h"

/* The first point is the origin. H and B rise strictly, and B - μ0 H never falls. */
typedef struct {
    int count; /* at least 2 */
    double *h, *b;
} BhPoints;

/* Reads material->bh_file. Small flaws are repaired, with a warning; others are refused. */
Status bh_table_read(Scope *scope, const MaterialSpec *material, BhPoints *points);
