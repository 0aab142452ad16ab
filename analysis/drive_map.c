#include "analysis/drive_map.h"

#include "analysis/map.h"

enum {
    MOST_MAPS = 8,
    CURRENT_STEPS = 14,
    ROUGH_CURRENT_STEPS = 6,
    ROUGH_ANGLE_STEPS = 24,
    ANGLE_STEPS = 120
};
static const double HEADROOM = 1.25;

/* The steps of current start fine, where the aligned curve has its knee. */
static Status simulate(Scope *scope, const Machine *machine, const DriveSettings *settings,
                       int threads, double reach, int angle_steps, FluxMap *map,
                       DriveCycle *cycle) {
    MapPlan plan = {.kind = MAP_RELUCTANCE,
                    .currents.count =
                        angle_steps == ROUGH_ANGLE_STEPS ? ROUGH_CURRENT_STEPS : CURRENT_STEPS};
    NEW(scope, plan.currents.values, plan.currents.count);
    for (int i = 0; i < plan.currents.count; i++)
        plan.currents.values[i] = reach * pow((i + 1.0) / plan.currents.count, 1.3);
    if (machine->spec.machine.rotor_poles)
        TRY(numbers_space_evenly(scope, 0, 360.0 / machine->spec.machine.rotor_poles,
                                 angle_steps + 1, &plan.angles));
    TRY(map_solve(scope, machine, &plan, &(RunOptions){.threads = threads}, map));
    return drive_simulate(scope, map, settings, cycle);
}

Status drive_machine(Scope *scope, const Machine *machine, const DriveSettings *settings,
                     int threads, FluxMap *map, DriveCycle *cycle) {
    double reach;
    TRY(map_case_current(scope, machine, &reach));
    reach = settings->control == CONTROL_CURRENT ? HEADROOM * settings->demand : 2 * fmax(reach, 1);
    int steps = settings->control == CONTROL_CURRENT ? ANGLE_STEPS : ROUGH_ANGLE_STEPS;
    for (int count = 0; count < MOST_MAPS; count++) {
        TRY(simulate(scope, machine, settings, threads, reach, steps, map, cycle));
        const bool fits =
            steps >= ANGLE_STEPS && !cycle->leaves_map && cycle->peak_current > reach / 2;
        if (fits && (!cycle->is_coarse || steps > ANGLE_STEPS))
            return STATUS_OK;
        const bool is_far_off = cycle->peak_current > 2 * reach || cycle->peak_current < reach / 6;
        steps = fits ? 2 * ANGLE_STEPS : is_far_off ? ROUGH_ANGLE_STEPS : ANGLE_STEPS;
        reach = HEADROOM * fmin(cycle->peak_current, 5 * reach);
    }
    return FAIL(scope, STATUS_INPUT,
                "the current runs away, past %.3g A; check --on, --off, the voltage and the speed",
                cycle->peak_current);
}
