#include "solver/winding_placement.h"

#include "solver/winding_slots.h"

#include <string.h>

static Status check_sector(Scope *scope, const Case *spec, const Winding *winding) {
    const int count = spec->sector.count, sign = spec->sector.sign;
    if (winding_repeats(winding, count, sign))
        return STATUS_OK;
    if (winding_repeats(winding, count, -sign))
        return FAIL_AT(scope, spec->sector.node,
                       "the winding repeats over %d sectors with sign %d, not %d", count, -sign,
                       sign);
    return FAIL_AT(scope, spec->sector.node,
                   "the winding does not repeat over %d sectors; draw more of the machine", count);
}

static Status check_paths(Scope *scope, const Case *spec, const Winding *winding) {
    if (spec->machine.paths > 1 && winding_most_paths(winding) % spec->machine.paths != 0)
        return FAIL_AT(scope, node_find(spec->machine.node, "paths"),
                       "the winding cannot form %d parallel paths of equal voltage; their number "
                       "must divide %d",
                       spec->machine.paths, winding_most_paths(winding));
    return STATUS_OK;
}

static Status check_regions(Scope *scope, const Case *spec) {
    const RegionSpec *regions = spec->regions.values;
    const Names *names = &spec->winding.regions;
    for (int r = 0; r < spec->regions.count; r++)
        for (int i = 0; regions[r].phase && i < names->count; i++)
            if (strcmp(regions[r].node->key, names->values[i]) == 0)
                return FAIL_AT(scope, regions[r].node,
                               "has a phase of its own, and is in winding.regions too; keep one");
    return STATUS_OK;
}

Status winding_place(Scope *scope, const Case *spec, const Mesh *mesh, Coils *coils) {
    Winding *winding = &coils->winding;
    const Status status = winding_create(scope, &spec->winding, winding);
    if (status == STATUS_INPUT)
        return FAIL_AT(scope, spec->winding.node, "%s", scope_message(scope));
    TRY(status);
    TRY(check_regions(scope, spec));
    TRY(check_sector(scope, spec, winding));
    TRY(check_paths(scope, spec, winding));
    SlotPiece *pieces;
    int count;
    TRY(winding_find_slots(scope, spec, mesh, winding->pitch == 1, &pieces, &count));
    NEW(scope, coils->sides, 2 * count);
    for (const SlotPiece *piece = pieces; piece < pieces + count; piece++)
        for (int layer = 0; layer < 2; layer++) {
            const WindingSide side = winding_side(winding, piece->slot, layer);
            const double turns = side.sign * piece->share[layer] * spec->winding.turns;
            if (turns != 0)
                coils->sides[coils->side_count++] = (CoilSide){
                    winding->phases[side.phase], turns, piece->triangle_count, piece->triangles};
        }
    return STATUS_OK;
}
