#include "core/case_archive.h"

#include <string.h>

static bool is_taken(const CaseArchive *archive, const char *path) {
    for (int i = 0; i < archive->file_count; i++)
        if (strcmp(archive->files[i].path, path) == 0)
            return true;
    return false;
}

/* Shortens `length` to the deepest folder that `first` and `other` share. */
static size_t shared_folder(const char *first, const char *other, size_t length) {
    size_t shared = 0;
    for (size_t i = 0; i < length && first[i] == other[i]; i++)
        if (first[i] == '/')
            shared = i + 1;
    return shared;
}

static void add_geometry(const InputFile *geometry, const InputFile *included, int included_count,
                         CaseArchive *archive) {
    size_t root = shared_folder(geometry->path, geometry->path, strlen(geometry->path));
    for (int i = 0; i < included_count; i++)
        root = shared_folder(geometry->path, included[i].path, root);
    for (int i = -1; i < included_count; i++) {
        InputFile file = i < 0 ? *geometry : included[i];
        file.path += root;
        if (!is_taken(archive, file.path))
            archive->files[archive->file_count++] = file;
    }
}

static Status add_table(Scope *scope, Node *name, const InputFile *table, CaseArchive *archive) {
    if (!table->bytes)
        return STATUS_OK;
    /* A bundled table keeps its bare name, which stands for more than the file. */
    const bool is_bundled = strcmp(path_name(name->text), path_name(table->path)) != 0;
    InputFile file = *table;
    file.path = path_name(table->path);
    for (int copy = 2; is_taken(archive, file.path); copy++)
        TRY(text_format(scope, &file.path, "%d-%s", copy, path_name(table->path)));
    archive->files[archive->file_count++] = file;
    if (!is_bundled)
        name->text = file.path;
    return STATUS_OK;
}

Status case_archive(Scope *scope, Case *spec, const InputFile *included, int included_count,
                    CaseArchive *archive) {
    *archive = (CaseArchive){0};
    NEW(scope, archive->files, 2 + included_count + 2 * spec->materials.count);
    InputFile geometry = spec->geometry_file;
    TRY(path_place(scope, geometry.path, &geometry.path));
    add_geometry(&geometry, included, included_count, archive);
    spec->geometry->text = archive->files[0].path;

    MaterialSpec *materials = spec->materials.values;
    for (int i = 0; i < spec->materials.count; i++) {
        TRY(add_table(scope, materials[i].bh, &materials[i].bh_file, archive));
        TRY(add_table(scope, materials[i].loss.table, &materials[i].loss.table_file, archive));
    }
    TRY(add_table(scope, spec->excitation.file, &spec->excitation.table_file, archive));
    Text yaml = {.scope = scope};
    node_write(spec->node, &yaml);
    return text_finish(&yaml, &archive->yaml);
}
