/* Fuzzes the FEMM converter. The case that it writes must be YAML. */
#include "mesh/femm.h"

#include "core/constants.h"
#include "core/node.h"
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

/* Random bytes seldom get past the parser, so most mutations replace a number with another. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    static const double offsets[] = {0, 0, 0, 0, 0.5, 1e-9, 1e-5, 1e-2, 90, 1e6};
    static const char digits[] = "0123456789.-";
    size_t start = size ? (size_t)rand_r(&seed) % size : 0;
    while (start < size && !memchr(digits, data[start], sizeof digits - 1))
        start++;
    size_t end = start;
    while (start > 0 && memchr(digits, data[start - 1], sizeof digits - 1))
        start--;
    while (end < size && memchr(digits, data[end], sizeof digits - 1))
        end++;
    char number[32];
    const double value = rand_r(&seed) % 16 - 3 + offsets[rand_r(&seed) % COUNT_OF(offsets)];
    const size_t length = (size_t)snprintf(number, sizeof number, "%.12g", value);
    if (rand_r(&seed) % 4 == 0 || size + length > room)
        return LLVMFuzzerMutate(data, size, room);
    memmove(data + start + length, data + end, size - end);
    memcpy(data + start, number, length);
    return size + length - (end - start);
}

static Status exercise(Scope *scope, const InputFile *file) {
    FemmFiles converted;
    Node *root;
    TRY(femm_convert(scope, file, "model", &converted));
    insist(node_read(scope, &converted.files[0], &root) == STATUS_OK);
    const char *geometry = converted.files[1].bytes;
    insist(!strstr(geometry, "nan,") && !strstr(geometry, "inf,") && !strstr(geometry, "= };"));
    return STATUS_OK;
}
