#include "solver/sparse.h"

#include "core/constants.h"

#include <string.h>

Status sparse_create(Scope *scope, int capacity, Sparse *matrix) {
    matrix->count = capacity;
    NEW(scope, matrix->at, capacity);
    NEW(scope, matrix->value, capacity);
    return STATUS_OK;
}

void sparse_multiply_add(const Sparse *matrix, const double *restrict vector,
                         double *restrict product) {
    for (int i = 0; i < matrix->count; i++) {
        const Coordinate at = matrix->at[i];
        const double value = matrix->value[i];
        product[at.row] += value * vector[at.column];
        product[at.column] += value * vector[at.row];
    }
}

void sparse_list_entries(const int *unknowns, int node_count, Coordinate *at) {
    for (int i = 0; i < node_count; i++)
        for (int j = i; j < node_count; j++)
            *at++ = (Coordinate){unknowns[i], unknowns[j]};
}

Status pattern_create(Scope *scope, int size, int capacity, Pattern *pattern) {
    pattern->size = size;
    NEW(scope, pattern->column_start, size + 2);
    NEW(scope, pattern->row, capacity);
    NEW(scope, pattern->slot, capacity);
    NEW(scope, pattern->bucket, capacity);
    NEW(scope, pattern->last_seen, size);
    return STATUS_OK;
}

static Coordinate placed(Coordinate at, int size, const int *place) {
    if (at.row >= size || at.column >= size)
        return (Coordinate){size, size};
    if (place)
        at = (Coordinate){place[at.row], place[at.column]};
    return (Coordinate){min_int(at.row, at.column), max_int(at.row, at.column)};
}

void pattern_build(Pattern *pattern, const Coordinate *at, int count, const int *place) {
    const int size = pattern->size;
    int *start = pattern->column_start, *slot = pattern->slot;
    /* A counting sort by column, which leaves start[c] at the end of column c. */
    memset(start, 0, (size_t)(size + 2) * sizeof *start);
    for (int i = 0; i < count; i++)
        start[placed(at[i], size, place).column + 1]++;
    for (int c = 0; c < size; c++)
        start[c + 1] += start[c];
    for (int i = 0; i < count; i++) {
        const Coordinate entry = placed(at[i], size, place);
        pattern->bucket[start[entry.column]++] = i;
        slot[i] = entry.row;
    }
    memset(pattern->last_seen, -1, (size_t)size * sizeof(int));
    int filled = 0, next = 0;
    for (int c = 0; c < size; c++) {
        const int end = start[c];
        start[c] = filled;
        for (; next < end; next++) {
            const int i = pattern->bucket[next], row = slot[i];
            if (pattern->last_seen[row] < start[c]) {
                pattern->last_seen[row] = filled;
                pattern->row[filled++] = row;
            }
            slot[i] = pattern->last_seen[row];
        }
    }
    start[size] = filled;
    for (; next < count; next++)
        slot[pattern->bucket[next]] = filled;
}
