#include "analysis/load.h"

#include "core/case_keys.h"
#include "core/constants.h"
#include "core/limits.h"
#include "core/resource.h"
#include "mesh/femm.h"

#include <string.h>

static bool is_geometry(const char *path) {
    return text_ends_with(path, ".geo") || text_ends_with(path, ".msh");
}

/* A model that is no file here may be a bundled one: srm_6_4, srm_6_4.geo or
 * geometries/srm_6_4.geo. */
static Status find_model(Scope *scope, const char *model, const char **path) {
    *path = model;
    if (file_exists(model))
        return STATUS_OK;
    const char *folder, *stem, *bundled, **names;
    int count;
    TRY(path_folder(scope, model, &folder));
    TRY(path_stem(scope, model, &stem));
    TRY(resource_path(scope, "geometries", &bundled));
    TRY(folder_list(scope, bundled, ".yaml", &names, &count));
    const bool may_be_bundled = (!*folder || strcmp(folder, "geometries") == 0) &&
                                (strcmp(stem, path_name(model)) == 0 ||
                                 text_ends_with(model, ".geo") || text_ends_with(model, ".yaml"));
    Nearest nearest = {.word = stem};
    for (int i = 0; may_be_bundled && i < count; i++) {
        if (strcmp(names[i], stem) == 0) {
            if (strcmp(stem, model) != 0)
                scope_note(scope,
                           "there is no %s here, so the bundled machine of that name is used",
                           model);
            return text_format(scope, path, "%s/%s.yaml", bundled, stem);
        }
        nearest_offer(&nearest, names[i]);
    }
    return FAIL(scope, STATUS_INPUT, "cannot open %s: no such file%s%s", model,
                may_be_bundled ? ", bundled machine or command" : "", nearest.hint);
}

static Status find_case_beside(Scope *scope, const char *geometry, const char **path) {
    static const char *const extensions[] = {"yaml", "yml", "YAML", "YML", "Yaml"};
    const int stem_length = (int)(strlen(geometry) - strlen("geo"));
    for (int i = 0; i < COUNT_OF(extensions); i++) {
        TRY(text_format(scope, path, "%.*s%s", stem_length, geometry, extensions[i]));
        if (file_exists(*path))
            return STATUS_OK;
    }
    return FAIL(scope, STATUS_INPUT,
                "%s needs a case file beside it, %.*syaml, to give its unit, depth and regions",
                geometry, stem_length, geometry);
}

/* The geometry that the user named is the one solved, whatever the case beside it says. */
static Status use_geometry(Scope *scope, const char *geometry, Node *tree) {
    TRY(node_assign(scope, tree, "geometry=placeholder"));
    node_find(tree, "geometry")->text = geometry;
    return STATUS_OK;
}

/* Writes a FEMM model as an ordinary one, in a folder that lasts as long as the scope. */
static Status stage_femm(Scope *scope, const char *model, const char **case_path) {
    const char *folder, *stem;
    InputFile fem;
    FemmFiles converted;
    TRY(file_read(scope, model, LIMIT_TEXT_BYTES, &fem));
    TRY(path_stem(scope, model, &stem));
    TRY(femm_convert(scope, &fem, stem, &converted));
    TRY(folder_create_temporary(scope, &folder));
    for (InputFile *file = converted.files; file < converted.files + converted.count; file++) {
        TRY(path_join(scope, folder, file->path, &file->path));
        TRY(file_write(scope, file->path, file->bytes, file->size));
    }
    *case_path = converted.files[0].path;
    return STATUS_OK;
}

Status load_case_tree(Scope *scope, const char *model, Names assignments, Node **tree) {
    const char *path;
    TRY(find_model(scope, model, &model));
    path = model;
    if (is_geometry(model))
        TRY(find_case_beside(scope, model, &path));
    else if (text_ends_with(model, ".fem"))
        TRY(stage_femm(scope, model, &path));
    else if (!text_ends_with(model, ".yaml") && !text_ends_with(model, ".yml"))
        return FAIL(scope, STATUS_INPUT,
                    "%s is not a model: give a .yaml case, a .geo, a .msh or a .fem", model);
    InputFile file;
    TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &file));
    TRY(node_read(scope, &file, tree));
    schema_respell(*tree, CASE_KEYS);
    if (is_geometry(model) && (*tree)->kind == NODE_MAP)
        TRY(use_geometry(scope, model, *tree));
    for (int i = 0; i < assignments.count; i++)
        TRY(node_assign(scope, *tree, assignments.values[i]));
    return STATUS_OK;
}
