#include "postproc/stored_inputs.h"

#include "core/limits.h"
#include "core/text.h"

#include <string.h>

static Status check_free(Scope *scope, const char *path, const InputFile *file) {
    InputFile there;
    TRY(file_check_replaceable(scope, path));
    if (!file_exists(path))
        return STATUS_OK;
    TRY(file_read(scope, path, LIMIT_MESH_BYTES, &there));
    if (there.size != file->size || memcmp(there.bytes, file->bytes, file->size) != 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s is there already, with other content; choose a new folder", path);
    return STATUS_OK;
}

static Status write_file(Scope *scope, const char *path, const InputFile *file) {
    const char *folder;
    TRY(path_folder(scope, path, &folder));
    TRY(folder_create(scope, folder));
    return file_exists(path) ? STATUS_OK : file_write(scope, path, file->bytes, file->size);
}

Status stored_inputs_write(Scope *scope, const Result *result, const char *folder,
                           const char **case_path) {
    const ResultLayout *layout = &result->layout;
    InputFile stored_case = {"case.yaml", layout->case_yaml, strlen(layout->case_yaml)};
    if (!*folder)
        return FAIL(scope, STATUS_INPUT, "the folder for the inputs needs a name");
    for (int writing = 0; writing <= 1; writing++)
        for (int i = 0; i <= layout->file_count; i++) {
            const InputFile *file = i < layout->file_count ? &layout->files[i] : &stored_case;
            const char *path;
            TRY(path_join(scope, folder, file->path, &path));
            TRY(writing ? write_file(scope, path, file) : check_free(scope, path, file));
        }
    return path_join(scope, folder, stored_case.path, case_path);
}
