#include "validation/topic.h"
#include "validation/hu_zuo/hu_zuo.h"

static const AnalyticalModel *const MODELS[] = {&MODEL_HU_ZUO, NULL};
static const Benchmark *const BENCHMARKS[] = {&BENCHMARK_HU_ZUO_LINEAR, &BENCHMARK_HU_ZUO_SATURATED,
                                              NULL};

const Topic TOPIC_HU_ZUO = {.name = "hu_zuo",
                            .citation = "S. Hu and S. Zuo, Analytical Modeling of Magnetic Field "
                                        "Considering the Saturation in Switched Reluctance Motor",
                            .models = MODELS,
                            .benchmarks = BENCHMARKS};
