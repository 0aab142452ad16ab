#include "analysis/regeneration.h"

#include "analysis/sweep.h"

#include <math.h>

Status machine_plan(Scope *scope, const Machine *machine, RegenerationPlan *plan) {
    const RegenerationInput input = {&machine->spec, &machine->model, &machine->coils,
                                     &machine->excitation, &machine->layout};
    return regeneration_plan(scope, &input, plan);
}

void regeneration_announce(Scope *scope, const RegenerationPlan *plan) {
    if (plan->obstacle && plan->is_exact)
        scope_warn(
            scope,
            "regeneration from one stroke is not exact, because %s. Solving %d of the %d "
            "strokes, which is exact; `regenerate: stroke` solves one and measures its error",
            plan->obstacle, plan->solved_count / plan->stroke_count,
            plan->layout->position_count / plan->stroke_count);
}

Status regeneration_check_begin(Scope *scope, const Machine *machine, const RegenerationPlan *plan,
                                int threads, RegenerationCheck *check) {
    double angles[MOST_CHECKS];
    *check = (RegenerationCheck){0};
    if (plan->is_exact)
        return STATUS_OK;
    for (int part = 0; part < MOST_CHECKS; part++) {
        double worst = 0;
        for (int i = plan->solved_count; i < plan->layout->position_count; i++)
            if (i % plan->stroke_count * MOST_CHECKS / plan->stroke_count == part &&
                plan->steps[i].misfit > worst) {
                worst = plan->steps[i].misfit;
                check->index[check->count] = i;
                angles[check->count] = plan->angles[i];
            }
        check->count += worst > 0;
    }
    const Sweep sweep = {
        .count = check->count, .angles = angles, .threads = threads, .is_silent = true};
    return sweep_collect(scope, machine, &sweep, &check->direct);
}

static double torque_of(const Position *position, int i) {
    (void)i;
    return position->torque;
}

static double flux_linkage_of(const Position *position, int i) {
    return position->flux_linkage[i];
}

static double br_of(const Position *position, int i) {
    return position->br[i];
}

static double radial_force_of(const Position *position, int i) {
    return position->br[i] * position->br[i] - position->bt[i] * position->bt[i];
}

static double error_of(const RegenerationCheck *check, const Position *direct,
                       const Position *regenerated, double (*value)(const Position *, int),
                       int count) {
    double error = 0, peak = 0;
    for (int i = 0; i < count; i++) {
        error = fmax(error, fabs(value(regenerated, i) - value(direct, i)));
        peak = fmax(peak, fabs(value(regenerated, i)));
        for (int c = 0; c < check->count; c++)
            peak = fmax(peak, fabs(value(&check->direct[c], i)));
    }
    return peak > 0 ? error / peak : 0;
}

void regeneration_check_compare(const ResultLayout *layout, int index, const Position *position,
                                RegenerationCheck *check) {
    for (int c = 0; c < check->count; c++) {
        if (check->index[c] != index)
            continue;
        const Position *direct = &check->direct[c];
        const int samples = layout->sample_count;
        check->torque = fmax(check->torque, error_of(check, direct, position, torque_of, 1));
        check->flux_linkage =
            fmax(check->flux_linkage,
                 error_of(check, direct, position, flux_linkage_of, layout->phase_count));
        check->br = fmax(check->br, error_of(check, direct, position, br_of, samples));
        check->radial_force =
            fmax(check->radial_force, error_of(check, direct, position, radial_force_of, samples));
    }
}

Status regeneration_check_report(Scope *scope, const RegenerationPlan *plan,
                                 const RegenerationCheck *check, Store *store) {
    if (check->count == 0)
        return STATUS_OK;
    scope_warn(scope,
               "regeneration from one stroke is not exact, because %s. At %d position%s solved "
               "directly, its error is up to %.3g %% of peak in torque, %.3g %% in flux linkage, "
               "%.3g %% in radial force density and %.3g %% in Br; `regenerate: true` is exact",
               plan->obstacle, check->count, check->count == 1 ? "" : "s", 100 * check->torque,
               100 * check->flux_linkage, 100 * check->radial_force, 100 * check->br);
    const struct {
        const char *path;
        double value;
    } errors[] = {{"/regeneration/torque_error", check->torque},
                  {"/regeneration/flux_linkage_error", check->flux_linkage},
                  {"/regeneration/br_error", check->br},
                  {"/regeneration/radial_force_error", check->radial_force}};
    for (int i = 0; i < COUNT_OF(errors) && store; i++)
        TRY(store_write(store, errors[i].path, STORE_DOUBLE, (Shape){0}, "1", &errors[i].value));
    return STATUS_OK;
}
