/* Shared by store.c and store_read.c. */
#pragma once

#include "core/file.h"
#include "core/store.h"
#include "core/text.h"

#include <hdf5.h>

enum { MOST_OPEN_DATASETS = 32 };

typedef struct {
    const char *path;
    hid_t id;
} OpenDataset;

struct Store {
    Scope *scope;
    const char *path, *temporary;
    hid_t file, link_options;
    OpenDataset open[MOST_OPEN_DATASETS]; /* those being written row by row */
    int open_count;
};

static inline hid_t store_native_type(StoreType type) {
    return type == STORE_DOUBLE ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT;
}

/* The caller closes both spaces, whatever the answer. */
bool store_select_row(hid_t dataset, int row, hid_t *file_space, hid_t *memory_space);
