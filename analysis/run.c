#include "analysis/run.h"

#include "analysis/output.h"
#include "analysis/regeneration.h"
#include "analysis/sweep.h"
#include "core/journal.h"
#include "solver/vector.h"

typedef struct {
    const Machine *machine;
    RegenerationPlan plan;
    RegenerationCheck check;
    Journal *journal; /* of the solved positions */
    double *packed;
} Run;

static Status record(Scope *scope, void *user, int index, const Position *position) {
    (void)scope;
    const Run *run = user;
    position_pack(&run->machine->layout, position, run->packed);
    return journal_put(run->journal, index, run->packed);
}

static void tally(const ResultLayout *layout, const Position *position, RunSummary *summary) {
    summary->solved_count += position->solved;
    summary->iterations += position->iterations;
    summary->peak_force = fmax(summary->peak_force, hypot(position->force[0], position->force[1]));
    summary->peak_b = fmax(summary->peak_b, position->peak_b);
    summary->beyond_table = fmax(summary->beyond_table, position->beyond_table);
    for (int k = 0; k < layout->phase_count; k++)
        summary->peak_flux_linkage =
            fmax(summary->peak_flux_linkage, fabs(position->flux_linkage[k]));
}

/* Streams the journal into the result, so that memory does not grow with the positions. */
static Status write_result(Scope *scope, Run *run, const char *output, RunSummary *summary) {
    ResultLayout stored = run->machine->layout;
    const ResultLayout *layout = &stored;
    Store *store;
    Position solved, regenerated;
    double *torque, *weights;
    stored.field_count = run->plan.solved_count;
    NEW(scope, torque, layout->position_count);
    TRY(position_create(scope, layout, &solved));
    TRY(position_create(scope, layout, &regenerated));
    TRY(result_begin(scope, output, layout, &store));
    for (int i = 0; i < layout->position_count; i++) {
        const Position *position = i < run->plan.solved_count ? &solved : &regenerated;
        TRY(journal_get(run->journal, regeneration_source(&run->plan, i), run->packed));
        position_unpack(layout, run->packed, &solved);
        if (position == &regenerated) {
            regeneration_apply(&run->plan, i, &solved, &regenerated);
            regeneration_check_compare(layout, i, &regenerated, &run->check);
        }
        TRY(result_put(store, layout, i, position));
        tally(layout, position, summary);
        if (i == 0)
            vector_copy(layout->phase_count, position->flux_linkage, summary->flux_linkage);
        torque[i] = position->torque;
    }
    TRY(regeneration_check_report(scope, &run->plan, &run->check, store));
    TRY(average_weights(scope, run->machine->spec.sweep.angles.values, layout->position_count,
                        layout->is_cycle, &weights));
    summary->torque = average_waveform(torque, 1, weights, layout->position_count);
    if (run->machine->estimate.present)
        TRY(result_put_estimate(store, &run->machine->estimate));
    return store_commit(store);
}

Status run_machine(Scope *scope, const Machine *machine, const RunOptions *options,
                   RunSummary *summary) {
    const size_t packed_count = position_packed_count(&machine->layout);
    Scope *job;
    Run run = {.machine = machine};
    TRY(output_check(scope, machine, options->output));
    TRY(scope_open(scope, &job));
    TRY(machine_plan(job, machine, &run.plan));
    regeneration_announce(job, &run.plan);
    Sweep sweep = {.count = run.plan.solved_count,
                   .angles = run.plan.angles,
                   .threads = options->threads,
                   .cluster = options->cluster,
                   .receive = record,
                   .user = &run};
    if (cluster_is_helper(options->cluster))
        return sweep_solve(job, machine, &sweep);
    NEW(job, run.packed, packed_count);
    const JournalPlan plan = {options->output, output_fingerprint(machine), run.plan.solved_count,
                              packed_count * sizeof(double), options->resume};
    TRY(journal_open(job, &plan, &run.journal));
    *summary = (RunSummary){.resumed_count = journal_finished_count(run.journal)};
    NEW(scope, summary->flux_linkage, machine->layout.phase_count);

    sweep.skip = journal_finished(run.journal);
    Status status = sweep_solve(job, machine, &sweep);
    if (status == STATUS_OK)
        status = regeneration_check_begin(job, machine, &run.plan, options->threads, &run.check);
    if (status == STATUS_OK)
        status = write_result(job, &run, options->output, summary);
    journal_conclude(run.journal, status, "positions");
    scope_close(job);
    return status;
}
