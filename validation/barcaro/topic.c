#include "validation/topic.h"
#include "validation/barcaro/barcaro.h"

static const AnalyticalModel *const MODELS[] = {&MODEL_BARCARO, NULL};
static const Benchmark *const BENCHMARKS[] = {
    &BENCHMARK_BARCARO_NETWORK,      &BENCHMARK_BARCARO_SLOTLESS, &BENCHMARK_BARCARO_WINDINGS,
    &BENCHMARK_BARCARO_DUAL_WINDING, &BENCHMARK_BARCARO_COUPLING, NULL};

const Topic TOPIC_BARCARO = {
    .name = "barcaro",
    .citation = "M. Barcaro, Design and Analysis of Interior Permanent Magnet Synchronous Machines "
                "for Electric Vehicles, PhD thesis, University of Padova, 2011",
    .models = MODELS,
    .benchmarks = BENCHMARKS};
