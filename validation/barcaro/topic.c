#include "validation/topic.h"
#include "validation/barcaro/barcaro.h"

static const AnalyticalModel *const MODELS[] = {&MODEL_BARCARO, NULL};
static const Benchmark *const BENCHMARKS[] = {&BENCHMARK_BARCARO_NETWORK, NULL};

const Topic TOPIC_BARCARO = {
    .name = "barcaro",
    .citation = "M. Barcaro, Design and Analysis of Interior Permanent Magnet Synchronous Machines "
                "for Electric Vehicles, PhD thesis, University of Padova, 2011",
    .models = MODELS,
    .benchmarks = BENCHMARKS};
