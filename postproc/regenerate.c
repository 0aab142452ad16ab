#include "postproc/regenerate.h"

#include "core/constants.h"

#include <string.h>

int regeneration_source(const RegenerationPlan *plan, int index) {
    return index < plan->solved_count ? index : plan->steps[index].field.row;
}

/* Where a forced stroke turns a phase's current against the true one, its flux follows the true. */
static int phase_sign(const RegenerationStep *step, int k, const Position *source,
                      const Position *target) {
    const int sign = step->field.sign * step->pairing.sign[k];
    const bool is_against = sign * source->current[k] * target->current[step->pairing.image[k]] < 0;
    return step->misfit > 0 && is_against ? -sign : sign;
}

static void exchange_phases(const RegenerationPlan *plan, int index, const Position *source,
                            Position *target) {
    const RegenerationStep *step = &plan->steps[index];
    const int m = plan->layout->phase_count, *image = step->pairing.image,
              *sign = step->pairing.sign;
    memcpy(target->current, &plan->currents[index * m], (size_t)m * sizeof(double));
    for (int k = 0; k < m; k++) {
        target->flux_linkage[image[k]] =
            phase_sign(step, k, source, target) * source->flux_linkage[k];
        for (int j = 0; j < m && plan->layout->has_inductance; j++)
            target->inductance[image[j] * m + image[k]] =
                sign[j] * sign[k] * source->inductance[j * m + k];
    }
}

void regeneration_apply(RegenerationPlan *plan, int index, const Position *source,
                        Position *target) {
    const FieldSource field = plan->steps[index].field;
    const Point force =
        point_rotate((Point){source->force[0], source->force[1]}, field.rotation * DEGREE);
    target->angle = plan->angles[index];
    target->torque = source->torque;
    target->coenergy = source->coenergy;
    target->force[0] = force.x;
    target->force[1] = force.y;
    target->peak_b = source->peak_b;
    target->beyond_table = source->beyond_table;
    target->iterations = 0;
    target->solved = false;
    target->field = field;
    memcpy(target->harmonic_torque, source->harmonic_torque,
           (size_t)plan->layout->order_count * sizeof(double));
    gap_series_analyse(&plan->gap, source->br, source->bt);
    gap_series_turn(&plan->gap, field.rotation, field.sign);
    gap_series_sample(&plan->gap, target->br, target->bt);
    exchange_phases(plan, index, source, target);
}
