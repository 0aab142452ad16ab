#include "analysis/sweep.h"

#include "analysis/output.h"
#include "analysis/team.h"
#include "core/journal.h"
#include "postproc/airgap.h"
#include "solver/vector.h"
#include "solver/warm_start.h"

typedef struct {
    const Machine *machine;
    const Sweep *sweep;
    Position received;
} Job;

typedef struct {
    Newton newton;
    WarmStart start;
    Airgap airgap;
    Position position;
} Solver;

static Status start(void *user, Worker *worker) {
    const Machine *machine = ((const Job *)user)->machine;
    Solver *solver;
    NEW(worker->scope, solver, 1);
    worker->state = solver;
    TRY(newton_create(worker->scope, &machine->problem, &solver->newton));
    TRY(warm_start_create(worker->scope, &machine->problem, &solver->start));
    if (model_has_band(&machine->model))
        TRY(airgap_create(worker->scope, &machine->model, &machine->layout, &solver->airgap));
    return position_create(worker->scope, &machine->layout, &solver->position);
}

static Status describe_solution(const Machine *machine, Solver *solver) {
    Position *position = &solver->position;
    Newton *newton = &solver->newton;
    position->solved = true;
    position->iterations = newton->iterations;
    position->coenergy = newton_coenergy(newton);
    newton_peaks(newton, &position->peak_b, &position->beyond_table);
    problem_flux_linkages(&machine->problem, newton->potentials, position->flux_linkage);
    problem_node_potentials(&machine->problem, newton->potentials, position->potential);
    if (model_has_band(&machine->model))
        airgap_evaluate(&solver->airgap, position);
    if (!isfinite(position->coenergy + position->torque + position->force[0] + position->force[1]))
        return FAIL(newton->scope, STATUS_DIVERGED, "the field overflowed");
    if (machine->layout.has_inductance)
        TRY(newton_inductance(newton, SLOPE_INCREMENTAL, position->inductance));
    return STATUS_OK;
}

static Status solve_point(const Job *job, int index, Solver *solver) {
    const Sweep *sweep = job->sweep;
    const int phases = job->machine->layout.phase_count;
    Position *position = &solver->position;
    position->angle = sweep->angles[index];
    position->field.row = index;
    if (sweep->currents)
        vector_copy(phases, &sweep->currents[index * phases], position->current);
    else
        excitation_currents(&job->machine->excitation, position->angle, position->current);
    warm_start_predict(&solver->start, position->angle, position->current,
                       solver->newton.potentials);
    TRY(newton_solve(&solver->newton, position->angle, position->current));
    warm_start_record(&solver->start, position->angle, position->current,
                      solver->newton.potentials);
    TRY(describe_solution(job->machine, solver));
    return sweep->examine ? sweep->examine(sweep->user, index, &solver->newton) : STATUS_OK;
}

static Status work(void *user, Worker *worker) {
    const Job *job = user;
    Solver *solver = worker->state;
    const Status status = solve_point(job, worker->index, solver);
    if (status == STATUS_DIVERGED)
        scope_explain(worker->scope, "no convergence at position %d, rotor angle %g°: %s",
                      worker->index, job->sweep->angles[worker->index],
                      scope_message(worker->scope));
    position_pack(&job->machine->layout, &solver->position, worker->piece);
    return status;
}

static Status receive(Scope *scope, void *user, int index, const void *piece) {
    Job *job = user;
    position_unpack(&job->machine->layout, piece, &job->received);
    return job->sweep->receive(scope, job->sweep->user, index, &job->received);
}

static uint64_t fingerprint_of(const Machine *machine, const Sweep *sweep) {
    const size_t size = (size_t)sweep->count * sizeof(double);
    const uint64_t sum = fingerprint_add(output_fingerprint(machine), sweep->angles, size);
    return fingerprint_add(sum, sweep->currents,
                           sweep->currents ? size * (size_t)machine->layout.phase_count : 0);
}

Status sweep_solve(Scope *scope, const Machine *machine, const Sweep *sweep) {
    Job job = {.machine = machine, .sweep = sweep};
    TeamJob team = {.count = sweep->count,
                    .skip = sweep->skip,
                    .threads = sweep->threads,
                    .cluster = sweep->cluster,
                    .fingerprint = sweep->cluster ? fingerprint_of(machine, sweep) : 0,
                    .piece_size = position_packed_count(&machine->layout) * sizeof(double),
                    .start = start,
                    .work = work,
                    .receive = receive,
                    .user = &job};
    for (int i = 0; i < sweep->count && !sweep->is_silent; i++)
        team.total += !sweep->skip || !sweep->skip[i];
    TRY(position_create(scope, &machine->layout, &job.received));
    return team_run(scope, &team);
}

typedef struct {
    const Sweep *sweep;
    ResultLayout layout;
    Position *positions;
} Collection;

static Status examine_collected(void *user, int index, Newton *newton) {
    const Sweep *sweep = ((const Collection *)user)->sweep;
    return sweep->examine ? sweep->examine(sweep->user, index, newton) : STATUS_OK;
}

static Status keep(Scope *scope, void *user, int index, const Position *position) {
    Collection *collection = user;
    TRY(position_create(scope, &collection->layout, &collection->positions[index]));
    position_copy(&collection->layout, position, &collection->positions[index]);
    return STATUS_OK;
}

Status sweep_collect(Scope *scope, const Machine *machine, const Sweep *sweep,
                     Position **positions) {
    NEW(scope, *positions, sweep->count);
    Collection collection = {sweep, machine->layout, *positions};
    collection.layout.mesh.node_count = 0;
    Sweep collecting = *sweep;
    collecting.examine = examine_collected;
    collecting.receive = keep;
    collecting.user = &collection;
    return sweep_solve(scope, machine, &collecting);
}
