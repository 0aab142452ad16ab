/* The tables of reference values under validation/data/: lines of comma-separated numbers and
 * words, without quoting, under one line of headings. Lines that start with # give the citation. */
#pragma once

#include "core/scope.h"

typedef struct {
    int row_count, column_count;
    const char **cells; /* the headings, then each row */
} Published;

/* `name` is relative to validation/data/, such as "ma/table_5.csv". */
Status published_read(Scope *scope, const char *name, Published *table);
/* "" for an empty cell or an unknown heading. */
const char *published_text(const Published *table, int row, const char *heading);
/* NaN unless the cell holds a number. */
double published_number(const Published *table, int row, const char *heading);
