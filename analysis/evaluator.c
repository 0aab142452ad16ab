#include "analysis/evaluator.h"

#include "analysis/accuracy.h"
#include "analysis/load.h"
#include "analysis/run_in_memory.h"
#include "postproc/quantities.h"

#include <string.h>
#include <strings.h>

/* The latest machine that a thread meshed. */
typedef struct {
    Scope *scope;
    const char *key; /* the parts of its case that the mesh depends on; NULL if it failed */
    Machine *machine;
} MeshCache;

bool evaluator_needs_mesh(const char *path) {
    static const char *const OTHERS[] = {"depth",      "materials", "winding", "machine",
                                         "excitation", "sweep",     "solver",  "outputs"};
    for (int i = 0; i < COUNT_OF(OTHERS); i++)
        if (strcspn(path, ".") == strlen(OTHERS[i]) &&
            strncasecmp(path, OTHERS[i], strlen(OTHERS[i])) == 0)
            return false;
    /* A region's material or coil leaves the mesh alone; adding or removing a region may not. */
    return strncasecmp(path, "regions.", strlen("regions.")) != 0;
}

static Status mesh_key(Scope *scope, const Node *tree, const char **key) {
    Text text = {.scope = scope};
    const Node *section, *region;
    FOR_EACH_CHILD (section, tree)
        if (strcasecmp(section->key, "regions") == 0) {
            FOR_EACH_CHILD (region, section)
                text_add(&text, "%s\n", region->key ? region->key : "");
        } else if (evaluator_needs_mesh(section->key)) {
            text_add(&text, "%s", section->key);
            node_write_value(section, &text);
        }
    return text_finish(&text, key);
}

static Status load_machine(Evaluation *evaluation, Machine **machine) {
    MeshCache *cache = *evaluation->cache;
    const char *key;
    if (!cache)
        NEW(evaluation->lasting, cache, 1);
    *evaluation->cache = cache;
    TRY(mesh_key(evaluation->scope, evaluation->tree, &key));
    if (cache->key && strcmp(cache->key, key) == 0) {
        Drawing drawing;
        TRY(drawing_from_mesh(evaluation->scope, &cache->machine->model.mesh, &drawing));
        TRY(machine_load_on(evaluation->scope, evaluation->tree, &drawing,
                            cache->machine->model.included, machine));
        return machine_warn(evaluation->scope, *machine);
    }
    scope_close(cache->scope);
    *cache = (MeshCache){0};
    evaluation->was_meshed = true;
    TRY(scope_open(evaluation->lasting, &cache->scope));
    TRY(machine_load(cache->scope, evaluation->tree, &cache->machine));
    *machine = cache->machine;
    return text_format(cache->scope, &cache->key, "%s", key);
}

static Status evaluate(const Evaluator *evaluator, Evaluation *evaluation) {
    Machine *machine;
    Result result;
    bool keeps_field = false;
    for (int j = 0; j < evaluator->outputs.count; j++)
        keeps_field = keeps_field || quantity_needs_field(evaluator->outputs.values[j]);
    TRY(load_machine(evaluation, &machine));
    TRY(accuracy_attain(evaluation->scope, evaluation->tree, evaluation->threads, &machine));
    TRY(run_in_memory(evaluation->scope, machine, evaluation->threads, keeps_field, &result));
    return quantities_find(evaluation->scope, &result, evaluator->outputs, evaluator->rpm,
                           evaluation->values);
}

Status evaluator_of_case(Scope *scope, const Node *base, const Node *set, Names outputs, double rpm,
                         Evaluator *evaluator) {
    const char *path;
    Machine *machine;
    *evaluator = (Evaluator){
        .outputs = outputs, .units.count = outputs.count, .rpm = rpm, .evaluate = evaluate};
    NEW(scope, evaluator->units.values, outputs.count);
    for (int j = 0; j < outputs.count; j++)
        TRY(quantity_unit(scope, outputs.values[j], &evaluator->units.values[j]));
    TRY(study_path(scope, base, &path));
    TRY(load_case_tree(scope, path, (Names){0}, &evaluator->base));
    TRY(study_apply(scope, set, evaluator->base));
    TRY(machine_load(scope, evaluator->base, &machine));
    evaluator->inputs =
        (CaseArchive){machine->layout.case_yaml, machine->layout.files, machine->layout.file_count};
    return STATUS_OK;
}
