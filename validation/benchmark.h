/* A benchmark computes numbers afresh and sets each beside its reference, as one row.
 *
 * Every row obeys one rule: it passes when |computed - reference| <= tolerance. So a claim that an
 * error stays under 5 % has reference 0 and tolerance 5, and a trend has reference 1 (true). */
#pragma once

#include "validation/model.h"

typedef enum { ROW_PASS, ROW_FAIL, ROW_DIFFERS } RowStatus;

typedef struct {
    const char *unit; /* SI, "deg" or "%"; NULL for a pure number */
    double reference, computed;
    double tolerance; /* in `unit` */
    double relative;  /* a fraction of |reference| that is added to `tolerance` */
    /* Why this number is known not to reproduce. With it, a miss is `differs` and is not gated. */
    const char *differs;
    const char *note;
    bool calibrated; /* an input was fitted to the reference, so agreement proves less */

    /* Set by validation_row, which also folds `relative` into `tolerance`. */
    const char *benchmark, *quantity;
    RowStatus status;
} Row;

typedef struct {
    const char *benchmark, *file, *caption;
} ReportFigure;

typedef struct Benchmark Benchmark;

/* What a run of benchmarks gathers. Start it as `Validation validation = {.scope = scope};`. */
typedef struct {
    Scope *scope;
    int threads;                /* for FE solves; 0 is every core */
    const char *report;         /* the folder for figures, or NULL when none are wanted */
    const Benchmark *benchmark; /* the one that is running */
    Row *rows;
    ReportFigure *figures;
    int row_count, figure_count;
} Validation;

struct Benchmark {
    const char *name;             /* its topic's name, alone or followed by "_something" */
    const char *summary;          /* one line: what is compared with what */
    bool quick;                   /* it takes a second or two at most, and runs in CI */
    const AnalyticalModel *model; /* the analytical model under test, or NULL */
    /* `scope` is closed afterwards; rows and figures are copied out of it. */
    Status (*run)(Scope *scope, Validation *validation);
};

Status benchmark_run(const Benchmark *benchmark, Validation *validation);

/* Judges and records a row; `format` names the quantity. A value that is not finite is an error. */
Status validation_row(Validation *validation, Row row, const char *format, ...) PRINTF_LIKE(3);
/* A row for a statement, such as a trend, that should be true. */
static inline Row row_claim(bool holds) {
    return (Row){.reference = 1, .computed = holds};
}
int validation_count(const Validation *validation, RowStatus status);
const char *row_status_name(RowStatus status);

/* Lists a figure in the report and gives the path to draw it at. Call it only when
 * validation->report is set. `file` is a name such as "ma_11a.svg"; the caption starts with the
 * paper's figure number. */
Status validation_figure(Validation *validation, const char *file, const char *caption,
                         const char **path);
