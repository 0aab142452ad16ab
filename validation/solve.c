#include "validation/solve.h"

#include "analysis/load.h"
#include "analysis/run.h"
#include "core/resource.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__attribute__((format(printf, 4, 0))) static Status
load(Scope *scope, const char *name, Node **tree, const char *format, va_list arguments) {
    char *changes;
    if (vasprintf(&changes, format, arguments) < 0)
        return FAIL(scope, STATUS_SYSTEM, "out of memory");
    TRY(scope_defer(scope, free, changes));
    Names assignments = {0};
    for (const char *line; (line = strsep(&changes, "\n"));) {
        if (!*line)
            continue;
        RESIZE(scope, assignments.values, assignments.count + 1);
        assignments.values[assignments.count++] = line;
    }
    const char *path;
    TRY(resource_path(scope, name, &path));
    return load_case_tree(scope, path, assignments, tree);
}

Status validation_case(Scope *scope, const char *name, Node **tree, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const Status status = load(scope, name, tree, format, arguments);
    va_end(arguments);
    return status;
}

Status validation_solve(Scope *scope, const Validation *validation, const char *name,
                        Result *result, const char *format, ...) {
    Node *tree;
    va_list arguments;
    va_start(arguments, format);
    const Status status = load(scope, name, &tree, format, arguments);
    va_end(arguments);
    TRY(status);

    const char *folder;
    RunOptions options = {.threads = validation->threads};
    TRY(folder_create_temporary(scope, &folder));
    TRY(path_join(scope, folder, "result.h5", &options.output));

    Scope *job;
    Machine *machine;
    RunSummary summary;
    TRY(scope_open(scope, &job));
    TRY(machine_load(job, tree, &machine));
    TRY(run_machine(job, machine, &options, &summary));
    scope_close(job);
    return result_open(scope, options.output, result);
}

Status validation_reference_steel(Scope *scope, const char **material) {
    const char *path;
    TRY(resource_path(scope, "validation/data/reference/reference_steel.csv", &path));
    Text yaml = {.scope = scope};
    text_add(&yaml, "{bh: ");
    text_add_quoted(&yaml, path);
    text_add(&yaml, "}");
    return text_finish(&yaml, material);
}
