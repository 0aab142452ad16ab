#include "analysis/sweep.h"

#include "postproc/airgap.h"
#include "solver/schedule.h"
#include "solver/vector.h"
#include "solver/warm_start.h"

#include <omp.h>
#include <pthread.h>

/* What the threads share. `lock` guards the scope and everything after it. */
typedef struct {
    const Machine *machine;
    const Sweep *sweep;
    int *pending, pending_count;
    pthread_mutex_t lock;
    Scope *scope;
    Schedule *schedule;
    Status status;
    int done_count, diverged_count;
} Team;

typedef struct {
    Scope *scope;
    Newton newton;
    WarmStart start;
    Airgap airgap;
    Position position;
} Worker;

static Status worker_create(const Machine *machine, Worker *worker) {
    TRY(newton_create(worker->scope, &machine->problem, &worker->newton));
    TRY(warm_start_create(worker->scope, &machine->problem, &worker->start));
    if (model_has_band(&machine->model))
        TRY(airgap_create(worker->scope, &machine->model, &machine->layout, &worker->airgap));
    return position_create(worker->scope, &machine->layout, &worker->position);
}

static Status describe_solution(const Machine *machine, Worker *worker) {
    Position *position = &worker->position;
    Newton *newton = &worker->newton;
    position->solved = true;
    position->iterations = newton->iterations;
    position->coenergy = newton_coenergy(newton);
    newton_peaks(newton, &position->peak_b, &position->beyond_table);
    problem_flux_linkages(&machine->problem, newton->potentials, position->flux_linkage);
    problem_node_potentials(&machine->problem, newton->potentials, position->potential);
    if (model_has_band(&machine->model))
        airgap_evaluate(&worker->airgap, position);
    if (!isfinite(position->coenergy + position->torque + position->force[0] + position->force[1]))
        return FAIL(worker->scope, STATUS_DIVERGED, "the field overflowed");
    if (machine->layout.has_inductance)
        TRY(newton_inductance(newton, SLOPE_INCREMENTAL, position->inductance));
    return STATUS_OK;
}

static Status solve_point(const Team *team, int index, Worker *worker) {
    const Sweep *sweep = team->sweep;
    const int phases = team->machine->layout.phase_count;
    Position *position = &worker->position;
    position->angle = sweep->angles[index];
    position->field.row = index;
    if (sweep->currents)
        vector_copy(phases, &sweep->currents[index * phases], position->current);
    else
        excitation_currents(&team->machine->excitation, position->angle, position->current);
    warm_start_predict(&worker->start, position->angle, position->current,
                       worker->newton.potentials);
    TRY(newton_solve(&worker->newton, position->angle, position->current));
    warm_start_record(&worker->start, position->angle, position->current,
                      worker->newton.potentials);
    TRY(describe_solution(team->machine, worker));
    return sweep->examine ? sweep->examine(sweep->user, index, &worker->newton) : STATUS_OK;
}

static bool has_stopped(const Team *team) {
    return team->status != STATUS_OK && team->status != STATUS_DIVERGED;
}

/* Under the lock: takes the outcome of a point, or with index -1 of a worker's set-up. */
static void report(Team *team, const Worker *worker, int index, Status status) {
    const Sweep *sweep = team->sweep;
    if (has_stopped(team))
        return;
    if (status == STATUS_DIVERGED) {
        if (team->diverged_count++ == 0)
            scope_explain(team->scope, "no convergence at position %d, rotor angle %g°: %s", index,
                          sweep->angles[index], scope_message(worker->scope));
    } else if (status != STATUS_OK) {
        scope_explain(team->scope, "%s",
                      worker->scope ? scope_message(worker->scope) : "out of memory");
    } else if (index >= 0) {
        status = sweep->receive(team->scope, sweep->user, index, &worker->position);
    }
    team->done_count += index >= 0;
    if (!scope_progress(team->scope, team->done_count, sweep->is_silent ? 0 : team->pending_count))
        status = FAIL(team->scope, STATUS_CANCELLED, "interrupted");
    if (status != STATUS_OK)
        team->status = status;
}

static void work(Team *team, int number) {
    Worker worker = {.scope = scope_create(NULL)};
    Status status = worker.scope ? worker_create(team->machine, &worker) : STATUS_SYSTEM;
    for (int index = -1;;) {
        pthread_mutex_lock(&team->lock);
        report(team, &worker, index, status);
        const int next = has_stopped(team) ? -1 : schedule_next(team->schedule, number);
        pthread_mutex_unlock(&team->lock);
        if (next < 0 || !worker.scope)
            break;
        index = team->pending[next];
        status = solve_point(team, index, &worker);
    }
    scope_close(worker.scope);
}

Status sweep_solve(Scope *scope, const Machine *machine, const Sweep *sweep) {
    Team team = {
        .machine = machine, .sweep = sweep, .scope = scope, .lock = PTHREAD_MUTEX_INITIALIZER};
    NEW(scope, team.pending, sweep->count);
    for (int i = 0; i < sweep->count; i++)
        if (!sweep->skip || !sweep->skip[i])
            team.pending[team.pending_count++] = i;
    if (team.pending_count == 0)
        return STATUS_OK;
    const int threads =
        min_int(sweep->threads > 0 ? sweep->threads : omp_get_max_threads(), team.pending_count);
    TRY(schedule_create(scope, team.pending_count, threads, &team.schedule));
#pragma omp parallel num_threads(threads)
    {
        omp_set_max_active_levels(0); /* keeps CHOLMOD from starting threads of its own */
        work(&team, omp_get_thread_num());
    }
    if (team.status == STATUS_DIVERGED && team.diverged_count > 1)
        scope_explain(scope, "%s (and at %d other positions)", scope_message(scope),
                      team.diverged_count - 1);
    return team.status;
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
