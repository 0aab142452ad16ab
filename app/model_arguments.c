#include "app/model_arguments.h"

#include "analysis/load.h"
#include "core/limits.h"

#include <string.h>

Status model_arguments_tree(Scope *scope, const Arguments *arguments, Node **tree) {
    Names assignments;
    TRY(arguments_all(scope, arguments, "set", &assignments));
    TRY(load_case_tree(scope, arguments->operands.values[0], assignments, tree));
    if (arguments_has(arguments, "estimate"))
        TRY(node_assign(scope, *tree, "mesh.estimate=true"));
    if (!arguments_has(arguments, "accuracy"))
        return STATUS_OK;
    Text assignment = {.scope = scope};
    const char *text;
    text_add(&assignment, "mesh.accuracy=");
    text_add_quoted(&assignment, arguments_text(arguments, "accuracy"));
    TRY(text_finish(&assignment, &text));
    return node_assign(scope, *tree, text);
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

void machine_write_text(const Machine *machine, Text *out) {
    const Model *model = &machine->model;
    const SectorSpec *sector = &machine->spec.sector;
    text_add(out, "machine    %.5g mm across, %.5g mm deep", 1e3 * model->extent,
             1e3 * machine->spec.depth);
    if (model->gap > 0)
        text_add(out, ", gap %.4g mm", 1e3 * model->gap);
    if (model_has_band(model))
        text_add(out, ", %s rotor, band at radius %.5g mm\n",
                 model->band.rotor.radius < model->band.stator.radius ? "inner" : "outer",
                 1e3 * machine->layout.radius);
    else
        text_add(out, ", no band: nothing turns\n");
    text_add(out, "mesh       %d %s-order triangles, %d unknowns", model->mesh.triangle_count,
             model->mesh.order == 2 ? "second" : "first", machine->layout.unknown_count);
    if (sector->count > 1)
        text_add(out, ", 1/%d of the machine, %speriodic", sector->count,
                 sector->sign < 0 ? "anti" : "");
    text_add(out, "\n");
    if (machine->spec.excitation.type == EXCITATION_DQ)
        text_add(out, "d axis     of %s, on the first phase's axis at rotor angle %.3f°\n",
                 machine->problem.has_fixed_sources ? "the magnets" : "highest inductance",
                 excitation_aligned_angle(&machine->excitation));
}

void machine_write_json(const Machine *machine, Json *json) {
    const Model *model = &machine->model;
    json_number(json, "diameter", model->extent);
    json_number(json, "depth", machine->spec.depth);
    json_number(json, "gap", model->gap > 0 ? model->gap : NAN);
    json_number(json, "gap_radius", model_has_band(model) ? machine->layout.radius : NAN);
    json_number(json, "sectors", machine->spec.sector.count);
    json_number(json, "order", model->mesh.order);
    json_number(json, "triangles", model->mesh.triangle_count);
    json_number(json, "unknowns", machine->layout.unknown_count);
    json_number(json, "positions", machine->layout.position_count);
    if (machine->spec.excitation.type == EXCITATION_DQ)
        json_number(json, "d_axis", excitation_aligned_angle(&machine->excitation));
}

void text_add_shell_word(Text *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./";
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    text_add(out, "%s%s", quote, word[0] == '-' ? "./" : "");
    for (; *word; word++)
        if (*word == '\'')
            text_add(out, "'\\''");
        else
            text_add_bytes(out, word, 1);
    text_add(out, "%s", quote);
}
