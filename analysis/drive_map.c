#include "analysis/drive_map.h"

#include "analysis/map.h"

enum { MOST_MAPS = 6, CURRENT_STEPS = 14, ROUGH_CURRENT_STEPS = 6, ROUGH_ANGLES = 25 };
static const double HEADROOM = 1.25;

/* The steps of current start fine, where the aligned curve has its knee. */
static Status simulate(Scope *scope, const Machine *machine, const DriveSettings *settings,
                       int threads, double reach, bool is_rough, FluxMap *map, DriveCycle *cycle) {
    MapPlan plan = {.kind = MAP_RELUCTANCE,
                    .currents.count = is_rough ? ROUGH_CURRENT_STEPS : CURRENT_STEPS};
    NEW(scope, plan.currents.values, plan.currents.count);
    for (int i = 0; i < plan.currents.count; i++)
        plan.currents.values[i] = reach * pow((i + 1.0) / plan.currents.count, 1.3);
    if (is_rough && machine->spec.machine.rotor_poles)
        TRY(numbers_space_evenly(scope, 0, 360.0 / machine->spec.machine.rotor_poles, ROUGH_ANGLES,
                                 &plan.angles));
    TRY(map_solve(scope, machine, &plan, &(RunOptions){.threads = threads}, map));
    return drive_simulate(scope, map, settings, cycle);
}

Status drive_machine(Scope *scope, const Machine *machine, const DriveSettings *settings,
                     int threads, FluxMap *map, DriveCycle *cycle) {
    double reach;
    TRY(map_case_current(scope, machine, &reach));
    reach = settings->control == CONTROL_CURRENT ? HEADROOM * settings->demand : 2 * fmax(reach, 1);
    bool is_rough = settings->control != CONTROL_CURRENT;
    for (int count = 0; count < MOST_MAPS; count++) {
        TRY(simulate(scope, machine, settings, threads, reach, is_rough, map, cycle));
        if (!is_rough && !cycle->leaves_map && cycle->peak_current > reach / 2)
            return STATUS_OK;
        is_rough = cycle->peak_current > 2 * reach || cycle->peak_current < reach / 6;
        reach = HEADROOM * fmin(cycle->peak_current, 5 * reach);
    }
    return FAIL(scope, STATUS_INPUT,
                "the current runs away, past %.3g A; check --on, --off, the voltage and the speed",
                cycle->peak_current);
}
