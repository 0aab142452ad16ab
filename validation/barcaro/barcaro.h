/* Barcaro's thesis on interior permanent magnet machines. Equation, table and figure numbers in
 * this folder are the thesis's. */
#pragma once

#include "core/result.h"
#include "validation/barcaro/performance.h"
#include "validation/benchmark.h"

extern const AnalyticalModel MODEL_BARCARO;
extern const Benchmark BENCHMARK_BARCARO_NETWORK, BENCHMARK_BARCARO_SLOTLESS,
    BENCHMARK_BARCARO_WINDINGS, BENCHMARK_BARCARO_DUAL_WINDING, BENCHMARK_BARCARO_COUPLING;

/* The machine that the model's keys describe, from YAML text; "{}" is that of Table 4.3. */
Status barcaro_machine(Scope *scope, const char *yaml, BarrierMachine *machine);

/* The torque harmonics of figs 4.6 to 4.10, as electrical orders. */
enum { MAP_ORDER_COUNT = 5 };
extern const int MAP_ORDERS[MAP_ORDER_COUNT];

/* The network beside the slotless FE model of section 4.1, over one period of the torque. */
enum { SLOTLESS_STEPS = 60, SLOTLESS_TEETH = 2, TOOTH_STEPS = 6 * SLOTLESS_STEPS };
enum { BY_NETWORK, BY_FE };

typedef struct {
    const char *name;
    BarrierMachine machine;
    const BarrierNetwork *network;
    Result fe;
    double torque[2][SLOTLESS_STEPS];             /* BY_NETWORK or BY_FE */
    double teeth[2][SLOTLESS_TEETH][TOOTH_STEPS]; /* T, over an electrical cycle */
} SlotlessComparison;

Status barcaro_draw_slotless_torque(Scope *scope, Validation *validation,
                                    const SlotlessComparison *comparison, char panel);
/* For the rotor with one barrier. */
Status barcaro_draw_slotless_fields(Scope *scope, Validation *validation,
                                    const SlotlessComparison *comparison);
/* `machaon` is the optimum of section 4.4.2. */
Status barcaro_draw_network(Scope *scope, Validation *validation, const BarrierMachine *machaon);
