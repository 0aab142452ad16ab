#include "core/file.h"

#include "core/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static Status read_stream(Scope *scope, FILE *stream, size_t limit, InputFile *file) {
    struct stat about;
    bool too_large = fstat(fileno(stream), &about) == 0 && (size_t)about.st_size > limit;
    Text text = {.scope = scope};
    char block[1 << 14];
    for (size_t size; !too_large && (size = fread(block, 1, sizeof block, stream)) > 0;) {
        text_add_bytes(&text, block, size);
        too_large = text.length > limit;
        if (text.failed)
            return STATUS_SYSTEM;
    }
    if (too_large)
        return FAIL(scope, STATUS_INPUT, "%s is larger than the limit of %zu MiB", file->path,
                    limit >> 20);
    if (ferror(stream))
        return FAIL(scope, errno == EISDIR ? STATUS_INPUT : STATUS_SYSTEM, "cannot read %s: %s",
                    file->path, strerror(errno));
    file->size = text.length;
    return text_finish(&text, &file->bytes);
}

Status file_read(Scope *scope, const char *path, size_t limit, InputFile *file) {
    TRY(text_format(scope, &file->path, "%s", path));
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return FAIL(scope, STATUS_INPUT, "cannot open %s: %s", path, strerror(errno));
    const Status status = read_stream(scope, stream, limit, file);
    fclose(stream);
    return status;
}

static Status cannot_write(Scope *scope, const char *path) {
    return FAIL(scope, STATUS_SYSTEM, "cannot write %s: %s", path, strerror(errno));
}

static void remove_file(void *path) {
    unlink(path);
}

Status file_check_replaceable(Scope *scope, const char *path) {
    struct stat about;
    if (stat(path, &about) == 0 && !S_ISREG(about.st_mode))
        return FAIL(scope, STATUS_SYSTEM, "cannot write %s: it is not a regular file", path);
    return STATUS_OK;
}

Status file_begin(Scope *scope, const char *path, const char **temporary) {
    TRY(file_check_replaceable(scope, path));
    const size_t size = strlen(path) + 40;
    char *name;
    NEW(scope, name, size);
    for (int attempt = 0;; attempt++) {
        snprintf(name, size, "%s.%d-%d.tmp", path, (int)getpid(), attempt);
        const int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            close(descriptor);
            *temporary = name;
            return scope_defer(scope, remove_file, name);
        }
        if (errno != EEXIST)
            return cannot_write(scope, path);
    }
}

Status file_commit(Scope *scope, const char *temporary, const char *path) {
    /* The bytes must reach the disk before the name does. */
    const int descriptor = open(temporary, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return cannot_write(scope, path);
    const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
    close(descriptor);
    return synced && rename(temporary, path) == 0 ? STATUS_OK : cannot_write(scope, path);
}

static bool write_bytes(const char *path, const void *bytes, size_t size) {
    FILE *stream = fopen(path, "wbe");
    if (!stream)
        return false;
    const bool written = fwrite(bytes, 1, size, stream) == size;
    return fclose(stream) == 0 && written;
}

Status file_write_scratch(Scope *scope, const char *path, const void *bytes, size_t size) {
    return write_bytes(path, bytes, size) ? STATUS_OK : cannot_write(scope, path);
}

Status file_write(Scope *scope, const char *path, const void *bytes, size_t size) {
    Scope *scratch;
    const char *temporary;
    TRY(scope_open(scope, &scratch));
    TRY(file_begin(scratch, path, &temporary));
    const Status status = write_bytes(temporary, bytes, size) ? file_commit(scope, temporary, path)
                                                              : cannot_write(scope, path);
    scope_close(scratch);
    return status;
}

bool file_exists(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISDIR(about.st_mode);
}

bool file_is_same(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

Status folder_create(Scope *scope, const char *path) {
    const size_t length = strlen(path);
    char *partial;
    NEW(scope, partial, length + 1);
    for (size_t i = 0; i < length; i++) {
        partial[i] = path[i];
        const bool complete = path[i + 1] == '/' || path[i + 1] == '\0';
        if (complete && mkdir(partial, 0777) != 0 && errno != EEXIST)
            return cannot_write(scope, partial);
    }
    return STATUS_OK;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about, (void)kind, (void)walk;
    remove(path);
    return 0;
}

static void remove_folder(void *path) {
    nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

Status folder_create_temporary(Scope *scope, const char **path) {
    const char *parent = getenv("TMPDIR");
    Text name = {.scope = scope};
    text_add(&name, "%s/fesolve-XXXXXX", parent && *parent ? parent : "/tmp");
    TRY(text_finish(&name, path));
    if (!mkdtemp(name.data))
        return cannot_write(scope, name.data);
    return scope_defer(scope, remove_folder, name.data);
}

static void close_folder(void *folder) {
    closedir(folder);
}

static int compare_names(const void *a, const void *b) {
    return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

Status folder_list(Scope *scope, const char *path, const char *ending, const char ***names,
                   int *count) {
    DIR *folder = opendir(*path ? path : ".");
    if (!folder)
        return FAIL(scope, STATUS_SYSTEM, "cannot list %s: %s", path, strerror(errno));
    TRY(scope_defer(scope, close_folder, folder));
    NEW(scope, *names, 1);
    *count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.' || !text_ends_with(entry->d_name, ending))
            continue;
        RESIZE(scope, *names, *count + 1);
        const int length = (int)(strlen(entry->d_name) - strlen(ending));
        TRY(text_format(scope, &(*names)[(*count)++], "%.*s", length, entry->d_name));
    }
    qsort(*names, (size_t)*count, sizeof **names, compare_names);
    return STATUS_OK;
}

Status file_remove_leftovers(Scope *scope, const char *path) {
    const char *name = path_name(path), *place;
    TRY(path_folder(scope, path, &place));
    DIR *folder = opendir(*place ? place : ".");
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        int length = 0;
        if (strncmp(entry->d_name, name, strlen(name)) != 0)
            continue;
        const char *rest = entry->d_name + strlen(name);
        sscanf(rest, ".%*[0-9]-%*[0-9].tmp%n", &length);
        if (length > 0 && rest[length] == '\0')
            unlinkat(dirfd(folder), entry->d_name, 0);
    }
    if (folder)
        closedir(folder);
    return STATUS_OK;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Status path_folder(Scope *scope, const char *path, const char **folder) {
    const int length = (int)(path_name(path) - path);
    return text_format(scope, folder, "%.*s", length > 1 ? length - 1 : length, path);
}

Status path_stem(Scope *scope, const char *path, const char **stem) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    const size_t length = dot && dot != name ? (size_t)(dot - name) : strlen(name);
    return text_format(scope, stem, "%.*s", (int)length, name);
}

Status path_join(Scope *scope, const char *folder, const char *name, const char **path) {
    if (name[0] == '/' || folder[0] == '\0')
        return text_format(scope, path, "%s", name);
    return text_format(scope, path, "%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/", name);
}

Status path_absolute(Scope *scope, const char *path, const char **absolute) {
    char resolved[PATH_MAX];
    if (!realpath(path, resolved))
        return FAIL(scope, STATUS_INPUT, "cannot open %s: %s", path, strerror(errno));
    return text_format(scope, absolute, "%s", resolved);
}

Status path_place(Scope *scope, const char *path, const char **absolute) {
    const char *folder;
    TRY(path_folder(scope, path, &folder));
    TRY(path_absolute(scope, *folder ? folder : ".", &folder));
    return path_join(scope, folder, path_name(path), absolute);
}
