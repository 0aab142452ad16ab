/* Abdel-Aziz et al.: a switched reluctance machine with conducting screens between its rotor poles.
 * Equation numbers in this folder are the paper's. */
#pragma once

#include "validation/benchmark.h"
#include "validation/published.h"

#define MILLIHENRY 1e-3                   /* H */
#define ABDEL_AZIZ_STEEL "{bh: M270-35A}" /* assumed, wherever the iron saturates */

extern const AnalyticalModel MODEL_ABDEL_AZIZ, MODEL_ABDEL_AZIZ_SIZING;
extern const Benchmark BENCHMARK_ABDEL_AZIZ_TUBES, BENCHMARK_ABDEL_AZIZ_SIZING,
    BENCHMARK_ABDEL_AZIZ_FE;

/* The flux tubes' inductance, in H, for a row of abdel_aziz/machines.csv. */
Status abdel_aziz_tubes(Scope *scope, const AnalyticalModel *model, const Published *machines,
                        int index, double *inductance);

/* Solves the design at several currents; `tube_inductance` is that of its flux tubes. */
Status abdel_aziz_draw(Scope *scope, Validation *validation, double tube_inductance);
