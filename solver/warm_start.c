#include "solver/warm_start.h"

#include "solver/vector.h"

#include <stdlib.h>

Status warm_start_create(Scope *scope, const Problem *problem, WarmStart *start) {
    *start = (WarmStart){.problem = problem};
    for (int i = 0; i < WARM_START_DEPTH; i++) {
        NEW(scope, start->past[i].currents, problem->phase_count);
        NEW(scope, start->past[i].potentials, problem->unknowns.mesh_count);
    }
    return STATUS_OK;
}

void warm_start_record(WarmStart *start, double degrees, const double *currents,
                       const double *potentials) {
    PastSolution reused = start->past[WARM_START_DEPTH - 1];
    memmove(start->past + 1, start->past, (WARM_START_DEPTH - 1) * sizeof *start->past);
    reused.degrees = degrees;
    vector_copy(start->problem->phase_count, currents, reused.currents);
    vector_copy(start->problem->unknowns.mesh_count, potentials, reused.potentials);
    start->past[0] = reused;
    start->count = min_int(start->count + 1, WARM_START_DEPTH);
}

static double current_distance(int phases, const double *a, const double *b) {
    double sum = 0;
    for (int k = 0; k < phases; k++)
        sum += (a[k] - b[k]) * (a[k] - b[k]);
    return sqrt(sum);
}

/* Lagrange's weights for the last `count` solutions. The path is measured in angle, or in current
 * while the rotor stands. False if they would reach too far, or do not foresee the currents. */
static bool extrapolate(const WarmStart *start, int count, double degrees, const double *currents,
                        double *weights) {
    const int phases = start->problem->phase_count;
    const PastSolution *past = start->past;
    const bool turns = degrees != past[0].degrees;
    double behind[WARM_START_DEPTH], reach = 0, miss = 0, change = 0;
    for (int i = 0; i < count; i++) {
        if (!turns && past[i].degrees != degrees)
            return false;
        behind[i] = turns ? degrees - past[i].degrees
                          : current_distance(phases, currents, past[i].currents);
    }
    for (int i = 0; i < count; i++) {
        weights[i] = 1;
        for (int j = 0; j < count; j++)
            weights[i] *= j == i ? 1 : behind[j] / (behind[j] - behind[i]);
        reach += fabs(weights[i]);
    }
    for (int k = 0; k < phases; k++) {
        double foreseen = 0;
        for (int i = 0; i < count; i++)
            foreseen += weights[i] * past[i].currents[k];
        miss += fabs(foreseen - currents[k]);
        change += fabs(currents[k] - past[0].currents[k]) + 1e-9 * fabs(currents[k]);
    }
    return reach < 1.5 * (1 << count) && miss <= change / 2;
}

void warm_start_predict(const WarmStart *start, double degrees, const double *currents,
                        double *potentials) {
    const Problem *problem = start->problem;
    double weights[WARM_START_DEPTH];
    int count = min_int(start->count, getenv("DEPTH") ? atoi(getenv("DEPTH")) : 3);
    while (count > 1 && !extrapolate(start, count, degrees, currents, weights))
        count--;
    if (count == 1) {
        /* Keep only as much of the last field as the new currents would sustain. */
        const double *last = start->past[0].currents;
        const double kept = vector_dot(problem->phase_count, currents, last) /
                            vector_dot(problem->phase_count, last, last);
        weights[0] = problem->has_fixed_sources || !(kept < 0.5) ? 1 : fmax(kept, 0);
    }
    vector_clear(problem->unknowns.total_count, potentials);
    for (int i = 0; i < count; i++)
        vector_add(problem->unknowns.mesh_count, weights[i], start->past[i].potentials, potentials);
}
