/* Ma et al.: a doubly salient synchronous reluctance machine with four tooth-coil windings.
 * Equation numbers in this folder are the paper's. */
#pragma once

#include "postproc/harmonics.h"
#include "validation/benchmark.h"

/* Double or single layer; conventional or mutually coupled. */
typedef enum { MA_DLC, MA_DLMC, MA_SLC, MA_SLMC, MA_WINDING_COUNT } MaWinding;

extern const AnalyticalModel MODEL_MA;
extern const Benchmark BENCHMARK_MA_FIELD, BENCHMARK_MA_TORQUE;

/* A winding's name in the paper, and its bundled case. */
typedef struct {
    const char *name, *case_file;
} MaCase;

extern const MaCase MA_CASES[MA_WINDING_COUNT];

enum { MA_ORDERS = 50 }; /* as many as the paper sums */

/* One winding's FE torque over one period of its ripple. */
typedef struct {
    MaWinding winding;
    Result result;
    Harmonics harmonics;
} MaTorques;
