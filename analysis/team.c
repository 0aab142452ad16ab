#include "analysis/team.h"

#include "core/constants.h"
#include "solver/schedule.h"

#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

/* What the threads share. `lock` guards the scope and everything after it. */
typedef struct {
    const TeamJob *job;
    int threads, *pending, pending_count;
    pthread_mutex_t lock;
    Scope *scope;
    Schedule *schedule;
    Status status;
    int done_count, diverged_count;
} Team;

typedef struct {
    Team *team;
    int number;
    pthread_t thread;
    bool is_running;
} Member;

static bool has_stopped(const Team *team) {
    return team->status != STATUS_OK && team->status != STATUS_DIVERGED;
}

/* The next three are called under the lock. */
static void show_progress(Team *team) {
    if (!has_stopped(team) &&
        !scope_progress(team->scope, team->job->done + team->done_count, team->job->total))
        team->status = FAIL(team->scope, STATUS_CANCELLED, "interrupted");
}

/* Takes the outcome of a piece, or with index -1 of a worker's set-up. A piece that was under way
 * when the job was cancelled is still kept. */
static void report(Team *team, int index, Status status, const char *message, const void *piece) {
    team->done_count += index >= 0;
    if (status == STATUS_OK && index >= 0 &&
        (!has_stopped(team) || team->status == STATUS_CANCELLED))
        status = team->job->receive(team->scope, team->job->user, index, piece);
    else if (has_stopped(team))
        return;
    else if (status != STATUS_OK && (status != STATUS_DIVERGED || team->diverged_count++ == 0))
        scope_explain(team->scope, "%s", message);
    if (status != STATUS_OK)
        team->status = status;
    show_progress(team);
}

static int next_index(Team *team, int seat) {
    const int next = has_stopped(team) ? -1 : schedule_next(team->schedule, seat);
    return next < 0 ? -1 : team->pending[next];
}

static const void *task_of(const TeamJob *job, int index) {
    return job->tasks && index >= 0 ? (const char *)job->tasks + (size_t)index * job->task_size
                                    : NULL;
}

/* Reports the worker's last piece, and gives it the next. False when there is none. */
static bool exchange(const Member *member, Worker *worker, Status status) {
    Team *team = member->team;
    const TeamJob *job = team->job;
    const char *message = worker->scope ? scope_message(worker->scope) : "out of memory";
    if (cluster_is_helper(job->cluster)) {
        Request request = {
            .fingerprint = job->fingerprint,
            .thread = member->number,
            .index = worker->index,
            .status = status,
            .piece_size = worker->index >= 0 && status == STATUS_OK ? (int)job->piece_size : 0};
        snprintf(request.message, sizeof request.message, "%s", message);
        worker->index =
            cluster_ask(job->cluster, &request, worker->piece, worker->task, job->task_size);
        return worker->index >= 0;
    }
    pthread_mutex_lock(&team->lock);
    report(team, worker->index, status, message, worker->piece);
    worker->index = next_index(team, member->number);
    pthread_mutex_unlock(&team->lock);
    if (worker->task && task_of(job, worker->index))
        memcpy(worker->task, task_of(job, worker->index), job->task_size);
    return worker->index >= 0;
}

/* Lets long work inside a piece, such as meshing, notice that the job has stopped. */
static bool may_go_on(void *user, int done, int total) {
    (void)done, (void)total;
    Team *team = user;
    pthread_mutex_lock(&team->lock);
    show_progress(team);
    const bool goes_on = !has_stopped(team);
    pthread_mutex_unlock(&team->lock);
    return goes_on;
}

static Status start_worker(const TeamJob *job, Worker *worker) {
    if (!worker->scope || !(worker->task = scope_allocate(worker->scope, job->task_size, 1)) ||
        !(worker->piece = scope_allocate(worker->scope, job->piece_size, 1)))
        return STATUS_SYSTEM;
    return job->start(job->user, worker);
}

static void *work(void *object) {
    const Member *member = object;
    const TeamJob *job = member->team->job;
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0); /* keeps CHOLMOD from starting threads of its own */
    Worker worker = {.scope = scope_create(&(Listener){NULL, may_go_on, member->team}),
                     .index = -1};
    const Status started = start_worker(job, &worker);
    for (Status status = started; exchange(member, &worker, status);)
        status = started == STATUS_OK ? job->work(job->user, &worker) : started;
    scope_close(worker.scope);
    omp_set_max_active_levels(levels);
    return NULL;
}

/* Under the lock: gives work to the helpers' threads that wait for it. */
static void assign_waiting(Team *team) {
    const TeamJob *job = team->job;
    for (const Request *request; (request = cluster_waiting(job->cluster));) {
        const bool is_alike = request->fingerprint == job->fingerprint;
        const int index =
            is_alike
                ? next_index(team, request->rank * team->threads + request->thread % team->threads)
                : -1;
        if (is_alike && index < 0)
            break;
        if (!is_alike && request->thread == 0)
            scope_warn(
                team->scope,
                "rank %d takes no part, because its inputs or its mesh differ from those of rank 0",
                request->rank);
        cluster_assign(job->cluster, index, task_of(job, index), job->task_size);
    }
}

static void serve_helpers(Team *team) {
    for (bool is_over = false; !is_over;) {
        const void *piece = NULL;
        const Request *request = cluster_receive(team->job->cluster, &piece);
        const char *resignation = cluster_resignation(team->job->cluster);
        pthread_mutex_lock(&team->lock);
        if (resignation)
            scope_warn(team->scope, "%s", resignation);
        if (request)
            report(team, request->index, request->status, request->message, piece);
        assign_waiting(team);
        is_over = has_stopped(team) || team->done_count == team->pending_count;
        pthread_mutex_unlock(&team->lock);
    }
}

/* The calling thread serves the helpers if there are any, and otherwise works. If the system
 * refuses a thread, the others do its share. */
static Status run_members(Team *team, Member *members) {
    const bool serves = team->job->cluster && !cluster_is_helper(team->job->cluster);
    for (int i = 0; i < team->threads; i++) {
        members[i] = (Member){.team = team, .number = i};
        members[i].is_running =
            (serves || i > 0) && pthread_create(&members[i].thread, NULL, work, &members[i]) == 0;
        if (serves && !members[0].is_running)
            return FAIL(team->scope, STATUS_SYSTEM, "cannot start a thread");
    }
    if (serves)
        serve_helpers(team);
    else
        work(&members[0]);
    for (int i = 0; i < team->threads; i++)
        if (members[i].is_running)
            pthread_join(members[i].thread, NULL);
    if (cluster_is_helper(team->job->cluster))
        return FAIL(team->scope, STATUS_CANCELLED, "dismissed");
    if (team->status == STATUS_DIVERGED && team->diverged_count > 1)
        scope_explain(team->scope, "%s (and at %d other positions)", scope_message(team->scope),
                      team->diverged_count - 1);
    return team->status;
}

Status team_run(Scope *scope, const TeamJob *job) {
    Team team = {.job = job,
                 .scope = scope,
                 .threads = cluster_threads(job->cluster, job->threads),
                 .lock = PTHREAD_MUTEX_INITIALIZER};
    Member *members;
    NEW(scope, team.pending, job->count);
    for (int i = 0; i < job->count; i++)
        if (!job->skip || !job->skip[i])
            team.pending[team.pending_count++] = i;
    if (!cluster_is_helper(job->cluster)) {
        if (team.pending_count == 0)
            return STATUS_OK;
        team.threads = min_int(team.threads, team.pending_count);
        TRY(schedule_create(scope, team.pending_count, team.threads * cluster_size(job->cluster),
                            &team.schedule));
    }
    NEW(scope, members, team.threads);
    return run_members(&team, members);
}
