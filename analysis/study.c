#include "analysis/study.h"

#include "analysis/optimise.h"
#include "analysis/ranking.h"
#include "analysis/sampling.h"
#include "core/limits.h"
#include "solver/vector.h"

#include <string.h>

typedef struct {
    const char *yaml;
    Designs designs, confirmed;
    Evaluator confirmer;
} Job;

/* With `keys`, each variable is renamed as that map says. */
static Status name_variables(Scope *scope, const Study *study, const Node *keys, Names *names) {
    NEW(scope, names->values, study->variable_count);
    for (names->count = 0; names->count < study->variable_count; names->count++) {
        const char *own = study->variables[names->count].node->key;
        names->values[names->count] = node_find(keys, own) ? node_find(keys, own)->text : own;
    }
    return STATUS_OK;
}

/* Of the study, its case, the case's files, and any file that a listed value names. */
static Status take_fingerprint(Scope *scope, const Job *job, uint64_t *sum) {
    const Study *study = job->designs.study;
    const CaseArchive *inputs = &job->designs.evaluator->inputs;
    const Node *value;
    *sum = fingerprint_add(fingerprint_add(0, job->yaml, strlen(job->yaml)), inputs->yaml,
                           strlen(inputs->yaml));
    for (int i = 0; i < inputs->file_count; i++)
        *sum = fingerprint_add(*sum, inputs->files[i].bytes, inputs->files[i].size);
    for (int v = 0; v < study->variable_count; v++)
        FOR_EACH_CHILD (value, study->variables[v].node) {
            const char *path = "";
            InputFile file = {0};
            if (value->kind == NODE_SCALAR)
                TRY(path_join(scope, value->folder, value->text, &path));
            if (file_exists(path))
                TRY(file_read(scope, path, LIMIT_MESH_BYTES, &file));
            *sum = fingerprint_add(*sum, file.bytes, file.size);
        }
    return STATUS_OK;
}

static Status choose_and_evaluate(Designs *designs) {
    const Study *study = designs->study;
    if (study->method == METHOD_OPTIMISE)
        return optimise(designs);
    if (study->method == METHOD_HYPERCUBE)
        sample_hypercube(study, study->count, designs->numbers);
    else
        sample_steps(study, designs->numbers);
    return designs_evaluate(designs, study->design_count);
}

static Status confirm(Scope *scope, Job *job) {
    const Designs *designs = &job->designs;
    const int variables = designs->study->variable_count;
    const RunOptions alone = {.threads = designs->options->threads};
    int count = 0;
    job->confirmed = (Designs){scope, designs->study, &job->confirmer, &alone, .journal = NULL};
    TRY(name_variables(scope, designs->study, designs->study->confirm.keys,
                       &job->confirmed.table.variables));
    TRY(designs_create(&job->confirmed, designs->table.count));
    for (int design = 0; design < designs->table.count; design++)
        if (designs->table.status[design] == DESIGN_BEST)
            vector_copy(variables, &designs->numbers[design * variables],
                        &job->confirmed.numbers[variables * count++]);
    const Status status = designs_evaluate(&job->confirmed, count);
    job->confirmed.options = NULL;
    return status;
}

static Status write_study(Scope *scope, const Job *job) {
    const CaseArchive *inputs = &job->designs.evaluator->inputs;
    Store *store;
    TRY(store_create(scope, job->designs.options->output, "study", &store));
    TRY(result_put_inputs(scope, store, inputs->yaml, inputs->files, inputs->file_count));
    TRY(store_write_text(store, "/input/study", job->yaml));
    TRY(design_table_write(scope, store, "/study", &job->designs.table));
    if (job->confirmed.table.count > 0)
        TRY(design_table_write(scope, store, "/confirmation", &job->confirmed.table));
    return store_commit(store);
}

static Status finish(Scope *scope, Job *job, StudySummary *summary) {
    Designs *designs = &job->designs;
    const DesignTable *table = &designs->table;
    int counts[DESIGN_BEST + 1] = {0}, warned = 0, first_failed = -1;
    ranking_set_senses(designs->study, &designs->table);
    TRY(choose_and_evaluate(designs));
    ranking_mark(designs->study, &designs->table);
    for (int design = table->count - 1; design >= 0; design--) {
        counts[table->status[design]]++;
        first_failed = table->status[design] == DESIGN_FAILED ? design : first_failed;
        warned += table->status[design] != DESIGN_FAILED && *table->notes[design];
    }
    if (counts[DESIGN_FAILED] == table->count) {
        journal_conclude(designs->journal, STATUS_OK, "designs");
        return FAIL(scope, STATUS_INPUT, "every design failed; the first: %s", table->notes[0]);
    }
    if (first_failed >= 0)
        scope_warn(scope, "%d of %d designs failed; the first is design %d: %s",
                   counts[DESIGN_FAILED], table->count, first_failed, table->notes[first_failed]);
    if (warned > 0)
        scope_warn(scope, "%d designs gave a warning; see the column note", warned);
    *summary = (StudySummary){designs->evaluated_count, designs->mesh_count,
                              counts[DESIGN_SOLVED] + counts[DESIGN_BEST] == 0};
    if (designs->study->confirm.node)
        TRY(confirm(scope, job));
    return write_study(scope, job);
}

Status study_run(Scope *scope, const Study *study, const Evaluator *evaluator,
                 const RunOptions *options, StudySummary *summary) {
    const Confirmation *confirmation = &study->confirm;
    Job job = {.designs = {scope, study, evaluator, options, .journal = NULL}};
    Designs *designs = &job.designs;
    Text yaml = {.scope = scope};
    node_write(study->node, &yaml);
    TRY(text_finish(&yaml, &job.yaml));
    TRY(take_fingerprint(scope, &job, &designs->fingerprint));
    TRY(name_variables(scope, study, NULL, &designs->table.variables));
    TRY(designs_create(designs, study->design_count));
    if (cluster_is_helper(options->cluster))
        return designs_evaluate(designs, 0);
    if (!store_is_one(options->output) && file_exists(options->output))
        return FAIL(
            scope, STATUS_INPUT,
            "the output %s would overwrite a file that is no result; choose another with -o",
            options->output);
    TRY(file_check_replaceable(scope, options->output));
    if (confirmation->node)
        TRY(evaluator_of_case(scope, confirmation->base, confirmation->set,
                              confirmation->outputs.count ? confirmation->outputs : study->outputs,
                              study->speed, &job.confirmer));
    const JournalPlan plan = {options->output, designs->fingerprint, study->design_count,
                              designs_record_size(designs), options->resume};
    TRY(journal_open(scope, &plan, &designs->journal));
    const Status status = finish(scope, &job, summary);
    journal_conclude(designs->journal, status, "designs");
    return status;
}
