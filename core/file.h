/* Paths, whole-file reading, and writing that never leaves half a file. */
#pragma once

#include "core/scope.h"

/* A file held in memory. A zero follows the bytes, so text can be read as a string. */
typedef struct {
    const char *path;
    const char *bytes;
    size_t size;
} InputFile;

/* Refuses a file larger than `limit` bytes. */
Status file_read(Scope *scope, const char *path, size_t limit, InputFile *file);
/* Writes under a temporary name, then renames. */
Status file_write(Scope *scope, const char *path, const void *bytes, size_t size);
/* The two halves of file_write, for files that a library or program writes. The temporary file
 * lies beside `path` and is removed when the scope closes, unless it was committed. */
Status file_begin(Scope *scope, const char *path, const char **temporary);
Status file_commit(Scope *scope, const char *temporary, const char *path);
/* Removes the temporary files that killed runs left for `path`. No other run may be writing it. */
Status file_remove_leftovers(Scope *scope, const char *path);
/* Refuses a folder or a device, which renaming would destroy. */
Status file_check_replaceable(Scope *scope, const char *path);
/* Writes directly and without waiting for the disk: for a temporary folder. */
Status file_write_scratch(Scope *scope, const char *path, const void *bytes, size_t size);
/* True for a file, false for a folder or nothing. */
bool file_exists(const char *path);
/* True when both paths lead to one existing file. */
bool file_is_same(const char *a, const char *b);

/* Makes the folder and its parents as needed. */
Status folder_create(Scope *scope, const char *path);
/* A private folder, removed with its contents when the scope closes. */
Status folder_create_temporary(Scope *scope, const char **path);
/* The sorted names that end in `ending`, without it. */
Status folder_list(Scope *scope, const char *path, const char *ending, const char ***names,
                   int *count);

const char *path_name(const char *path);
/* "" when the path names no folder. */
Status path_folder(Scope *scope, const char *path, const char **folder);
/* The name without folder or extension. */
Status path_stem(Scope *scope, const char *path, const char **stem);
/* `name` itself when it is absolute or the folder is "". */
Status path_join(Scope *scope, const char *folder, const char *name, const char **path);
/* Of an existing file, with links resolved. */
Status path_absolute(Scope *scope, const char *path, const char **absolute);
/* The same, but the file itself may be a link, or missing: only its folder is resolved. */
Status path_place(Scope *scope, const char *path, const char **absolute);
