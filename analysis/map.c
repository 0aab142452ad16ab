#include "analysis/map_points.h"

#include "analysis/output.h"
#include "analysis/sweep.h"
#include "core/journal.h"
#include "core/limits.h"
#include "solver/vector.h"

#include <stdlib.h>

/* The usual axes reach this far past the case's own current. */
static const double USUAL_REACH = 1.5;

MapKind map_usual_kind(const Machine *machine) {
    const ExcitationType type = machine->spec.excitation.type;
    return type == EXCITATION_DQ || type == EXCITATION_SINE || machine->problem.has_fixed_sources
               ? MAP_DQ
               : MAP_RELUCTANCE;
}

Status map_case_current(Scope *scope, const Machine *machine, double *current) {
    const ExcitationSpec *excitation = &machine->spec.excitation;
    double *currents;
    NEW(scope, currents, machine->coils.phase_count);
    *current = excitation->type == EXCITATION_DQ ? hypot(excitation->id, excitation->iq)
                                                 : fmax(fabs(excitation->peak), 0);
    for (int i = 0; i < machine->spec.sweep.angles.count; i++) {
        excitation_currents(&machine->excitation, machine->spec.sweep.angles.values[i], currents);
        *current = fmax(*current, vector_peak(machine->coils.phase_count, currents));
    }
    return STATUS_OK;
}

Status map_points_allocate(Scope *scope, double count, int phase_count, MapPoints *points) {
    if (count > LIMIT_POSITIONS)
        return FAIL(scope, STATUS_INPUT, "the map has %.0f points, more than the limit of %d",
                    count, LIMIT_POSITIONS);
    NEW(scope, points->angles, count);
    NEW(scope, points->currents, count * phase_count);
    NEW(scope, points->records, count * (RECORD_FLUX_LINKAGES + phase_count));
    return STATUS_OK;
}

Status map_current_axis(Scope *scope, Numbers given, CurrentSteps steps, double reach,
                        bool goes_negative, Numbers *axis) {
    *axis = given;
    if (given.count > 0)
        return STATUS_OK;
    if (reach == 0)
        return FAIL(
            scope, STATUS_INPUT,
            "the case has no current to scale the map by; give its currents, as --help shows");
    const int last = steps.count - 1, zero = goes_negative ? last : 0;
    axis->count = zero + steps.count;
    NEW(scope, axis->values, axis->count);
    for (int i = 0; i < axis->count; i++)
        axis->values[i] =
            copysign(reach * steps.values[abs(i - zero)] / steps.values[last], i - zero);
    return STATUS_OK;
}

typedef struct {
    const Machine *machine;
    MapPoints points;
    Journal *journal; /* NULL without an output */
} Job;

static Status record(Scope *scope, void *user, int index, const Position *position) {
    (void)scope;
    const Job *job = user;
    const int phases = job->machine->coils.phase_count;
    double *values = map_record(&job->points, phases, index);
    values[RECORD_TORQUE] = position->torque;
    values[RECORD_COENERGY] = position->coenergy;
    vector_copy(phases, position->flux_linkage, values + RECORD_FLUX_LINKAGES);
    return job->journal ? journal_put(job->journal, index, values) : STATUS_OK;
}

static Status open_journal(Scope *scope, const RunOptions *options, Job *job) {
    const MapPoints *points = &job->points;
    const int phases = job->machine->coils.phase_count;
    const size_t size = (size_t)points->count * sizeof(double);
    const uint64_t sum = fingerprint_add(output_fingerprint(job->machine), points->angles, size);
    const JournalPlan plan = {
        options->output, fingerprint_add(sum, points->currents, size * (size_t)phases),
        points->count, (size_t)(RECORD_FLUX_LINKAGES + phases) * sizeof(double), options->resume};
    TRY(output_check(scope, job->machine, options->output));
    TRY(journal_open(scope, &plan, &job->journal));
    for (int i = 0; i < points->count; i++)
        if (journal_finished(job->journal)[i])
            TRY(journal_get(job->journal, i, map_record(points, phases, i)));
    return STATUS_OK;
}

static Status solve(Scope *scope, const RunOptions *options, Job *job, FluxMap *map) {
    const Sweep sweep = {.count = job->points.count,
                         .angles = job->points.angles,
                         .currents = job->points.currents,
                         .skip = job->journal ? journal_finished(job->journal) : NULL,
                         .threads = options->threads,
                         .cluster = options->cluster,
                         .receive = record,
                         .user = job};
    TRY(sweep_solve(scope, job->machine, &sweep));
    if (map->kind == MAP_DQ)
        dq_gather(&job->points, map);
    else
        TRY(reluctance_gather(scope, &job->points, map));
    return options->output ? flux_map_write(scope, map, &job->machine->layout, options->output)
                           : STATUS_OK;
}

Status map_solve(Scope *scope, const Machine *machine, const MapPlan *asked,
                 const RunOptions *options, FluxMap *map) {
    Job job = {.machine = machine};
    MapPlan plan = *asked;
    if (!model_has_band(&machine->model) || machine->coils.phase_count == 0)
        return FAIL_AT(scope, machine->spec.node, "a map needs a band and a phase");
    if (!(plan.reach > 0)) {
        TRY(map_case_current(scope, machine, &plan.reach));
        plan.reach *= USUAL_REACH;
    }
    *map = (FluxMap){.kind = plan.kind,
                     .resistance = machine->spec.machine.resistance,
                     .case_yaml = machine->layout.case_yaml};
    TRY((plan.kind == MAP_DQ ? dq_points : reluctance_points)(scope, machine, &plan, map,
                                                              &job.points));
    TRY(flux_map_allocate(scope, map));
    if (options->output && !cluster_is_helper(options->cluster))
        TRY(open_journal(scope, options, &job));
    const Status status = solve(scope, options, &job, map);
    if (job.journal)
        journal_conclude(job.journal, status, "points");
    return status;
}
