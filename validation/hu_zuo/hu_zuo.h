/* Hu and Zuo's models of a saturated switched reluctance machine. Equation and figure numbers in
 * this folder are the paper's. */
#pragma once

#include "validation/benchmark.h"
#include "validation/hu_zuo/methods.h"

extern const AnalyticalModel MODEL_HU_ZUO;
extern const Benchmark BENCHMARK_HU_ZUO_LINEAR, BENCHMARK_HU_ZUO_SATURATED;

/* What the model's keys describe, from YAML text; "{}" is the paper's 6/4 machine at 20 A. */
Status hu_zuo_machine(Scope *scope, const char *yaml, SalientMachine *machine,
                      MethodOptions *options);

/* The methods beside FE at one current, in even steps from the aligned to the unaligned rotor. */
enum { POSITION_COUNT = 10, ALIGNED = 0, UNALIGNED = POSITION_COUNT - 1 };
enum { SOURCE_FE = METHOD_COUNT, SOURCE_COUNT }; /* a source is a Method, or FE */

typedef struct {
    double current, angles[POSITION_COUNT];
    GapField fields[POSITION_COUNT][SOURCE_COUNT];
    double torque[SOURCE_COUNT][POSITION_COUNT], radial_force[SOURCE_COUNT][POSITION_COUNT];
} SaturatedComparison;

Status hu_zuo_draw_fields(Scope *scope, Validation *validation,
                          const SaturatedComparison *comparison);
/* The paper has one current; we draw each as a panel, 'a' and on. */
Status hu_zuo_draw_forces(Scope *scope, Validation *validation,
                          const SaturatedComparison *comparison, char panel);
