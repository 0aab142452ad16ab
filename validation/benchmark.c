#include "validation/benchmark.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Status benchmark_run(const Benchmark *benchmark, Validation *validation) {
    Scope *scope;
    TRY(scope_open(validation->scope, &scope));
    validation->benchmark = benchmark;
    const Status status = benchmark->run(scope, validation);
    scope_close(scope);
    if (status != STATUS_OK && status != STATUS_CANCELLED)
        scope_explain(validation->scope, "benchmark %s: %s", benchmark->name,
                      scope_message(validation->scope));
    return status;
}

/* Replaces a string, which may be NULL, with a copy that outlives the benchmark. */
static Status keep(Validation *validation, const char **string) {
    return *string ? text_format(validation->scope, string, "%s", *string) : STATUS_OK;
}

Status validation_row(Validation *validation, Row row, const char *format, ...) {
    char quantity[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(quantity, sizeof quantity, format, arguments);
    va_end(arguments);

    row.benchmark = validation->benchmark->name;
    row.quantity = quantity;
    row.tolerance += row.relative * fabs(row.reference);
    if (!isfinite(row.reference) || !isfinite(row.computed) || !isfinite(row.tolerance))
        return FAIL(validation->scope, STATUS_INPUT,
                    "%s: a value is missing (reference %g, computed %g); reinstall fesolve if "
                    "its data files were changed",
                    quantity, row.reference, row.computed);
    if (fabs(row.computed - row.reference) <= row.tolerance)
        row.status = ROW_PASS;
    else
        row.status = row.differs ? ROW_DIFFERS : ROW_FAIL;

    TRY(keep(validation, &row.quantity));
    TRY(keep(validation, &row.unit));
    TRY(keep(validation, &row.differs));
    TRY(keep(validation, &row.note));
    RESIZE(validation->scope, validation->rows, validation->row_count + 1);
    validation->rows[validation->row_count++] = row;
    return STATUS_OK;
}

int validation_count(const Validation *validation, RowStatus status) {
    int count = 0;
    for (int i = 0; i < validation->row_count; i++)
        count += validation->rows[i].status == status;
    return count;
}

const char *row_status_name(RowStatus status) {
    static const char *const NAMES[] = {"pass", "fail", "differs"};
    return NAMES[status];
}

Status validation_figure(Validation *validation, const char *file, const char *caption,
                         const char **path) {
    TRY(keep(validation, &file));
    TRY(keep(validation, &caption));
    RESIZE(validation->scope, validation->figures, validation->figure_count + 1);
    int at = validation->figure_count++; /* kept in the order of their numbers */
    for (; at > 0 && strverscmp(validation->figures[at - 1].file, file) > 0; at--)
        validation->figures[at] = validation->figures[at - 1];
    validation->figures[at] = (ReportFigure){validation->benchmark->name, file, caption};
    return path_join(validation->scope, validation->report, file, path);
}
