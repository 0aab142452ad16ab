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

typedef struct {
    Result *result;
    RegenerationPlan plan;
    RegenerationCheck check;
    Position regenerated;
    double *potentials;
} Filling;

/* Each solved position at once gives those that are regenerated from it. */
static Status receive(Scope *scope, void *user, int index, const Position *position) {
    (void)scope;
    Filling *filling = user;
    const ResultLayout *layout = &filling->result->layout;
    put(filling->result, index, position);
    put_row(filling->potentials, index, layout->mesh.node_count, position->potential);
    for (int i = filling->plan.solved_count; i < layout->position_count; i++) {
        if (regeneration_source(&filling->plan, i) != index)
            continue;
        regeneration_apply(&filling->plan, i, position, &filling->regenerated);
        regeneration_check_compare(layout, i, &filling->regenerated, &filling->check);
        put(filling->result, i, &filling->regenerated);
    }
    return STATUS_OK;
}

Status run_in_memory(Scope *scope, const Machine *machine, int threads, bool keeps_field,
                     Result *result) {
    Filling filling = {.result = result};
    *result =
        (Result){.path = "the sweep", .layout = machine->layout, .estimate = machine->estimate};
    TRY(allocate(scope, result));
    TRY(machine_plan(scope, machine, &filling.plan));
    regeneration_announce(scope, &filling.plan);
    result->layout.field_count = filling.plan.solved_count;
    if (keeps_field)
        NEW(scope, filling.potentials,
            (size_t)filling.plan.solved_count * (size_t)machine->layout.mesh.node_count);
    result->potentials = filling.potentials;
    TRY(position_create(scope, &machine->layout, &filling.regenerated));
    TRY(regeneration_check_begin(scope, machine, &filling.plan, threads, &filling.check));
    const Sweep sweep = {.count = filling.plan.solved_count,
                         .angles = filling.plan.angles,
                         .threads = threads,
                         .is_silent = true,
                         .receive = receive,
                         .user = &filling};
    TRY(sweep_solve(scope, machine, &sweep));
    return regeneration_check_report(scope, &filling.plan, &filling.check, NULL);
}
