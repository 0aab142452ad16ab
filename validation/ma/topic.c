#include "validation/topic.h"

#include "validation/ma/ma.h"

static const AnalyticalModel *const MODELS[] = {&MODEL_MA, NULL};
static const Benchmark *const BENCHMARKS[] = {NULL};

const Topic TOPIC_MA = {
    .name = "ma",
    .citation = "X. Y. Ma, G. J. Li, G. W. Jewell and Z. Q. Zhu, Quantitative analysis of "
                "contribution of airgap field harmonics to torque production in 3-phase "
                "12-slot/8-pole doubly-salient synchronous reluctance machines, IEEE Transactions "
                "on Magnetics 54(9), 2018",
    .models = MODELS,
    .benchmarks = BENCHMARKS};
