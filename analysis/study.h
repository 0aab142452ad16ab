/* One study: from its file to the stored table of designs. */
#pragma once

#include "analysis/evaluator.h"
#include "analysis/run.h"

typedef struct {
    int evaluated_count, mesh_count; /* by this run; resumed designs are not counted */
    bool is_infeasible; /* there are constraints or objectives, and no design meets them */
} StudySummary;

/* A design that fails is recorded with its reason. If every design fails, so does the study. */
Status study_run(Scope *scope, const Study *study, const Evaluator *evaluator,
                 const RunOptions *options, StudySummary *summary);
