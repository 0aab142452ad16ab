#include "validation/topic.h"

#include "validation/abdel_aziz/abdel_aziz.h"

static const AnalyticalModel *const MODELS[] = {&MODEL_ABDEL_AZIZ, &MODEL_ABDEL_AZIZ_SIZING, NULL};
static const Benchmark *const BENCHMARKS[] = {
    &BENCHMARK_ABDEL_AZIZ_TUBES, &BENCHMARK_ABDEL_AZIZ_SIZING, &BENCHMARK_ABDEL_AZIZ_FE, NULL};

const Topic TOPIC_ABDEL_AZIZ = {
    .name = "abdel_aziz",
    .citation = "A. A. Abdel-Aziz, K. H. Ahmed, A. M. Massoud and B. W. Williams, Unaligned "
                "inductance calculation using flux tube approach for rotor conducting screen-based "
                "SRM, IET Electric Power Applications 15(8), 2021",
    .models = MODELS,
    .benchmarks = BENCHMARKS};
