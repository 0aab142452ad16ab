/* Helpers for filling a Sheet with many numbers. */
#pragma once

#include "core/constants.h"
#include "core/sheet.h"

/* Refuses more rows than a sheet should hold. */
Status table_check_size(Scope *scope, double rows, int columns);
/* A column named by a format, such as "flux_linkage_%s". */
Status table_column(Sheet *sheet, const char *unit, const char *format, ...) PRINTF_LIKE(3);
void table_numbers(Sheet *sheet, const double *values, int count);
#define TABLE_CELLS(sheet, ...)                                                                    \
    table_numbers((sheet), (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__})))

/* Marks the `most` highest scores, but none under a thousandth of the top. With 0 it marks all. */
Status table_choose(Scope *scope, const double *scores, int count, int most, bool **is_chosen);
