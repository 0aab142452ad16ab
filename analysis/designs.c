#include "analysis/designs.h"

#include "analysis/team.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A finished design, as it is sent and kept. */
typedef struct {
    char note[400];
    int has_failed, was_meshed;
    double numbers[]; /* the variables', then the outputs */
} Record;

/* What one thread keeps from design to design. Its scope turns warnings into the design's note. */
typedef struct DesignBench {
    Scope *owner, *scope;
    Record *record;
    void *cache;
} DesignBench;

size_t designs_record_size(const Designs *designs) {
    return sizeof(Record) +
           (size_t)(designs->study->variable_count + designs->evaluator->outputs.count) *
               sizeof(double);
}

/* A long message is cut between characters. */
static void set_note(Record *record, const char *message) {
    size_t length = strnlen(message, sizeof record->note - 1);
    while (length > 0 && (message[length] & 0xc0) == 0x80)
        length--;
    memset(record->note, 0, sizeof record->note);
    memcpy(record->note, message, length);
}

static void note_warning(void *user, NoticeKind kind, const char *message) {
    const DesignBench *bench = user;
    if (kind == NOTICE_WARNING && !bench->record->note[0])
        set_note(bench->record, message);
}

static bool may_go_on(void *user, int done, int total) {
    (void)done, (void)total;
    return scope_progress(((const DesignBench *)user)->owner, 0, 0);
}

static void close_scope(void *scope) {
    scope_close(scope);
}

static Status bench_create(Scope *owner, DesignBench **created) {
    NEW(owner, *created, 1);
    DesignBench *bench = *created;
    *bench = (DesignBench){.owner = owner,
                           .scope = scope_create(&(Listener){note_warning, may_go_on, bench})};
    return bench->scope ? scope_defer(owner, close_scope, bench->scope)
                        : FAIL(owner, STATUS_SYSTEM, "out of memory");
}

static Status change_and_evaluate(const Designs *designs, const double *numbers,
                                  Evaluation *evaluation) {
    TRY(node_copy(evaluation->scope, designs->evaluator->base, &evaluation->tree));
    for (int v = 0; v < designs->study->variable_count; v++) {
        const Node *value;
        TRY(study_value(evaluation->scope, &designs->study->variables[v], numbers[v], &value));
        TRY(node_set(evaluation->scope, evaluation->tree, designs->table.variables.values[v],
                     value));
    }
    return designs->evaluator->evaluate(designs->evaluator, evaluation);
}

static Status evaluate(const Designs *designs, DesignBench *bench, const double *numbers,
                       int threads, Record *record) {
    const int variables = designs->study->variable_count;
    Evaluation evaluation = {.threads = threads,
                             .values = record->numbers + variables,
                             .lasting = bench->scope,
                             .cache = &bench->cache};
    memset(record, 0, designs_record_size(designs));
    memcpy(record->numbers, numbers, (size_t)variables * sizeof *numbers);
    bench->record = record;
    Status status = scope_open(bench->scope, &evaluation.scope);
    if (status == STATUS_OK)
        status = change_and_evaluate(designs, numbers, &evaluation);
    scope_close(evaluation.scope);
    record->was_meshed = evaluation.was_meshed;
    record->has_failed = status == STATUS_INPUT || status == STATUS_DIVERGED;
    if (record->has_failed)
        set_note(record, scope_message(bench->scope));
    return status == STATUS_OK || record->has_failed
               ? STATUS_OK
               : FAIL(bench->owner, status, "%s", scope_message(bench->scope));
}

static Status enter(Designs *designs, int design, const Record *record) {
    DesignTable *table = &designs->table;
    const int variables = table->variables.count;
    for (int v = 0; v < variables; v++) {
        const Node *value;
        Text yaml = {.scope = designs->scope};
        TRY(study_value(designs->scope, &designs->study->variables[v], record->numbers[v], &value));
        node_write_value(value, &yaml);
        TRY(text_finish(&yaml, &table->settings[design * variables + v]));
        if (value->kind != NODE_SCALAR ||
            !text_to_number(value->text, &table->values[design * variables + v]))
            table->values[design * variables + v] = NAN;
    }
    for (int j = 0; j < table->outputs.count; j++)
        table->results[design * table->outputs.count + j] =
            record->has_failed ? NAN : record->numbers[variables + j];
    table->status[design] = record->has_failed ? DESIGN_FAILED : DESIGN_SOLVED;
    return text_format(designs->scope, &table->notes[design], "%s", record->note);
}

static Status keep(Designs *designs, int design, const Record *record) {
    designs->evaluated_count++;
    designs->mesh_count += record->was_meshed;
    if (designs->journal)
        TRY(journal_put(designs->journal, design, record));
    return enter(designs, design, record);
}

static const double *numbers_of(const Designs *designs, int design) {
    return &designs->numbers[design * designs->study->variable_count];
}

/* An optimiser that is fed the kept outputs asks for the same designs again, in the same order. */
static Status recall(Designs *designs, int design, bool *is_kept) {
    const Record *record = designs->record;
    *is_kept = designs->journal && journal_finished(designs->journal)[design];
    if (*is_kept)
        TRY(journal_get(designs->journal, design, designs->record));
    for (int v = 0; v < designs->study->variable_count && *is_kept; v++)
        *is_kept = record->numbers[v] == numbers_of(designs, design)[v];
    return *is_kept ? enter(designs, design, record) : STATUS_OK;
}

typedef struct {
    Designs *designs;
    int *order; /* of the designs to do */
} Batch;

static Status start(void *user, Worker *worker) {
    DesignBench *bench;
    (void)user;
    TRY(bench_create(worker->scope, &bench));
    worker->state = bench;
    return STATUS_OK;
}

static Status work(void *user, Worker *worker) {
    return evaluate(((const Batch *)user)->designs, worker->state, worker->task, 1, worker->piece);
}

static Status receive(Scope *scope, void *user, int index, const void *piece) {
    (void)scope;
    const Batch *batch = user;
    return keep(batch->designs, batch->order[index], piece);
}

/* Designs that share a mesh come together. */
static int compare_meshes(const void *a, const void *b, void *user) {
    const Designs *designs = user;
    const int i = *(const int *)a, j = *(const int *)b;
    for (int v = 0; v < designs->study->variable_count; v++)
        if (evaluator_needs_mesh(designs->table.variables.values[v]) &&
            numbers_of(designs, i)[v] != numbers_of(designs, j)[v])
            return numbers_of(designs, i)[v] < numbers_of(designs, j)[v] ? -1 : 1;
    return i - j;
}

static Status evaluate_together(Designs *designs, int count) {
    const size_t task_size = (size_t)designs->study->variable_count * sizeof(double);
    Batch batch = {.designs = designs};
    TeamJob job = {.threads = designs->options->threads,
                   .cluster = designs->options->cluster,
                   .fingerprint = designs->fingerprint,
                   .total = designs->study->design_count,
                   .task_size = task_size,
                   .piece_size = designs_record_size(designs),
                   .start = start,
                   .work = work,
                   .receive = receive,
                   .user = &batch};
    char *tasks;
    NEW(designs->scope, batch.order, count);
    NEW(designs->scope, tasks, (size_t)count * task_size);
    for (int design = designs->table.count; design < designs->table.count + count; design++) {
        bool is_kept;
        TRY(recall(designs, design, &is_kept));
        if (!is_kept)
            batch.order[job.count++] = design;
    }
    qsort_r(batch.order, (size_t)job.count, sizeof *batch.order, compare_meshes, designs);
    for (int i = 0; i < job.count; i++)
        memcpy(tasks + (size_t)i * task_size, numbers_of(designs, batch.order[i]), task_size);
    job.tasks = tasks;
    job.done = designs->table.count + count - job.count;
    return team_run(designs->scope, &job);
}

static Status evaluate_alone(Designs *designs) {
    const int design = designs->table.count;
    bool is_kept;
    if (!scope_progress(designs->scope, design, designs->study->design_count))
        return FAIL(designs->scope, STATUS_CANCELLED, "interrupted");
    TRY(recall(designs, design, &is_kept));
    if (is_kept)
        return STATUS_OK;
    TRY(evaluate(designs, designs->bench, numbers_of(designs, design),
                 cluster_threads(designs->options->cluster, designs->options->threads),
                 designs->record));
    return keep(designs, design, designs->record);
}

Status designs_evaluate(Designs *designs, int count) {
    TRY(count == 1 ? evaluate_alone(designs) : evaluate_together(designs, count));
    designs->table.count += count;
    return STATUS_OK;
}

Status designs_create(Designs *designs, int capacity) {
    designs->table.outputs = designs->evaluator->outputs;
    designs->table.units = designs->evaluator->units;
    TRY(design_table_allocate(designs->scope, capacity, &designs->table));
    NEW(designs->scope, designs->numbers, (capacity + 1) * designs->study->variable_count);
    designs->record = scope_allocate(designs->scope, designs_record_size(designs), 1);
    return designs->record ? bench_create(designs->scope, &designs->bench) : STATUS_SYSTEM;
}
