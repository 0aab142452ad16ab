/* HDF5 files of plain arrays and strings. Only this module knows the library. Paths are absolute,
 * such as "/sweep/torque"; groups are made as needed. Use it from one thread at a time. */
#pragma once

#include "core/scope.h"

typedef struct Store Store;

typedef enum { STORE_DOUBLE, STORE_INT } StoreType;

typedef struct {
    int rank;
    int size[4];
} Shape;

#define SHAPE1(a) ((Shape){1, {(a)}})
#define SHAPE2(a, b) ((Shape){2, {(a), (b)}})
#define SHAPE3(a, b, c) ((Shape){3, {(a), (b), (c)}})
#define SHAPE4(a, b, c, d) ((Shape){4, {(a), (b), (c), (d)}})

/* `kind` is "sweep" for a run's result; other jobs name their own. The file takes its name only
 * at store_commit, so until then an earlier one stays whole. */
Status store_create(Scope *scope, const char *path, const char *kind, Store **created);
Status store_commit(Store *store);
/* Refuses a file that is damaged, foreign, of another kind (unless `kind` is NULL) or of a newer
 * format. It stays open until the scope closes. */
Status store_open(Scope *scope, const char *path, const char *kind, Store **opened);

/* Closes it sooner. What was read from it stays. */
void store_close(Store *store);

/* By HDF5's signature, or by its name, so that a damaged one is not read as something else. */
bool store_is_one(const char *path);

/* `units` may be NULL. So may `values`, to fill the array later with store_write_row. */
Status store_write(Store *store, const char *path, StoreType type, Shape shape, const char *units,
                   const void *values);
Status store_write_row(Store *store, const char *path, StoreType type, int row, const void *values);
Status store_write_strings(Store *store, const char *path, const char *const *strings, int count);
Status store_write_text(Store *store, const char *path, const char *text);
Status store_write_bytes(Store *store, const char *path, const void *bytes, size_t size);
/* Attributes of an existing group or dataset. */
Status store_set_number(Store *store, const char *path, const char *name, StoreType type,
                        double value);
Status store_set_text(Store *store, const char *path, const char *name, const char *text);

/* Reading allocates in the store's scope. Sizes of -1 in `shape` are filled in; the others must
 * match the file. Doubles must be finite. */
bool store_has(Store *store, const char *path);
Status store_shape(Store *store, const char *path, Shape *shape);
Status store_read_doubles(Store *store, const char *path, Shape *shape, double **values);
/* The same where NaN marks what is missing. */
Status store_read_sparse(Store *store, const char *path, Shape *shape, double **values);
Status store_read_ints(Store *store, const char *path, Shape *shape, int **values);
/* One row of `count` doubles in all, into the caller's array. */
Status store_read_row(Store *store, const char *path, int row, int count, double *values);
Status store_read_strings(Store *store, const char *path, const char ***strings, int *count);
Status store_read_text(Store *store, const char *path, const char **text);
Status store_read_bytes(Store *store, const char *path, const char **bytes, size_t *size);
Status store_get_number(Store *store, const char *path, const char *name, double *value);
Status store_get_text(Store *store, const char *path, const char *name, const char **text);
