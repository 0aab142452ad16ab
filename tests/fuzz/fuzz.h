/* The entry point of a libFuzzer target. The file that includes this defines `exercise`. */
#pragma once

#include "core/file.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Reads the file, and aborts if what it returns breaks its contract. */
static Status exercise(Scope *scope, const InputFile *file);

static inline void insist(bool condition) {
    if (!condition)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Scope *scope = scope_create(NULL);
    insist(scope);
    char *bytes = scope_allocate(scope, size + 1, 1);
    insist(bytes);
    memcpy(bytes, data, size);
    const Status status = exercise(scope, &(InputFile){"input", bytes, size});
    insist(status == STATUS_OK || (status == STATUS_INPUT && *scope_message(scope)));
    scope_close(scope);
    return 0;
}
