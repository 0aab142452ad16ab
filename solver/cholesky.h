/* Sparse Cholesky factorisation. Only this module knows CHOLMOD and AMD. */
#pragma once

#include "solver/sparse.h"

typedef struct Cholesky Cholesky;

/* The first `vertex_count` of the `size` unknowns belong to vertices. A matrix has at most
 * `capacity` entries. */
Status cholesky_create(Scope *scope, int size, int vertex_count, int capacity, Cholesky **created);
/* Orders and analyses a pattern. Entries with an index of `size` or more are left out. `ends` has,
 * for each unknown after the vertices', the unknowns at the ends of its edge. */
Status cholesky_analyse(Cholesky *cholesky, const Coordinate *at, int count,
                        const Coordinate *ends);
/* Factors values on that pattern, held as in a Sparse.  */
Status cholesky_factor(Cholesky *cholesky, const double *values);
Status cholesky_solve(Cholesky *cholesky, const double *right, double *solution);
