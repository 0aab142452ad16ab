/* Barcaro's thesis on interior permanent magnet machines. Equation, table and figure numbers in
 * this folder are the thesis's. */
#pragma once

#include "validation/barcaro/performance.h"
#include "validation/benchmark.h"

extern const AnalyticalModel MODEL_BARCARO;
extern const Benchmark BENCHMARK_BARCARO_NETWORK;

/* The machine that the model's keys describe, from YAML text; "{}" is that of Table 4.3. */
Status barcaro_machine(Scope *scope, const char *yaml, BarrierMachine *machine);

/* The torque harmonics of figs 4.6 to 4.10, as electrical orders. */
enum { MAP_ORDER_COUNT = 5 };
extern const int MAP_ORDERS[MAP_ORDER_COUNT];
