/* fesolve list: the machines and steels that ship with the program. */
#include "app/command.h"
#include "core/constants.h"
#include "core/file.h"
#include "core/limits.h"
#include "core/resource.h"

#include <string.h>

typedef struct {
    const char *key, *title;
    const char *folder, *ending;
} Shelf;

static const Shelf SHELVES[] = {
    {"cases", "Cases", "geometries", ".yaml"},
    {"steels", "Steels", "geometries/materials", ".csv"},
};

/* The comment on the file's first line, less a leading "NAME:"; "" when there is none. */
static Status read_description(Scope *scope, const char *path, const char *name,
                               const char **description) {
    InputFile file;
    TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &file));
    const char *line = file.bytes[0] == '#' ? file.bytes + strspn(file.bytes, "# ") : "";
    const size_t length = strlen(name);
    if (strncmp(line, name, length) == 0 && line[length] == ':')
        line += length + strspn(line + length, ": ");
    return text_format(scope, description, "%.*s", (int)strcspn(line, "\r\n"), line);
}

static Status list_shelf(Scope *scope, const Shelf *shelf, bool with_paths, Sheet *sheet) {
    const char *folder, **names;
    int count;
    TRY(resource_path(scope, shelf->folder, &folder));
    TRY(folder_list(scope, folder, shelf->ending, &names, &count));
    *sheet = (Sheet){.scope = scope, .name = shelf->key};
    TRY(text_format(scope, &sheet->title, "%s, in %s", shelf->title, folder));
    sheet_column(sheet, "name", NULL);
    sheet_column(sheet, "description", NULL);
    if (with_paths)
        sheet_column(sheet, "path", NULL);
    for (int i = 0; i < count; i++) {
        const char *path, *description;
        TRY(text_format(scope, &path, "%s/%s%s", folder, names[i], shelf->ending));
        TRY(read_description(scope, path, names[i], &description));
        sheet_text(sheet, names[i]);
        sheet_text(sheet, description);
        if (with_paths)
            sheet_text(sheet, path);
    }
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const bool as_json = arguments_has(arguments, "json");
    Json json = {.text = out};
    if (as_json)
        json_begin_object(&json, NULL);
    for (int i = 0; i < COUNT_OF(SHELVES); i++) {
        Sheet sheet;
        TRY(list_shelf(scope, &SHELVES[i], as_json, &sheet));
        if (as_json) {
            sheet_write_json(&sheet, &json);
        } else {
            text_add(out, "%s", i > 0 ? "\n" : "");
            sheet_write_text(&sheet, out);
        }
    }
    if (as_json)
        json_end_object(&json);
    return STATUS_OK;
}

const Command COMMAND_LIST = {
    .name = "list",
    .operands = "",
    .summary = "list the bundled machines and steels",
    .details = "Run a case with `fesolve NAME`. Use a steel as a region's material, or as "
               "{bh: NAME}.",
    .options = (const Option[]){OPTION_JSON, {0}},
    .run = run,
};
