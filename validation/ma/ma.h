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

typedef struct {
    const char *name;
    const char *model_keys, *case_changes;
    int first_figure;
} MaSupply;

/* One winding's gap field at rotor angle 0, by the model and by FE. */
typedef struct {
    MaWinding winding;
    const MaSupply *supply;
    Sheet wave;                                   /* the model's */
    double br[MA_ORDERS + 1], mmf[MA_ORDERS + 1]; /* the model's, by order */
    Result result;
    double *fe_br; /* by order */
} MaFields;

/* One winding's FE torque over one period of its ripple. */
typedef struct {
    MaWinding winding;
    Result result;
    Harmonics harmonics;
    int driving, braking; /* the orders of the most and the least mean torque */
} MaTorques;

Status ma_draw_fields(Scope *scope, Validation *validation, const MaFields *fields);
Status ma_draw_torques(Scope *scope, Validation *validation,
                       const MaTorques torques[MA_WINDING_COUNT]);
