#include "analysis/study.h"
#include "app/document_output.h"
#include "app/model_arguments.h"
#include "app/model_evaluator.h"
#include "core/limits.h"
#include "postproc/study_report.h"

static Status read_study(Scope *scope, const Arguments *arguments, Study *study) {
    static const char *const MAPS_OF_PATHS[] = {"set", "vary", "keys", NULL};
    InputFile file;
    Node *root;
    Names assignments;
    TRY(file_read(scope, arguments->operands.values[0], LIMIT_TEXT_BYTES, &file));
    TRY(node_read(scope, &file, &root));
    TRY(arguments_all(scope, arguments, "set", &assignments));
    schema_respell(root, STUDY_KEYS);
    for (int i = 0; i < assignments.count; i++)
        TRY(node_assign_among(scope, root, assignments.values[i], MAPS_OF_PATHS));
    return study_read(scope, root, study);
}

static Status solve(Scope *scope, const Arguments *arguments, const char **output,
                    StudySummary *summary) {
    RunOptions options = {.resume = arguments_has(arguments, "resume"),
                          .cluster = arguments->cluster};
    Study study;
    Evaluator evaluator;
    TRY(model_arguments_threads(scope, arguments, &options.threads));
    TRY(model_arguments_output(scope, arguments, ".h5", &options.output));
    TRY(read_study(scope, arguments, &study));
    TRY(study.model ? evaluator_of_model(scope, &study, &evaluator)
                    : evaluator_of_case(scope, study.base, study.set, study.outputs, study.speed,
                                        &evaluator));
    TRY(study_run(scope, &study, &evaluator, &options, summary));
    *output = options.output;
    scope_note(scope, "the study is stored in %s", options.output);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *path = arguments->operands.values[0];
    const bool is_stored = store_is_one(path);
    Document document = {.scope = scope, .title = path_name(path)};
    StudySummary summary = {0};
    TRY(document_check_options(scope, arguments));
    if (is_stored && (arguments_has(arguments, "set") || arguments_has(arguments, "resume") ||
                      arguments_has(arguments, "output")))
        return FAIL(scope, STATUS_INPUT,
                    "-o, --set and --resume need the study's own file, not its result");
    if (!is_stored)
        TRY(solve(scope, arguments, &path, &summary));
    if (cluster_is_helper(arguments->cluster))
        return STATUS_OK;
    TRY(study_describe(path, &document));
    if (!is_stored) {
        document_fact(&document, "evaluated_count", NULL, summary.evaluated_count);
        document_fact(&document, "mesh_count", NULL, summary.mesh_count);
    }
    TRY(document_output(arguments, &document, out));
    return summary.is_infeasible
               ? FAIL(scope, STATUS_MISSED,
                      "no design meets the constraints with its objectives defined")
               : STATUS_OK;
}

static const Option OPTIONS[] = {
    {"output", "OUT.h5", "the study's result (default: its stem, in this folder)", 'o'},
    {"set", "KEY=VALUE", "replace a value of the study; may be repeated", 0},
    OPTION_THREADS,
    OPTION_RESUME,
    OPTIONS_DOCUMENT,
    {0}};

const Command COMMAND_STUDY = {
    .name = "study",
    .operands = "STUDY.yaml|STUDY.h5",
    .least_operands = 1,
    .most_operands = 1,
    .spreads = true,
    .summary = "vary a case over a grid, a list or a hypercube, or optimise it",
    .details =
        "fesolve keys study lists the keys of a study. A stored study is shown without solving.",
    .options = OPTIONS,
    .run = run};
