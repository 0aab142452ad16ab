#include "app/library/job.h"

#include "analysis/accuracy.h"
#include "analysis/load.h"
#include "analysis/output.h"
#include "app/library/summary.h"
#include "core/limits.h"
#include "core/process.h"

#include <locale.h>
#include <stdlib.h>

struct fesolve_job {
    Scope *scope;
    locale_t locale; /* numbers have a decimal point, whatever the caller's locale */
    fesolve_progress progress;
    fesolve_cancel cancel;
    fesolve_notice notice;
    void *user;
    Cluster *cluster;
    Status status;
    Scope *case_scope; /* with the tree */
    Node *tree;
    Scope *result_scope; /* with the rest */
    const char *output;  /* opened for each read, so that the caller's own HDF5 can open it too */
    const char *summary[2];
};

static void pass_notice(void *user, NoticeKind kind, const char *message) {
    const fesolve_job *job = user;
    if (job->notice)
        job->notice(job->user, kind == NOTICE_WARNING, message);
}

static bool pass_progress(void *user, int done, int total) {
    const fesolve_job *job = user;
    if (job->progress && total > 0)
        job->progress(job->user, done, total);
    return !job->cancel || !job->cancel(job->user);
}

const char *fesolve_version(void) {
    return FESOLVE_VERSION;
}

fesolve_job *fesolve_create(void) {
    fesolve_job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    job->scope = scope_create(&(Listener){pass_notice, pass_progress, job});
    job->locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (job->scope && job->locale)
        return job;
    fesolve_free(job);
    return NULL;
}

void fesolve_free(fesolve_job *job) {
    if (!job)
        return;
    scope_close(job->scope);
    if (job->locale)
        freelocale(job->locale);
    free(job);
}

const char *fesolve_message(const fesolve_job *job) {
    return job->status == STATUS_OK ? "" : scope_message(job->scope);
}

void fesolve_set_callbacks(fesolve_job *job, fesolve_progress progress, fesolve_cancel cancel,
                           fesolve_notice notice, void *user) {
    job->progress = progress;
    job->cancel = cancel;
    job->notice = notice;
    job->user = user;
}

void job_use_cluster(fesolve_job *job, Cluster *cluster) {
    job->cluster = cluster;
}

/* Ends a call that began with uselocale. */
static fesolve_status conclude(fesolve_job *job, locale_t callers, Status status) {
    uselocale(callers);
    job->status = status;
    return (fesolve_status)status;
}

static void drop_result(fesolve_job *job) {
    scope_close(job->result_scope);
    job->result_scope = NULL;
    job->output = NULL;
    job->summary[FESOLVE_TEXT] = job->summary[FESOLVE_JSON] = NULL;
}

static Status load(fesolve_job *job, const char *model) {
    Node *tree;
    drop_result(job);
    scope_close(job->case_scope);
    job->case_scope = NULL;
    job->tree = NULL;
    TRY(scope_open(job->scope, &job->case_scope));
    TRY(text_format(job->case_scope, &model, "%s", model ? model : ""));
    TRY(load_case_tree(job->case_scope, model, (Names){0}, &tree));
    job->tree = tree;
    return STATUS_OK;
}

fesolve_status fesolve_load(fesolve_job *job, const char *model) {
    const locale_t callers = uselocale(job->locale);
    return conclude(job, callers, load(job, model));
}

static Status need_case(const fesolve_job *job) {
    return job->tree ? STATUS_OK
                     : FAIL(job->scope, STATUS_INPUT, "no case is loaded; call fesolve_load first");
}

static Status set(fesolve_job *job, const char *assignment) {
    TRY(need_case(job));
    return node_assign(job->case_scope, job->tree, assignment ? assignment : "");
}

fesolve_status fesolve_set(fesolve_job *job, const char *assignment) {
    const locale_t callers = uselocale(job->locale);
    return conclude(job, callers, set(job, assignment));
}

static Status solve(fesolve_job *job, Scope *scratch, const RunOptions *options) {
    const double start = clock_seconds();
    Machine *machine;
    RunSummary summary;
    Text text = {.scope = job->result_scope}, json = {.scope = job->result_scope};
    TRY(machine_load(scratch, job->tree, &machine));
    TRY(output_check(scratch, machine, options->output));
    TRY(accuracy_attain(scratch, job->tree, options->threads, &machine));
    TRY(run_machine(scratch, machine, options, &summary));
    if (summary.peak_b == 0)
        scope_warn(scratch, "there is no source (no current and no magnet), so the field is zero");
    TRY(path_absolute(job->result_scope, options->output, &job->output));
    summary_write_text(machine, options, &summary, clock_seconds() - start, &text);
    summary_write_json(machine, options, &summary, clock_seconds() - start, &json);
    TRY(text_finish(&text, &job->summary[FESOLVE_TEXT]));
    TRY(text_finish(&json, &job->summary[FESOLVE_JSON]));
    if (machine->estimate.missed)
        return FAIL(scratch, STATUS_MISSED,
                    "the result is stored, but is less accurate than was asked");
    return STATUS_OK;
}

static Status run(fesolve_job *job, const char *output, int threads, int flags) {
    RunOptions options = {output, threads, flags & FESOLVE_RESUME, job->cluster};
    Scope *scratch;
    drop_result(job);
    TRY(need_case(job));
    if (threads < 0 || threads > LIMIT_THREADS || flags & ~FESOLVE_RESUME)
        return FAIL(job->scope, STATUS_INPUT,
                    "threads must be from 0 to %d, and flags 0 or FESOLVE_RESUME", LIMIT_THREADS);
    TRY(scope_open(job->scope, &job->result_scope));
    if (!output) {
        const char *folder;
        TRY(folder_create_temporary(job->result_scope, &folder));
        TRY(path_join(job->result_scope, folder, "result.h5", &options.output));
    }
    TRY(scope_open(job->scope, &scratch));
    const Status status = solve(job, scratch, &options);
    scope_close(scratch);
    return status;
}

fesolve_status fesolve_run(fesolve_job *job, const char *output, int threads, int flags) {
    const locale_t callers = uselocale(job->locale);
    return conclude(job, callers, run(job, output, threads, flags));
}

const char *fesolve_summary(const fesolve_job *job, fesolve_format format) {
    const char *summary = job->summary[format == FESOLVE_JSON];
    return summary ? summary : "";
}

typedef struct {
    fesolve_array array;
    const char **names;
    int count;
} Dataset;

static Status read_open(Store *store, const char *path, bool wants_names, Dataset *dataset) {
    Shape shape;
    double *values;
    if (wants_names)
        return store_read_strings(store, path, &dataset->names, &dataset->count);
    TRY(store_shape(store, path, &shape));
    TRY(store_read_doubles(store, path, &shape, &values));
    dataset->array = (fesolve_array){.values = values, .rank = shape.rank};
    for (int i = 0; i < shape.rank; i++)
        dataset->array.shape[i] = shape.size[i];
    return STATUS_OK;
}

static Status read_dataset(const fesolve_job *job, const char *path, bool wants_names,
                           Dataset *dataset) {
    Store *store;
    if (!job->output)
        return FAIL(job->scope, STATUS_INPUT, "there is no result; call fesolve_run first");
    TRY(store_open(job->result_scope, job->output, NULL, &store));
    Status status = STATUS_OK;
    if (!path || path[0] != '/' || !store_has(store, path))
        status =
            FAIL(job->scope, STATUS_INPUT,
                 "the result has no dataset '%s'; a path is like /sweep/torque", path ? path : "");
    else if ((status = read_open(store, path, wants_names, dataset)) == STATUS_INPUT)
        status = FAIL(job->scope, STATUS_INPUT, "%s is not %s", path,
                      wants_names ? "a list of names" : "an array of numbers");
    store_close(store);
    return status;
}

fesolve_status fesolve_read(fesolve_job *job, const char *path, fesolve_array *array) {
    Dataset dataset = {0};
    job->status = read_dataset(job, path, false, &dataset);
    *array = dataset.array;
    return (fesolve_status)job->status;
}

fesolve_status fesolve_read_names(fesolve_job *job, const char *path, const char *const **names,
                                  int *count) {
    Dataset dataset = {0};
    job->status = read_dataset(job, path, true, &dataset);
    *names = dataset.names;
    *count = job->status == STATUS_OK ? dataset.count : 0;
    return (fesolve_status)job->status;
}
