#include "postproc/table_filling.h"

#include "postproc/period.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const double MOST_CELLS = 3e7;

Status table_check_size(Scope *scope, double rows, int columns) {
    if (rows * columns > MOST_CELLS)
        return FAIL(scope, STATUS_INPUT,
                    "the table would have %.0f rows; ask for less, such as one position with "
                    "--angle or fewer --orders",
                    rows);
    return STATUS_OK;
}

Status table_column(Sheet *sheet, const char *unit, const char *format, ...) {
    char *name;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&name, format, arguments);
    va_end(arguments);
    if (length < 0)
        return FAIL(sheet->scope, STATUS_SYSTEM, "out of memory");
    sheet_column(sheet, name, unit);
    free(name);
    return STATUS_OK;
}

void table_numbers(Sheet *sheet, const double *values, int count) {
    for (int i = 0; i < count; i++)
        sheet_number(sheet, values[i]);
}

Status table_choose(Scope *scope, const double *scores, int count, int most, bool **is_chosen) {
    int *rising;
    NEW(scope, *is_chosen, count);
    TRY(period_sort(scope, scores, count, &rising));
    for (int i = 0; i < count; i++)
        (*is_chosen)[rising[i]] =
            most == 0 ||
            (i >= count - most && scores[rising[i]] > 1e-3 * scores[rising[count - 1]]);
    return STATUS_OK;
}
