#include "app/model_arguments.h"

#include "analysis/accuracy.h"
#include "analysis/load.h"
#include "core/limits.h"

Status model_arguments_assignments(Scope *scope, const Arguments *arguments, Names *assignments) {
    Names given;
    TRY(arguments_all(scope, arguments, "set", &given));
    *assignments = (Names){0};
    NEW(scope, assignments->values, given.count + 2);
    for (int i = 0; i < given.count; i++)
        assignments->values[assignments->count++] = given.values[i];
    if (arguments_has(arguments, "estimate"))
        assignments->values[assignments->count++] = "mesh.estimate=true";
    if (!arguments_has(arguments, "accuracy"))
        return STATUS_OK;
    Text assignment = {.scope = scope};
    text_add(&assignment, "mesh.accuracy=");
    text_add_quoted(&assignment, arguments_text(arguments, "accuracy"));
    return text_finish(&assignment, &assignments->values[assignments->count++]);
}

Status model_arguments_tree(Scope *scope, const Arguments *arguments, Node **tree) {
    Names assignments;
    TRY(model_arguments_assignments(scope, arguments, &assignments));
    return load_case_tree(scope, arguments->operands.values[0], assignments, tree);
}

Status model_arguments_prepare(Scope *scope, const Arguments *arguments, Machine **machine,
                               int *threads) {
    Node *tree;
    TRY(model_arguments_threads(scope, arguments, threads));
    TRY(model_arguments_tree(scope, arguments, &tree));
    TRY(machine_load(scope, tree, machine));
    TRY(accuracy_attain(scope, tree, *threads, machine));
    if ((*machine)->estimate.present)
        scope_note(scope, "the mesh error over the case's own sweep is about %.2g %% of peak",
                   100 * (*machine)->estimate.worst);
    return STATUS_OK;
}

Status model_arguments_load(Scope *scope, const Arguments *arguments, Machine **machine) {
    Node *tree;
    TRY(model_arguments_tree(scope, arguments, &tree));
    return machine_load(scope, tree, machine);
}

Status model_arguments_threads(Scope *scope, const Arguments *arguments, int *threads) {
    *threads = 0;
    return arguments_integer(scope, arguments, "threads", 1, LIMIT_THREADS, threads);
}

Status model_arguments_output(Scope *scope, const Arguments *arguments, const char *ending,
                              const char **output) {
    *output = arguments_text(arguments, "output");
    if (*output)
        return **output ? STATUS_OK : FAIL(scope, STATUS_INPUT, "-o needs a file name");
    const char *stem;
    TRY(path_stem(scope, arguments->operands.values[0], &stem));
    return text_format(scope, output, "%s%s", stem, ending);
}
