/* Problems with solutions in closed form. Their cases are in validation/data/exact/. */
#pragma once

#include "validation/benchmark.h"

/* Of each value: well under what a machine needs, and within reach of a mesh that solves at once.
 */
#define EXACT_TOLERANCE 1e-4

extern const Benchmark BENCHMARK_EXACT_CYLINDER, BENCHMARK_EXACT_COAXIAL;
