/* Evaluates the designs of a study, keeping each in a journal as it is finished. */
#pragma once

#include "analysis/evaluator.h"
#include "analysis/run.h"
#include "core/journal.h"
#include "postproc/study_table.h"

typedef struct {
    Scope *scope;
    const Study *study;
    const Evaluator *evaluator;
    const RunOptions *options;
    Journal *journal; /* or NULL */
    uint64_t fingerprint;
    double *numbers; /* for each design, its number for each variable */
    DesignTable table;
    int evaluated_count, mesh_count; /* by this run, as against resumed */
    void *record;                    /* room for one */
    struct DesignBench *bench;       /* for designs that come one at a time */
} Designs;

/* Given the first four fields and the variables' keys in `table.variables`, makes room for the most
 * designs that the study can have. */
Status designs_create(Designs *designs, int capacity);
/* Bytes that a journal needs for each design. */
size_t designs_record_size(const Designs *designs);

/* Where the numbers of the next designs go. */
static inline double *designs_next(const Designs *designs) {
    return &designs->numbers[designs->table.count * designs->study->variable_count];
}

/* Adds the next `count` designs to the table. Several are shared among threads and ranks; one alone
 * has its positions shared among threads. */
Status designs_evaluate(Designs *designs, int count);
