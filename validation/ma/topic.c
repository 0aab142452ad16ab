#include "validation/topic.h"

#include "validation/ma/ma.h"

const MaCase MA_CASES[MA_WINDING_COUNT] = {{"DLC", "geometries/ma_12_8.yaml"},
                                           {"DLMC", "geometries/ma_12_8_dlmc.yaml"},
                                           {"SLC", "geometries/ma_12_8_slc.yaml"},
                                           {"SLMC", "geometries/ma_12_8_slmc.yaml"}};

static const AnalyticalModel *const MODELS[] = {&MODEL_MA, NULL};
static const Benchmark *const BENCHMARKS[] = {&BENCHMARK_MA_FIELD, &BENCHMARK_MA_TORQUE, NULL};

const Topic TOPIC_MA = {
    .name = "ma",
    .citation = "X. Y. Ma, G. J. Li, G. W. Jewell and Z. Q. Zhu, Quantitative analysis of "
                "contribution of airgap field harmonics to torque production in 3-phase "
                "12-slot/8-pole doubly-salient synchronous reluctance machines, IEEE Transactions "
                "on Magnetics 54(9), 2018",
    .models = MODELS,
    .benchmarks = BENCHMARKS};
