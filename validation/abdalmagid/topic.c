#include "validation/topic.h"

#include "validation/abdalmagid/abdalmagid.h"

static const AnalyticalModel *const MODELS[] = {&MODEL_ABDALMAGID, NULL};
static const Benchmark *const BENCHMARKS[] = {&BENCHMARK_ABDALMAGID_RULES, &BENCHMARK_ABDALMAGID_FE,
                                              NULL};

const Topic TOPIC_ABDALMAGID = {
    .name = "abdalmagid",
    .citation = "M. Abdalmagid, M. H. Bakr and A. Emadi, A new technique for radial and tangential "
                "force calculation time reduction for the optimization process of SRMs",
    .models = MODELS,
    .benchmarks = BENCHMARKS};
