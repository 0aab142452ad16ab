#include "analysis/run.h"

#include "analysis/output.h"
#include "analysis/sweep.h"
#include "core/journal.h"

typedef struct {
    const Machine *machine;
    Journal *journal;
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
static Status write_result(Scope *scope, const Run *run, const char *output, RunSummary *summary) {
    const ResultLayout *layout = &run->machine->layout;
    Store *store;
    Position position;
    double *torque, *weights;
    NEW(scope, torque, layout->position_count);
    TRY(position_create(scope, layout, &position));
    TRY(result_begin(scope, output, layout, &store));
    for (int i = 0; i < layout->position_count; i++) {
        TRY(journal_get(run->journal, i, run->packed));
        position_unpack(layout, run->packed, &position);
        TRY(result_put(store, layout, i, &position));
        tally(layout, &position, summary);
        torque[i] = position.torque;
    }
    TRY(average_weights(scope, run->machine->spec.sweep.angles.values, layout->position_count,
                        layout->is_cycle, &weights));
    summary->torque = average_waveform(torque, 1, weights, layout->position_count);
    if (run->machine->estimate.present)
        TRY(result_put_estimate(store, &run->machine->estimate));
    return store_commit(store);
}

Status run_machine(Scope *scope, const Machine *machine, const RunOptions *options,
                   RunSummary *summary) {
    const Numbers angles = machine->spec.sweep.angles;
    const size_t packed_count = position_packed_count(&machine->layout);
    Scope *job;
    Run run = {.machine = machine};
    TRY(output_check(scope, machine, options->output));
    TRY(scope_open(scope, &job));
    NEW(job, run.packed, packed_count);
    const JournalPlan plan = {options->output, output_fingerprint(machine), angles.count,
                              packed_count * sizeof(double), options->resume};
    TRY(journal_open(job, &plan, &run.journal));
    *summary = (RunSummary){.resumed_count = journal_finished_count(run.journal)};

    const Sweep sweep = {.count = angles.count,
                         .angles = angles.values,
                         .skip = journal_finished(run.journal),
                         .threads = options->threads,
                         .receive = record,
                         .user = &run};
    Status status = sweep_solve(job, machine, &sweep);
    if (status == STATUS_OK)
        status = write_result(job, &run, options->output, summary);
    if (status == STATUS_OK)
        journal_discard(run.journal);
    else if (journal_finished_count(run.journal) > 0)
        scope_explain(scope, "%s; %d finished positions are kept for --resume",
                      scope_message(scope), journal_finished_count(run.journal));
    scope_close(job);
    return status;
}
