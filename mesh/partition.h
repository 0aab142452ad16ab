/* Disjoint sets whose members are equal or opposite to one another (union-find with signs). */
#pragma once

#include "core/scope.h"

typedef struct {
    int *parent;
    signed char *sign; /* relative to the parent */
    bool *is_zero;     /* of a root: some member was made opposite to itself */
} Partition;

Status partition_create(Scope *scope, int count, Partition *partition);
/* The set's root, which is its lowest member. `sign`, unless NULL, is the member's relative to it.
 */
int partition_find(const Partition *partition, int member, int *sign);
/* Declares that b = sign a. */
void partition_join(const Partition *partition, int a, int b, int sign);
