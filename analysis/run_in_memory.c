#include "analysis/run_in_memory.h"

#include "analysis/regeneration.h"
#include "analysis/sweep.h"
#include "solver/vector.h"

static Status allocate(Scope *scope, Result *result) {
    const ResultLayout *layout = &result->layout;
    const size_t p = (size_t)layout->position_count, m = (size_t)layout->phase_count;
    NEW(scope, result->angle, p);
    NEW(scope, result->torque, p);
    NEW(scope, result->coenergy, p);
    NEW(scope, result->peak_b, p);
    NEW(scope, result->iterations, p);
    NEW(scope, result->solved, p);
    NEW(scope, result->field, p);
    NEW(scope, result->force, 2 * p);
    NEW(scope, result->current, p * m);
    NEW(scope, result->flux_linkage, p * m);
    if (layout->has_inductance)
        NEW(scope, result->inductance, p * m * m);
    if (layout->sample_count > 0) {
        NEW(scope, result->br, p * (size_t)layout->sample_count);
        NEW(scope, result->bt, p * (size_t)layout->sample_count);
        NEW(scope, result->harmonic_torque, p * (size_t)layout->order_count);
    }
    result->field_angle = result->angle;
    return STATUS_OK;
}

static void put_row(double *rows, int index, int width, const double *values) {
    if (rows)
        vector_copy(width, values, &rows[(size_t)index * (size_t)width]);
}

static void put(Result *result, int index, const Position *position) {
    const ResultLayout *layout = &result->layout;
    const int m = layout->phase_count;
    result->angle[index] = position->angle;
    result->torque[index] = position->torque;
    result->coenergy[index] = position->coenergy;
    result->peak_b[index] = position->peak_b;
    result->iterations[index] = position->iterations;
    result->solved[index] = position->solved;
    result->field[index] = position->field;
    put_row(result->force, index, 2, position->force);
    put_row(result->current, index, m, position->current);
    put_row(result->flux_linkage, index, m, position->flux_linkage);
    put_row(result->inductance, index, m * m, position->inductance);
    put_row(result->br, index, layout->sample_count, position->br);
    put_row(result->bt, index, layout->sample_count, position->bt);
    put_row(result->harmonic_torque, index, layout->order_count, position->harmonic_torque);
}

static Status fill(Scope *scope, const Machine *machine, int threads, Result *result) {
    RegenerationPlan plan;
    RegenerationCheck check;
    Position *solved, regenerated;
    TRY(machine_plan(scope, machine, &plan));
    regeneration_announce(scope, &plan);
    const Sweep sweep = {
        .count = plan.solved_count, .angles = plan.angles, .threads = threads, .is_silent = true};
    TRY(sweep_collect(scope, machine, &sweep, &solved));
    TRY(regeneration_check_begin(scope, machine, &plan, threads, &check));
    TRY(position_create(scope, &machine->layout, &regenerated));
    result->layout.field_count = plan.solved_count;
    for (int i = 0; i < plan.solved_count; i++)
        put(result, i, &solved[i]);
    for (int i = plan.solved_count; i < machine->layout.position_count; i++) {
        regeneration_apply(&plan, i, &solved[regeneration_source(&plan, i)], &regenerated);
        regeneration_check_compare(&machine->layout, i, &regenerated, &check);
        put(result, i, &regenerated);
    }
    return regeneration_check_report(scope, &plan, &check, NULL);
}

Status run_in_memory(Scope *scope, const Machine *machine, int threads, Result *result) {
    Scope *scratch;
    *result =
        (Result){.path = "the sweep", .layout = machine->layout, .estimate = machine->estimate};
    TRY(allocate(scope, result));
    TRY(scope_open(scope, &scratch));
    const Status status = fill(scratch, machine, threads, result);
    scope_close(scratch);
    return status;
}
