/* Opening, closing and writing. store_read.c reads. */
#include "core/store_private.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { FORMAT_VERSION = 1 };

static bool close_datasets(Store *store) {
    bool closed = true;
    while (store->open_count > 0)
        closed &= H5Dclose(store->open[--store->open_count].id) >= 0;
    return closed;
}

void store_close(Store *store) {
    close_datasets(store);
    if (store->link_options >= 0)
        H5Pclose(store->link_options);
    if (store->file >= 0)
        H5Fclose(store->file);
    store->link_options = store->file = -1;
}

static void close_store(void *store) {
    store_close(store);
}

static Status new_store(Scope *scope, const char *path, Store **store) {
    /* After a failed write the library's own clean-up at exit would crash. */
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    NEW(scope, *store, 1);
    **store = (Store){.scope = scope, .file = -1, .link_options = -1};
    TRY(text_format(scope, &(*store)->path, "%s", path));
    return STATUS_OK;
}

/* No lock is needed, since a file is never changed once it has its name, and cluster file systems
 * often refuse one. */
static hid_t access_options(void) {
    const hid_t options = H5Pcreate(H5P_FILE_ACCESS);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && H5_VERSION_LE(1, 10, 99))
    H5Pset_file_locking(options, false, true);
#endif
    return options;
}

static Status written(const Store *store, bool succeeded) {
    if (succeeded)
        return STATUS_OK;
    return FAIL(store->scope, STATUS_SYSTEM, "cannot write %s: %s", store->path,
                errno ? strerror(errno) : "HDF5 refused");
}

Status store_create(Scope *scope, const char *path, const char *kind, Store **created) {
    TRY(new_store(scope, path, created));
    Store *store = *created;
    TRY(file_begin(scope, path, &store->temporary));
    TRY(scope_defer(scope, close_store, store));
    const hid_t options = access_options();
    errno = 0;
    store->file = H5Fcreate(store->temporary, H5F_ACC_TRUNC, H5P_DEFAULT, options);
    H5Pclose(options);
    store->link_options = H5Pcreate(H5P_LINK_CREATE);
    TRY(written(store,
                store->file >= 0 && H5Pset_create_intermediate_group(store->link_options, 1) >= 0));
    TRY(store_set_number(store, "/", "format_version", STORE_INT, FORMAT_VERSION));
    TRY(store_set_text(store, "/", "fesolve_version", FESOLVE_VERSION));
    return store_set_text(store, "/", "kind", kind);
}

Status store_commit(Store *store) {
    errno = 0;
    bool closed = close_datasets(store);
    closed &= H5Fclose(store->file) >= 0;
    store->file = -1;
    TRY(written(store, closed));
    return file_commit(store->scope, store->temporary, store->path);
}

Status store_open(Scope *scope, const char *path, const char *kind, Store **opened) {
    TRY(new_store(scope, path, opened));
    Store *store = *opened;
    if (access(path, R_OK) != 0)
        return FAIL(scope, STATUS_INPUT, "cannot open %s: %s", path, strerror(errno));
    TRY(scope_defer(scope, close_store, store));
    const hid_t options = access_options();
    store->file = H5Fopen(path, H5F_ACC_RDONLY, options);
    H5Pclose(options);
    if (store->file < 0)
        return FAIL(scope, STATUS_INPUT, "%s is %s", path,
                    H5Fis_hdf5(path) > 0 ? "truncated or damaged; solve the case again"
                                         : "not a result: it is not an HDF5 file");
    double version;
    const char *found;
    if (store_get_number(store, "/", "format_version", &version) != STATUS_OK)
        return FAIL(scope, STATUS_INPUT, "%s is an HDF5 file, but not a fesolve result", path);
    if (version > FORMAT_VERSION)
        return FAIL(
            scope, STATUS_INPUT,
            "%s has format version %g, newer than the %d that this fesolve reads; upgrade it", path,
            version, FORMAT_VERSION);
    if (version != FORMAT_VERSION || store_get_text(store, "/", "kind", &found) != STATUS_OK)
        return FAIL(scope, STATUS_INPUT, "%s is an HDF5 file, but not a fesolve result", path);
    if (kind && strcmp(found, kind) != 0)
        return FAIL(scope, STATUS_INPUT, "%s holds a %s, and this command needs a %s", path, found,
                    kind);
    return STATUS_OK;
}

static hid_t string_type(void) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    H5Tset_cset(type, H5T_CSET_UTF8);
    return type;
}

static Status write_dataset(Store *store, const char *path, hid_t type, int rank,
                            const hsize_t *size, const void *values) {
    errno = 0;
    const hid_t space = rank ? H5Screate_simple(rank, size, NULL) : H5Screate(H5S_SCALAR);
    const hid_t dataset =
        H5Dcreate2(store->file, path, type, space, store->link_options, H5P_DEFAULT, H5P_DEFAULT);
    const bool has_values = values && H5Sget_simple_extent_npoints(space) > 0;
    bool succeeded = dataset >= 0 && (!has_values || H5Dwrite(dataset, type, H5S_ALL, H5S_ALL,
                                                              H5P_DEFAULT, values) >= 0);
    succeeded = dataset >= 0 && H5Dclose(dataset) >= 0 && succeeded;
    H5Sclose(space);
    return written(store, succeeded);
}

Status store_write(Store *store, const char *path, StoreType type, Shape shape, const char *units,
                   const void *values) {
    hsize_t size[4];
    for (int i = 0; i < shape.rank; i++)
        size[i] = (hsize_t)shape.size[i];
    TRY(write_dataset(store, path, store_native_type(type), shape.rank, size, values));
    return units ? store_set_text(store, path, "units", units) : STATUS_OK;
}

bool store_select_row(hid_t dataset, int row, hid_t *file_space, hid_t *memory_space) {
    hsize_t start[H5S_MAX_RANK] = {(hsize_t)row}, size[H5S_MAX_RANK] = {0};
    *file_space = H5Dget_space(dataset);
    const int rank = H5Sget_simple_extent_dims(*file_space, size, NULL);
    const bool exists = rank >= 1 && row >= 0 && start[0] < size[0];
    size[0] = 1;
    *memory_space = H5Screate_simple(rank >= 1 ? rank : 1, size, NULL);
    return exists && H5Sselect_hyperslab(*file_space, H5S_SELECT_SET, start, NULL, size, NULL) >= 0;
}

/* Opening a dataset costs more than writing a row, so it stays open. */
static Status open_dataset(Store *store, const char *path, hid_t *id) {
    for (int i = 0; i < store->open_count; i++) {
        *id = store->open[i].id;
        if (strcmp(store->open[i].path, path) == 0)
            return STATUS_OK;
    }
    if (store->open_count == MOST_OPEN_DATASETS)
        TRY(written(store, close_datasets(store)));
    OpenDataset *next = &store->open[store->open_count];
    TRY(text_format(store->scope, &next->path, "%s", path));
    *id = next->id = H5Dopen2(store->file, path, H5P_DEFAULT);
    store->open_count += *id >= 0;
    return written(store, *id >= 0);
}

Status store_write_row(Store *store, const char *path, StoreType type, int row,
                       const void *values) {
    hid_t dataset, file_space, memory_space;
    errno = 0;
    TRY(open_dataset(store, path, &dataset));
    const bool succeeded = store_select_row(dataset, row, &file_space, &memory_space) &&
                           H5Dwrite(dataset, store_native_type(type), memory_space, file_space,
                                    H5P_DEFAULT, values) >= 0;
    H5Sclose(file_space);
    H5Sclose(memory_space);
    return written(store, succeeded);
}

static Status write_strings(Store *store, const char *path, int rank, const char *const *strings,
                            int count) {
    const hid_t type = string_type();
    const Status status =
        write_dataset(store, path, type, rank, &(hsize_t){(hsize_t)count}, strings);
    H5Tclose(type);
    return status;
}

Status store_write_strings(Store *store, const char *path, const char *const *strings, int count) {
    return write_strings(store, path, 1, strings, count);
}

Status store_write_text(Store *store, const char *path, const char *text) {
    return write_strings(store, path, 0, &text, 1);
}

Status store_write_bytes(Store *store, const char *path, const void *bytes, size_t size) {
    return write_dataset(store, path, H5T_NATIVE_UCHAR, 1, &(hsize_t){size}, bytes);
}

static Status set_attribute(Store *store, const char *path, const char *name, hid_t file_type,
                            hid_t memory_type, const void *value) {
    errno = 0;
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate_by_name(store->file, path, name, file_type, space,
                                              H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    bool succeeded = attribute >= 0 && H5Awrite(attribute, memory_type, value) >= 0;
    succeeded = attribute >= 0 && H5Aclose(attribute) >= 0 && succeeded;
    H5Sclose(space);
    return written(store, succeeded);
}

Status store_set_number(Store *store, const char *path, const char *name, StoreType type,
                        double value) {
    return set_attribute(store, path, name, store_native_type(type), H5T_NATIVE_DOUBLE, &value);
}

Status store_set_text(Store *store, const char *path, const char *name, const char *text) {
    const hid_t type = string_type();
    const Status status = set_attribute(store, path, name, type, type, &text);
    H5Tclose(type);
    return status;
}

bool store_is_one(const char *path) {
    char start[4] = "";
    FILE *file = file_exists(path) ? fopen(path, "rb") : NULL;
    const bool has_signature = file && fread(start, 1, sizeof start, file) == sizeof start &&
                               memcmp(start, "\211HDF", 4) == 0;
    if (file)
        fclose(file);
    return has_signature || text_ends_with(path, ".h5");
}
