/* fesolve import: writes a FEMM model as a geometry and a case that can be edited. */
#include "app/command.h"
#include "core/limits.h"
#include "mesh/femm.h"

/* Nothing is written unless everything may be. */
static Status choose_paths(Scope *scope, const Arguments *arguments, const char *folder,
                           FemmFiles *converted) {
    for (int i = 0; i < converted->count; i++) {
        const char **path = &converted->files[i].path;
        TRY(path_join(scope, folder, *path, path));
        if (file_is_same(*path, arguments->operands.values[0]))
            return FAIL(scope, STATUS_INPUT,
                        "%s is the model itself; choose another folder with -o", *path);
        if (file_exists(*path) && !arguments_has(arguments, "force"))
            return FAIL(scope, STATUS_INPUT,
                        "%s exists; choose another folder with -o, or replace it with --force",
                        *path);
    }
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *model = arguments->operands.values[0], *stem;
    const char *folder = arguments_text(arguments, "output");
    InputFile fem;
    FemmFiles converted;
    TRY(file_read(scope, model, LIMIT_TEXT_BYTES, &fem));
    TRY(path_stem(scope, model, &stem));
    TRY(femm_convert(scope, &fem, stem, &converted));
    TRY(choose_paths(scope, arguments, folder ? folder : "", &converted));
    if (folder)
        TRY(folder_create(scope, folder));
    for (const InputFile *file = converted.files; file < converted.files + converted.count;
         file++) {
        TRY(file_write(scope, file->path, file->bytes, file->size));
        text_add(out, "%s\n", file->path);
    }
    return STATUS_OK;
}

static const Option OPTIONS[] = {
    {"output", "FOLDER", "where to write (default: the current folder)", 'o'},
    {"force", NULL, "replace files that exist", 0},
    {0}};

const Command COMMAND_IMPORT = {
    .name = "import",
    .operands = "MODEL.fem",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write a FEMM model as an editable geometry and case",
    .details = "Writes MODEL.yaml, MODEL.geo and a table for each B-H curve, and lists them. "
               "Solving MODEL.yaml gives the same result as solving MODEL.fem.",
    .options = OPTIONS,
    .run = run};
