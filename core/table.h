/* Reads a table of numbers as people save them: B-H curves, loss data, currents, and the curves
 * given to `compare`. docs/tables.md lists the accepted forms. */
#pragma once

#include "core/file.h"

typedef struct {
    const char *heading; /* as written, without quotes; "" when the table has none */
    const char *name;    /* the heading without its bracketed unit: "H" of "H (A/m)" */
    const char *unit;    /* "A/m" of "H (A/m)"; or "" */
    double *values;      /* finite; NaN only for an empty cell of a sparse table */
} TableColumn;

typedef struct {
    const char *path;
    int row_count, column_count;
    TableColumn *columns;
    int *lines;           /* each row's line in the file, for messages */
    const char *preamble; /* the text above the first row */
} Table;

typedef enum { TABLE_FULL, TABLE_SPARSE /* cells may be empty */ } TableFill;

/* The table has at least one row and two columns. Columns of text are left out. */
Status table_parse(Scope *scope, const InputFile *file, TableFill fill, Table *table);
