#include "solver/cholesky.h"

#include "core/blas.h"
#include "core/constants.h"
#include "solver/vector.h"

#include <amd.h>
#include <cholmod.h>

/* Flops per entry of the factor. Below this, dense blocks save less in factoring than they cost in
 * the twenty solves that follow. */
static const double SUPERNODAL_FROM = 100;

struct Cholesky {
    Scope *scope;
    int size, vertex_count, entry_count;
    Pattern pattern;
    double *values, *permuted;
    int *place; /* of each unknown in the order of elimination */
    int *order, *before_vertex;
    cholmod_common common;
    cholmod_factor *factor;
    cholmod_dense *solution, *work[2];
};

static void release(void *object) {
    Cholesky *cholesky = object;
    cholmod_free_factor(&cholesky->factor, &cholesky->common);
    cholmod_free_dense(&cholesky->solution, &cholesky->common);
    cholmod_free_dense(&cholesky->work[0], &cholesky->common);
    cholmod_free_dense(&cholesky->work[1], &cholesky->common);
    cholmod_finish(&cholesky->common);
}

Status cholesky_create(Scope *scope, int size, int vertex_count, int capacity, Cholesky **created) {
    NEW(scope, *created, 1);
    Cholesky *cholesky = *created;
    *cholesky = (Cholesky){.scope = scope, .size = size, .vertex_count = vertex_count};
    TRY(pattern_create(scope, size, capacity, &cholesky->pattern));
    NEW(scope, cholesky->values, capacity + 1);
    NEW(scope, cholesky->permuted, size);
    NEW(scope, cholesky->place, size);
    NEW(scope, cholesky->order, size);
    NEW(scope, cholesky->before_vertex, vertex_count + 2);

    cholmod_common *common = &cholesky->common;
    cholmod_start(common);
    common->print = 0;
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_NATURAL; /* the matrix is built already permuted */
    common->postorder = false;
    common->grow2 = 0;
    common->supernodal_switch = SUPERNODAL_FROM;
    return scope_defer(scope, release, cholesky);
}

static Status check(const Cholesky *cholesky) {
    if (cholesky->common.status == CHOLMOD_NOT_POSDEF)
        return FAIL(cholesky->scope, STATUS_DIVERGED, "the matrix is not positive definite");
    if (cholesky->common.status < CHOLMOD_OK)
        return FAIL(cholesky->scope, STATUS_SYSTEM,
                    "out of memory while factoring %d unknowns; use a coarser "
                    "mesh, a sector or fewer threads",
                    cholesky->size);
    return STATUS_OK;
}

/* Minimum degree on the vertices alone, a graph a quarter the size. Each edge's unknown then goes
 * just before the first of its two ends. */
static Status order_unknowns(Cholesky *cholesky, const Coordinate *at, int count,
                             const Coordinate *ends) {
    const int vertices = cholesky->vertex_count;
    int *place = cholesky->place, *start = cholesky->before_vertex;
    Pattern graph = cholesky->pattern;
    graph.size = vertices;
    pattern_build(&graph, at, count, NULL);
    if (vertices > 0 &&
        amd_order(vertices, graph.column_start, graph.row, cholesky->order, NULL, NULL) < AMD_OK)
        return FAIL(cholesky->scope, STATUS_SYSTEM, "out of memory while ordering the unknowns");
    for (int rank = 0; rank < vertices; rank++)
        place[cholesky->order[rank]] = rank;
    for (int i = vertices; i < cholesky->size; i++, ends++)
        place[i] = min_int(ends->row < vertices ? place[ends->row] : vertices,
                           ends->column < vertices ? place[ends->column] : vertices);
    memset(start, 0, (size_t)(vertices + 2) * sizeof *start);
    for (int i = 0; i < cholesky->size; i++)
        start[place[i] + 1]++;
    for (int rank = 0; rank < vertices; rank++)
        start[rank + 1] += start[rank];
    for (int i = cholesky->size - 1; i >= 0; i--)
        place[i] = start[place[i]]++;
    return STATUS_OK;
}

static cholmod_sparse view_matrix(const Cholesky *cholesky) {
    const size_t size = (size_t)cholesky->size;
    return (cholmod_sparse){.nrow = size,
                            .ncol = size,
                            .nzmax = (size_t)cholesky->pattern.column_start[size],
                            .p = cholesky->pattern.column_start,
                            .i = cholesky->pattern.row,
                            .x = cholesky->values,
                            .stype = 1,
                            .itype = CHOLMOD_INT,
                            .xtype = CHOLMOD_REAL,
                            .dtype = CHOLMOD_DOUBLE,
                            .packed = true};
}

Status cholesky_analyse(Cholesky *cholesky, const Coordinate *at, int count,
                        const Coordinate *ends) {
    TRY(order_unknowns(cholesky, at, count, ends));
    pattern_build(&cholesky->pattern, at, count, cholesky->place);
    cholesky->entry_count = count;
    cholmod_sparse matrix = view_matrix(cholesky);
    cholmod_free_factor(&cholesky->factor, &cholesky->common);
    cholesky->factor = cholmod_analyze(&matrix, &cholesky->common);

    return check(cholesky);
}

Status cholesky_factor(Cholesky *cholesky, const double *values) {
    const Pattern *pattern = &cholesky->pattern;
    vector_clear(pattern->column_start[cholesky->size] + 1, cholesky->values);
    for (int i = 0; i < cholesky->entry_count; i++)
        cholesky->values[pattern->slot[i]] += values[i];
    for (int column = 0; column < cholesky->size; column++)
        for (int i = pattern->column_start[column]; i < pattern->column_start[column + 1]; i++)
            cholesky->values[i] *= pattern->row[i] == column ? 2 : 1;
    cholmod_sparse matrix = view_matrix(cholesky);
    const cholmod_factor *factor = cholesky->factor;
    if (factor->is_super && !factor->x)
        TRY(blas_prepare(cholesky->scope, (factor->xsize + factor->maxcsize) * sizeof(double)));
    cholmod_factorize(&matrix, cholesky->factor, &cholesky->common);
    return check(cholesky);
}

Status cholesky_solve(Cholesky *cholesky, const double *right, double *solution) {
    const size_t size = (size_t)cholesky->size;
    for (size_t i = 0; i < size; i++)
        cholesky->permuted[cholesky->place[i]] = right[i];
    cholmod_dense permuted = {.nrow = size,
                              .ncol = 1,
                              .nzmax = size,
                              .d = size,
                              .x = cholesky->permuted,
                              .xtype = CHOLMOD_REAL,
                              .dtype = CHOLMOD_DOUBLE};
    cholmod_solve2(CHOLMOD_LDLt, cholesky->factor, &permuted, NULL, &cholesky->solution, NULL,
                   &cholesky->work[0], &cholesky->work[1], &cholesky->common);
    TRY(check(cholesky));
    const double *solved = cholesky->solution->x;
    for (size_t i = 0; i < size; i++)
        solution[i] = solved[cholesky->place[i]];
    return STATUS_OK;
}
