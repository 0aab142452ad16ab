#include "solver/coils.h"

#include "core/limits.h"
#include "solver/winding_placement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int coils_find_phase(const Coils *coils, const char *name) {
    for (int k = 0; k < coils->phase_count; k++)
        if (strcmp(coils->phases[k], name) == 0)
            return k;
    return -1;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static Status list_phases(Scope *scope, const Case *spec, Coils *coils) {
    NEW(scope, coils->phases, coils->side_count);
    for (int s = 0; s < coils->side_count; s++)
        if (coils_find_phase(coils, coils->sides[s].phase) < 0)
            coils->phases[coils->phase_count++] = coils->sides[s].phase;
    qsort(coils->phases, (size_t)coils->phase_count, sizeof *coils->phases, compare_names);
    if (coils->phase_count > LIMIT_PHASES)
        return FAIL_AT(scope, spec->node, "there are %d phases, more than the limit of %d",
                       coils->phase_count, LIMIT_PHASES);
    return STATUS_OK;
}

/* In an antiperiodic machine the next sector holds the return conductors. */
static void check_balance(Scope *scope, const Case *spec, const Coils *coils) {
    for (int k = 0; k < coils->phase_count && spec->sector.sign > 0; k++) {
        double sum = 0, total = 0;
        for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++)
            if (strcmp(side->phase, coils->phases[k]) == 0) {
                sum += side->turns;
                total += fabs(side->turns);
            }
        if (fabs(sum) > 1e-9 * total)
            scope_warn(scope,
                       "the turns of phase %s sum to %g, not zero, so its current returns outside "
                       "the model; "
                       "check their signs%s",
                       coils->phases[k], sum, spec->sector.count > 1 ? ", and sector.sign" : "");
    }
}

Status coils_create(Scope *scope, const Case *spec, const Mesh *mesh, Coils *coils) {
    const RegionSpec *regions = spec->regions.values;
    *coils = (Coils){0};
    if (spec->winding.node)
        TRY(winding_place(scope, spec, mesh, coils));
    RESIZE(scope, coils->sides, coils->side_count + spec->regions.count);
    for (const RegionSpec *region = regions; region < regions + spec->regions.count; region++) {
        const MeshGroup *group = mesh_find_group(mesh, 2, region->node->key);
        if (region->phase)
            coils->sides[coils->side_count++] =
                (CoilSide){region->phase, region->turns, group->count, group->members};
    }
    TRY(list_phases(scope, spec, coils));
    check_balance(scope, spec, coils);
    return STATUS_OK;
}
