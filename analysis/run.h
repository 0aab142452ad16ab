/* One run: from a machine to the result file of its case's sweep. */
#pragma once

#include "analysis/cluster.h"
#include "analysis/machine.h"
#include "postproc/average.h"

typedef struct {
    const char *output;
    int threads; /* 0 for every core */
    bool resume;
    Cluster *cluster; /* or NULL */
} RunOptions;

typedef struct {
    int solved_count; /* positions solved, now or before resuming; the rest are regenerated */
    int resumed_count;
    int iterations; /* in all */
    Waveform torque;
    double *flux_linkage; /* of each phase at the first position */
    double peak_force, peak_flux_linkage, peak_b, beyond_table;
} RunSummary;

Status run_machine(Scope *scope, const Machine *machine, const RunOptions *options,
                   RunSummary *summary);
