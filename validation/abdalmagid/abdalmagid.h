/* Abdalmagid et al.: the force waves of a switched reluctance machine, made from one stroke.
 * Equation numbers in this folder are the paper's. */
#pragma once

#include "validation/abdalmagid/waves.h"
#include "validation/benchmark.h"
#include "validation/published.h"

extern const AnalyticalModel MODEL_ABDALMAGID;
extern const Benchmark BENCHMARK_ABDALMAGID_RULES, BENCHMARK_ABDALMAGID_FE;

/* What the model says of one machine. */
typedef struct {
    const char *name;      /* such as "6/4" */
    const char *case_file; /* the bundled machine with these poles */
    ModelOutputs outputs;
    Sheet orders;
} Rules;

/* For the poles on a row of one of the paper's tables. */
Status abdalmagid_rules(Scope *scope, const AnalyticalModel *model, const Published *table, int row,
                        Rules *rules);

/* One machine's force spectrum in one frame, and the errors of the shorter ways to it. */
typedef struct {
    Frame frame;
    WaveSpectrum revolution, period;
    WaveSpectrum period_error, stroke_error, regenerated_error;
} Spectra;

Status abdalmagid_draw_wave(Scope *scope, Validation *validation);
/* The figures that a line of abdalmagid/tables_5_to_10.csv names. */
Status abdalmagid_draw_spectra(Scope *scope, Validation *validation, const Published *paper,
                               int line, const char *machine, const Spectra *spectra);
