#include "app/library/job.h"
#include "app/model_arguments.h"

static void free_job(void *job) {
    fesolve_free(job);
}

static void pass_notice(void *scope, int is_warning, const char *message) {
    (is_warning ? scope_warn : scope_note)(scope, "%s", message);
}

static void pass_progress(void *scope, int done, int total) {
    scope_progress(scope, done, total);
}

static int pass_cancel(void *scope) {
    return !scope_progress(scope, 0, 0);
}

static fesolve_status run_job(fesolve_job *job, const Arguments *arguments, Names assignments,
                              const char *output, int threads) {
    fesolve_status status = fesolve_load(job, arguments->operands.values[0]);
    for (int i = 0; i < assignments.count && status == FESOLVE_OK; i++)
        status = fesolve_set(job, assignments.values[i]);
    if (status != FESOLVE_OK)
        return status;
    job_use_cluster(job, arguments->cluster);
    return fesolve_run(job, output, threads,
                       arguments_has(arguments, "resume") ? FESOLVE_RESUME : 0);
}

static Status solve(Scope *scope, const Arguments *arguments, Text *out) {
    const char *output;
    Names assignments;
    int threads;
    TRY(model_arguments_threads(scope, arguments, &threads));
    TRY(model_arguments_output(scope, arguments, ".h5", &output));
    TRY(model_arguments_assignments(scope, arguments, &assignments));
    fesolve_job *job = fesolve_create();
    if (!job)
        return FAIL(scope, STATUS_SYSTEM, "out of memory");
    TRY(scope_defer(scope, free_job, job));
    fesolve_set_callbacks(job, pass_progress, pass_cancel, pass_notice, scope);
    const fesolve_status status = run_job(job, arguments, assignments, output, threads);
    if (arguments_has(arguments, "json"))
        text_add(out, "%s", fesolve_summary(job, FESOLVE_JSON));
    else if (!arguments_has(arguments, "quiet"))
        text_add(out, "%s", fesolve_summary(job, FESOLVE_TEXT));
    return FAIL(scope, status, "%s", fesolve_message(job));
}

static const Option OPTIONS[] = {
    {"output", "OUT.h5", "the result file (default: the model's stem, in this folder)", 'o'},
    OPTION_SET,
    OPTION_THREADS,
    {"estimate", NULL, "measure the mesh's error, by solving again with every triangle quartered",
     0},
    {"accuracy", "PERCENT", "refine until the error is under this part of the peak, as in 0.3%", 0},
    OPTION_RESUME,
    OPTION_JSON,
    {0}};

const Command COMMAND_SOLVE = {
    .name = "solve",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .spreads = true,
    .summary = "solve a model over its sweep and store the result",
    .details =
        "MODEL is a case (.yaml), a .geo or .msh with a case of the same stem beside it, a FEMM\n"
        "model (.fem), or the name of a bundled machine. The word solve may be left out.",
    .options = OPTIONS,
    .run = solve};
