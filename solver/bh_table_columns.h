/* Which columns of a B-H table are which, and in what units. Part of solver/bh_table.h. */
#pragma once

#include "core/case.h"
#include "core/table.h"

typedef struct {
    double h; /* A/m */
    double b; /* T: B, or J in a table of polarisation */
    int line;
} BhRow;

typedef struct {
    const char *path;
    BhRow *rows;
    int count;
    bool is_polarisation;
    bool order_assumed, h_unit_assumed, b_unit_assumed; /* to be checked against the values */
} BhRows;

/* How every message about an unclear table ends. */
#define BH_ADVICE                                                                                  \
    "head the columns, as in 'H (A/m), B (T)', or give the material `columns: [H, B]` and "        \
    "`units: [A/m, T]`, each as the table has them"

Status bh_table_read_columns(Scope *scope, const MaterialSpec *material, const Table *table,
                             BhRows *rows);
