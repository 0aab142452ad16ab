#include "analysis/output.h"

#include "core/journal.h"

#include <string.h>

static bool is_input(const Machine *machine, const char *path) {
    const Case *spec = &machine->spec;
    const MaterialSpec *materials = spec->materials.values;
    bool found = file_is_same(path, spec->node->source) ||
                 file_is_same(path, spec->geometry_file.path) ||
                 (spec->excitation.file && file_is_same(path, spec->excitation.table_file.path));
    for (int i = 0; i < spec->materials.count; i++)
        found = found || (materials[i].bh && file_is_same(path, materials[i].bh_file.path)) ||
                (materials[i].loss.table && file_is_same(path, materials[i].loss.table_file.path));
    for (int i = 0; i < machine->model.included.count; i++)
        found = found || file_is_same(path, machine->model.included.files[i].path);
    return found;
}

Status output_check(Scope *scope, const Machine *machine, const char *output) {
    static const char *const models[] = {".geo", ".msh", ".yaml", ".yml", ".fem"};
    bool is_model = false;
    for (int i = 0; i < COUNT_OF(models); i++)
        is_model = is_model || text_ends_with(output, models[i]);
    if (is_input(machine, output) || (is_model && file_exists(output)))
        return FAIL(scope, STATUS_INPUT,
                    "the output %s would overwrite an input; choose another with -o", output);
    return file_check_replaceable(scope, output);
}

uint64_t output_fingerprint(const Machine *machine) {
    const ResultLayout *layout = &machine->layout;
    uint64_t sum = fingerprint_add(0, &machine->spec.solver.tolerance, sizeof(double));
    /* The limit on iterations may be raised to finish a run. */
    for (const char *line = layout->case_yaml; *line;) {
        const size_t length = strcspn(line, "\n");
        if (strncmp(line, "solver:", strlen("solver:")) != 0)
            sum = fingerprint_add(sum, line, length);
        line += length + (line[length] == '\n');
    }
    for (int i = 0; i < layout->file_count; i++)
        sum = fingerprint_add(sum, layout->files[i].bytes, layout->files[i].size);
    return fingerprint_add(sum, layout->mesh.nodes,
                           2 * (size_t)layout->mesh.node_count * sizeof(double));
}
