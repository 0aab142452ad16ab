/* A symmetric matrix as a list of entries. The matrix is U + Uᵀ, where U is the sum of the entries,
 * so a diagonal value is stored halved. Two nodes of a triangle may then share an unknown without
 * any special case. */
#pragma once

#include "core/scope.h"

typedef struct {
    int row, column;
} Coordinate;

typedef struct {
    int count;
    Coordinate *at;
    double *value;
} Sparse;

Status sparse_create(Scope *scope, int capacity, Sparse *matrix);
/* product += matrix × vector */
void sparse_multiply_add(const Sparse *matrix, const double *vector, double *product);
/* The entries of a triangle's upper half: (0,0), (0,1), ..., (1,1), ... */
static inline int sparse_entries_of(int node_count) {
    return node_count * (node_count + 1) / 2;
}
/* Writes the coordinates of those entries. */
void sparse_list_entries(const int *unknowns, int node_count, Coordinate *at);

/* Sorts coordinates into the columns of an upper triangle, and merges repeats. */
typedef struct {
    int size;
    int *column_start; /* size + 1 */
    int *row;
    int *slot; /* for each coordinate: its place in `row`, or one past the end if it lies outside */
    int *bucket, *last_seen; /* workspace */
} Pattern;

Status pattern_create(Scope *scope, int size, int capacity, Pattern *pattern);
/* `place` renumbers the indices first, unless it is NULL. Indices from `size` on lie outside. */
void pattern_build(Pattern *pattern, const Coordinate *at, int count, const int *place);
