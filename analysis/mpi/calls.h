/* The little of MPI that is used. It is a module of its own, loaded only under a launcher, so that
 * a plain run neither needs nor pays for the library. Calls must not overlap. */
#pragma once

#include <stdbool.h>

enum { ANY_RANK = -1 };

typedef struct {
    /* False if the library cannot be called from several threads in turn. */
    bool (*start)(int *rank, int *size);
    void (*send)(const void *bytes, int size, int rank, int tag);
    void (*receive)(void *bytes, int size, int rank, int tag);
    /* The rank whose message with this tag has arrived, or -1. It does not wait. */
    int (*probe)(int rank, int tag);
    void (*finish)(void);
} MpiCalls;

extern __attribute__((visibility("default"))) const MpiCalls FESOLVE_MPI_CALLS;
