#include "validation/topic.h"

#include "validation/exact/exact.h"

static const Benchmark *const BENCHMARKS[] = {&BENCHMARK_EXACT_COAXIAL, &BENCHMARK_EXACT_CYLINDER,
                                              NULL};

const Topic TOPIC_EXACT = {.name = "exact",
                           .citation = "Solutions in closed form, derived in validation/exact/",
                           .benchmarks = BENCHMARKS};
