#include "solver/warm_start.h"

#include "solver/vector.h"

/* Overshooting into saturation costs Newton more than falling short, so the trend is followed only
 * this far. A parabola through three solutions is slower for the same reason. */
static const double DAMPING = 0.75;
/* The trend is not followed further than this many of its own steps. */
static const double LONGEST_REACH = 2.5;

Status warm_start_create(Scope *scope, const Problem *problem, WarmStart *start) {
    *start = (WarmStart){.problem = problem};
    NEW(scope, start->last.currents, problem->phase_count);
    NEW(scope, start->before.currents, problem->phase_count);
    NEW(scope, start->last.potentials, problem->unknowns.mesh_count);
    NEW(scope, start->before.potentials, problem->unknowns.mesh_count);
    return STATUS_OK;
}

void warm_start_record(WarmStart *start, double degrees, const double *currents,
                       const double *potentials) {
    const PastSolution reused = start->before;
    start->before = start->last;
    start->last = reused;
    start->last.degrees = degrees;
    vector_copy(start->problem->phase_count, currents, reused.currents);
    vector_copy(start->problem->unknowns.mesh_count, potentials, reused.potentials);
    start->count++;
}

/* The coming step as a multiple of the last: in angle, or in current while the rotor stands. It is
 * 0 when the last step is no guide, as at the edge of a pulse. */
static double reach_of(const WarmStart *start, double degrees, const double *currents) {
    double past = 0, coming = 0, product = 0, size = 0;
    for (int k = 0; k < start->problem->phase_count; k++) {
        const double past_change = start->last.currents[k] - start->before.currents[k];
        const double coming_change = currents[k] - start->last.currents[k];
        past += past_change * past_change;
        coming += coming_change * coming_change;
        product += past_change * coming_change;
        size += currents[k] * currents[k];
    }
    const double past_turn = start->last.degrees - start->before.degrees,
                 turn = degrees - start->last.degrees;
    const double reach = turn != 0 || past_turn != 0 ? turn / past_turn : product / past;
    const double squared_miss = coming - 2 * reach * product + reach * reach * past;
    return fabs(reach) < LONGEST_REACH && squared_miss <= coming / 4 + 1e-6 * size ? reach : 0;
}

/* How much of the last field the new currents would sustain, if that is under half. */
static double share_kept(const WarmStart *start, const double *currents) {
    const int phases = start->problem->phase_count;
    const double *last = start->last.currents;
    const double share = vector_dot(phases, currents, last) / vector_dot(phases, last, last);
    return !start->problem->has_fixed_sources && share < 0.5 ? fmax(share, 0) : 1;
}

void warm_start_predict(const WarmStart *start, double degrees, const double *currents,
                        double *potentials) {
    const Unknowns *unknowns = &start->problem->unknowns;
    const double reach = start->count >= 2 ? DAMPING * reach_of(start, degrees, currents) : 0;
    vector_clear(unknowns->total_count, potentials);
    vector_add(unknowns->mesh_count, reach != 0 ? 1 + reach : share_kept(start, currents),
               start->last.potentials, potentials);
    vector_add(unknowns->mesh_count, -reach, start->before.potentials, potentials);
}
