/* Reading. Nothing in a file is trusted: sizes and types are checked before use. */
#include "core/store_private.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>

static Status damaged(const Store *store, const char *path, const char *problem) {
    return FAIL(store->scope, STATUS_INPUT, "%s is damaged or incomplete: %s %s", store->path, path,
                problem);
}

bool store_has(Store *store, const char *path) {
    return H5Oexists_by_name(store->file, path, H5P_DEFAULT) > 0;
}

static size_t element_count(Shape shape) {
    size_t count = 1;
    for (int i = 0; i < shape.rank; i++)
        count *= (size_t)shape.size[i];
    return count;
}

Status store_shape(Store *store, const char *path, Shape *shape) {
    const hid_t dataset = H5Dopen2(store->file, path, H5P_DEFAULT);
    if (dataset < 0)
        return damaged(store, path, "is missing");
    const hid_t space = H5Dget_space(dataset);
    hsize_t size[H5S_MAX_RANK];
    *shape = (Shape){.rank = H5Sget_simple_extent_dims(space, size, NULL)};
    bool fits =
        shape->rank >= 0 && shape->rank <= 4 && H5Sget_simple_extent_type(space) != H5S_NULL;
    H5Sclose(space);
    H5Dclose(dataset);
    double total = 1;
    for (int i = 0; fits && i < shape->rank; i++) {
        total *= (double)size[i];
        fits = size[i] <= INT_MAX && total < 1e12;
        shape->size[i] = (int)size[i];
    }
    return fits ? STATUS_OK : damaged(store, path, "has the wrong shape");
}

static Status match_shape(Store *store, const char *path, Shape *wanted) {
    Shape found;
    TRY(store_shape(store, path, &found));
    bool matches = found.rank == wanted->rank;
    for (int i = 0; matches && i < found.rank; i++)
        matches = wanted->size[i] < 0 || wanted->size[i] == found.size[i];
    *wanted = found;
    return matches ? STATUS_OK : damaged(store, path, "has the wrong shape");
}

static Status read_whole(Store *store, const char *path, hid_t type, void *values) {
    const hid_t dataset = H5Dopen2(store->file, path, H5P_DEFAULT);
    const bool read = H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0;
    H5Dclose(dataset);
    return read ? STATUS_OK : damaged(store, path, "cannot be read");
}

static Status check_finite(const Store *store, const char *path, const double *values,
                           size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return damaged(store, path, "holds a number that is not finite");
    return STATUS_OK;
}

Status store_read_sparse(Store *store, const char *path, Shape *shape, double **values) {
    TRY(match_shape(store, path, shape));
    NEW(store->scope, *values, element_count(*shape));
    return read_whole(store, path, H5T_NATIVE_DOUBLE, *values);
}

Status store_read_doubles(Store *store, const char *path, Shape *shape, double **values) {
    TRY(store_read_sparse(store, path, shape, values));
    return check_finite(store, path, *values, element_count(*shape));
}

Status store_read_ints(Store *store, const char *path, Shape *shape, int **values) {
    TRY(match_shape(store, path, shape));
    NEW(store->scope, *values, element_count(*shape));
    return read_whole(store, path, H5T_NATIVE_INT, *values);
}

Status store_read_row(Store *store, const char *path, int row, int count, double *values) {
    const hid_t dataset = H5Dopen2(store->file, path, H5P_DEFAULT);
    if (dataset < 0)
        return damaged(store, path, "is missing");
    hid_t file_space, memory_space;
    const bool read =
        store_select_row(dataset, row, &file_space, &memory_space) &&
        H5Sget_simple_extent_npoints(memory_space) == count &&
        H5Dread(dataset, H5T_NATIVE_DOUBLE, memory_space, file_space, H5P_DEFAULT, values) >= 0;
    H5Sclose(file_space);
    H5Sclose(memory_space);
    H5Dclose(dataset);
    return read ? check_finite(store, path, values, (size_t)count)
                : damaged(store, path, "cannot be read");
}

/* Moves strings from the library's memory into the scope's. */
static Status adopt_strings(Store *store, char **theirs, size_t count, const char **ours) {
    Status status = STATUS_OK;
    for (size_t i = 0; i < count; i++) {
        if (status == STATUS_OK)
            status = text_format(store->scope, &ours[i], "%s", theirs[i] ? theirs[i] : "");
        H5free_memory(theirs[i]);
    }
    return status;
}

static Status read_strings(Store *store, const char *path, Shape *shape, const char ***strings) {
    TRY(match_shape(store, path, shape));
    const size_t count = element_count(*shape);
    char **theirs;
    NEW(store->scope, theirs, count);
    NEW(store->scope, *strings, count);
    const hid_t dataset = H5Dopen2(store->file, path, H5P_DEFAULT), type = H5Dget_type(dataset);
    const Status status = H5Tis_variable_str(type) > 0 ? read_whole(store, path, type, theirs)
                                                       : damaged(store, path, "is not text");
    H5Tclose(type);
    H5Dclose(dataset);
    TRY(status);
    return adopt_strings(store, theirs, count, *strings);
}

Status store_read_strings(Store *store, const char *path, const char ***strings, int *count) {
    Shape shape = SHAPE1(-1);
    TRY(read_strings(store, path, &shape, strings));
    *count = shape.size[0];
    return STATUS_OK;
}

Status store_read_text(Store *store, const char *path, const char **text) {
    const char **strings;
    TRY(read_strings(store, path, &(Shape){0}, &strings));
    *text = strings[0];
    return STATUS_OK;
}

Status store_read_bytes(Store *store, const char *path, const char **bytes, size_t *size) {
    Shape shape = SHAPE1(-1);
    char *block;
    TRY(match_shape(store, path, &shape));
    *size = element_count(shape);
    NEW(store->scope, block, *size + 1);
    *bytes = block;
    return read_whole(store, path, H5T_NATIVE_UCHAR, block);
}

/* Reads one number into `number`, or else one string into `text`. */
static Status get_attribute(Store *store, const char *path, const char *name, double *number,
                            char **text) {
    const hid_t attribute = H5Aopen_by_name(store->file, path, name, H5P_DEFAULT, H5P_DEFAULT);
    bool read = false;
    if (attribute >= 0) {
        const hid_t space = H5Aget_space(attribute), type = H5Aget_type(attribute);
        if (H5Sget_simple_extent_npoints(space) == 1)
            read = number ? H5Aread(attribute, H5T_NATIVE_DOUBLE, number) >= 0 && isfinite(*number)
                          : H5Tis_variable_str(type) > 0 && H5Aread(attribute, type, text) >= 0;
        H5Tclose(type);
        H5Sclose(space);
        H5Aclose(attribute);
    }
    if (!read)
        return FAIL(store->scope, STATUS_INPUT,
                    "%s is damaged or incomplete: %s lacks its attribute %s", store->path, path,
                    name);
    return STATUS_OK;
}

Status store_get_number(Store *store, const char *path, const char *name, double *value) {
    return get_attribute(store, path, name, value, NULL);
}

Status store_get_text(Store *store, const char *path, const char *name, const char **text) {
    char *theirs = NULL;
    TRY(get_attribute(store, path, name, NULL, &theirs));
    return adopt_strings(store, &theirs, 1, text);
}
