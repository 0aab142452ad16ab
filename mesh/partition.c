#include "mesh/partition.h"

#include "core/constants.h"

Status partition_create(Scope *scope, int count, Partition *partition) {
    NEW(scope, partition->parent, count);
    NEW(scope, partition->sign, count);
    NEW(scope, partition->is_zero, count);
    for (int i = 0; i < count; i++) {
        partition->parent[i] = i;
        partition->sign[i] = 1;
    }
    return STATUS_OK;
}

int partition_find(const Partition *partition, int member, int *sign) {
    int product = 1;
    while (partition->parent[member] != member) {
        const int parent = partition->parent[member];
        /* Path halving: hang the member on its grandparent. */
        partition->sign[member] = (signed char)(partition->sign[member] * partition->sign[parent]);
        partition->parent[member] = partition->parent[parent];
        product *= partition->sign[member];
        member = partition->parent[member];
    }
    if (sign)
        *sign = product;
    return member;
}

void partition_join(const Partition *partition, int a, int b, int sign) {
    int sign_a, sign_b;
    const int root_a = partition_find(partition, a, &sign_a),
              root_b = partition_find(partition, b, &sign_b);
    const int lower = min_int(root_a, root_b), upper = max_int(root_a, root_b);
    const int relative = sign * sign_a * sign_b;
    if (lower == upper) {
        partition->is_zero[lower] = partition->is_zero[lower] || relative < 0;
        return;
    }
    partition->parent[upper] = lower;
    partition->sign[upper] = (signed char)relative;
    partition->is_zero[lower] = partition->is_zero[lower] || partition->is_zero[upper];
}
