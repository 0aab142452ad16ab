/* Where a mesh's error lies: on each triangle, the energy of the difference between the solution on
 * its four children and that solution's interpolant on the triangle itself. */
#pragma once

#include "solver/problem.h"

typedef struct {
    const Problem *fine;
    int triangle_count;
    int (*children)[4][6]; /* for each coarse triangle, the fine nodes of each child */
    int *first_child;      /* one of those children, for its material */
    double *energy;        /* of the latest solution */
    double *share;         /* the largest part of any solution's error that each triangle holds */
} ErrorIndicator;

/* The fine problem's mesh is the coarse one quartered. */
Status error_indicator_create(Scope *scope, const Mesh *coarse, const Problem *fine,
                              ErrorIndicator *indicator);
/* Shares out one position's error, given the potential at the fine mesh's nodes. */
void error_indicator_add(ErrorIndicator *indicator, const double *potentials, double error);
/* Marks the fewest triangles that hold this fraction of the shares. */
Status error_indicator_mark(Scope *scope, const ErrorIndicator *indicator, double fraction,
                            bool **marked);
