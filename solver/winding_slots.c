#include "solver/winding_slots.h"

#include "core/constants.h"
#include "mesh/partition.h"

#include <math.h>
#include <stdlib.h>

/* A slot whose middle is this part of a pitch short of +x still counts as the first. */
static const double ON_AXIS = 0.05;
/* A piece this near the middle of its slot, as a part of the farthest, belongs to both layers. */
static const double CENTRED = 0.1;

typedef struct {
    Scope *scope;
    const Case *spec;
    const Mesh *mesh;
    double period; /* the sector's angle */
    int slots;     /* in one sector */
    SlotPiece *pieces;
    int count;
    bool *starts_slot; /* of each piece, in order of angle */
} Finder;

static double fold(const Finder *finder, double angle) {
    return angle - finder->period * floor(angle / finder->period);
}

static int compare_angles(const void *a, const void *b) {
    const double first = ((const SlotPiece *)a)->angle, second = ((const SlotPiece *)b)->angle;
    return (first > second) - (first < second);
}

static void measure(const Finder *finder, SlotPiece *piece) {
    Point moment = {0, 0};
    for (int i = 0; i < piece->triangle_count; i++) {
        const Triangle triangle = mesh_triangle(finder->mesh, piece->triangles[i]);
        const double area = triangle_area(&triangle);
        const Point centre = triangle_centre(&triangle);
        piece->area += area;
        moment = (Point){moment.x + area * centre.x, moment.y + area * centre.y};
    }
    const double angle = atan2(moment.y, moment.x);
    piece->radius = point_radius(moment) / piece->area;
    piece->angle = fold(finder, angle);
    piece->sector = (int)lround((angle - piece->angle) / finder->period);
}

static Status find_pieces(Finder *finder) {
    const Mesh *mesh = finder->mesh;
    const Names *regions = &finder->spec->winding.regions;
    Partition parts;
    int *size, *piece_of;
    TRY(partition_create(finder->scope, mesh->triangle_count, &parts));
    for (int e = 0; e < mesh->edge_count; e++) {
        const int *pair = mesh->edge_triangles[e];
        if (pair[1] >= 0 && mesh->surface[pair[0]] == mesh->surface[pair[1]])
            partition_join(&parts, pair[0], pair[1], 1);
    }
    NEW(finder->scope, size, mesh->triangle_count);
    NEW(finder->scope, piece_of, mesh->triangle_count);
    for (int r = 0; r < regions->count; r++) {
        const MeshGroup *group = mesh_find_group(mesh, 2, regions->values[r]);
        for (int i = 0; group && i < group->count; i++)
            finder->count += size[partition_find(&parts, group->members[i], NULL)]++ == 0;
    }
    NEW(finder->scope, finder->pieces, finder->count);
    for (int t = 0, made = 0; t < mesh->triangle_count; t++) {
        const int root = partition_find(&parts, t, NULL);
        if (size[root] == 0)
            continue;
        if (root == t) {
            piece_of[t] = made++;
            NEW(finder->scope, finder->pieces[piece_of[t]].triangles, size[t]);
        }
        SlotPiece *piece = &finder->pieces[piece_of[root]];
        piece->triangles[piece->triangle_count++] = t;
    }
    for (int i = 0; i < finder->count; i++)
        measure(finder, &finder->pieces[i]);
    qsort(finder->pieces, (size_t)finder->count, sizeof *finder->pieces, compare_angles);
    return STATUS_OK;
}

/* Where an iron triangle's edge crosses the circle, the next piece starts a slot. */
static void mark_tooth(const Finder *finder, int triangle, double radius) {
    const int *corners = finder->mesh->triangles[triangle];
    for (int k = 0; k < 3; k++) {
        const Point a = finder->mesh->nodes[corners[k]],
                    b = finder->mesh->nodes[corners[(k + 1) % 3]];
        const double below = radius - point_radius(a), above = point_radius(b) - radius;
        if (below <= 0 || above < 0)
            continue;
        const double angle =
            fold(finder, atan2(above * a.y + below * b.y, above * a.x + below * b.x));
        int next = 0;
        while (next < finder->count && finder->pieces[next].angle < angle)
            next++;
        finder->starts_slot[next % finder->count] = true;
    }
}

/* Slots are what iron separates, on the circle through the middle of the conductors. */
static int part_at_teeth(const Finder *finder) {
    double radius = 0, area = 0;
    for (int i = 0; i < finder->count; i++) {
        radius += finder->pieces[i].area * finder->pieces[i].radius;
        area += finder->pieces[i].area;
    }
    const RegionSpec *regions = finder->spec->regions.values;
    for (int r = 0; r < finder->spec->regions.count; r++) {
        const MaterialSpec *material = case_material(finder->spec, &regions[r]);
        const MeshGroup *group = mesh_find_group(finder->mesh, 2, regions[r].node->key);
        for (int i = 0; material && !(material->mu_r < 2) && group && i < group->count; i++)
            mark_tooth(finder, group->members[i], radius / area);
    }
    int found = 0;
    for (int i = 0; i < finder->count; i++)
        found += finder->starts_slot[i];
    return found;
}

/* Without teeth, each slot has equally many pieces, and the widest gap lies between two slots. */
static int part_evenly(const Finder *finder) {
    if (finder->count % finder->slots != 0)
        return finder->count;
    const int each = finder->count / finder->slots;
    int first = 0;
    double widest = 0;
    for (int i = 0; i < each; i++) {
        const double gap = fold(finder, finder->pieces[i].angle -
                                            finder->pieces[modulo(i - 1, finder->count)].angle);
        if (gap > 1.05 * widest) {
            widest = gap;
            first = i;
        }
    }
    for (int i = first; i < finder->count; i += each)
        finder->starts_slot[i] = true;
    return finder->slots;
}

/* Brings the last `count` pieces round to the front, one sector back. */
static void wrap_round(const Finder *finder, int count) {
    for (int i = finder->count - count; i < finder->count; i++) {
        finder->pieces[i].angle -= finder->period;
        finder->pieces[i].sector++;
    }
}

typedef struct {
    double area, radius, angle;
} SlotMiddle;

static SlotMiddle middle_of(const SlotPiece *pieces, int count) {
    SlotMiddle sum = {0};
    for (const SlotPiece *piece = pieces; piece < pieces + count; piece++) {
        sum.area += piece->area;
        sum.radius += piece->area * piece->radius;
        sum.angle += piece->area * piece->angle;
    }
    return (SlotMiddle){sum.area, sum.radius / sum.area, sum.angle / sum.area};
}

typedef enum { SPLIT_SIDE_BY_SIDE, SPLIT_STACKED, SPLIT_NONE } Split;

/* Shares the layers among a slot's pieces. False if that leaves a layer little of its own. */
static bool split_slot(SlotPiece *pieces, int count, Split split) {
    const SlotMiddle middle = middle_of(pieces, count);
    double farthest = 0, own[2] = {0, 0}, total[2] = {0, 0};
    for (const SlotPiece *piece = pieces; piece < pieces + count; piece++)
        farthest = fmax(farthest, hypot(piece->radius - middle.radius,
                                        middle.radius * (piece->angle - middle.angle)));
    for (SlotPiece *piece = pieces; piece < pieces + count; piece++) {
        const double offset = split == SPLIT_STACKED
                                  ? piece->radius - middle.radius
                                  : middle.radius * (piece->angle - middle.angle);
        const bool is_shared =
            split == SPLIT_NONE || count == 1 || fabs(offset) <= CENTRED * farthest;
        for (int layer = 0; layer < 2; layer++) {
            const bool is_own = !is_shared && (offset > 0) == layer;
            piece->share[layer] = is_shared ? piece->area / 2 : is_own * piece->area;
            own[layer] += is_own * piece->area;
            total[layer] += piece->share[layer];
        }
    }
    if (split != SPLIT_NONE && fmin(own[0], own[1]) < middle.area / 4)
        return false;
    for (int i = 0; i < 2 * count; i++)
        pieces[i / 2].share[i % 2] /= total[i % 2];
    return true;
}

/* Returns false if two layers have to share the whole slot. */
static bool find_layers(SlotPiece *pieces, int count, int layers, bool tooth_coils) {
    if (layers == 2 &&
        (split_slot(pieces, count, tooth_coils ? SPLIT_SIDE_BY_SIDE : SPLIT_STACKED) ||
         split_slot(pieces, count, tooth_coils ? SPLIT_STACKED : SPLIT_SIDE_BY_SIDE)))
        return true;
    split_slot(pieces, count, SPLIT_NONE);
    return layers == 1;
}

/* Gives each piece its slot within the sector, and makes each slot's pieces consecutive. */
static void gather_slots(const Finder *finder) {
    int slot = finder->starts_slot[0] ? -1 : 0, last_start = 0;
    for (int i = 0; i < finder->count; i++) {
        slot += finder->starts_slot[i];
        last_start = finder->starts_slot[i] ? i : last_start;
        finder->pieces[i].slot = slot % finder->slots;
    }
    if (!finder->starts_slot[0])
        wrap_round(finder, finder->count - last_start);
    qsort(finder->pieces, (size_t)finder->count, sizeof *finder->pieces, compare_angles);
}

static void number_slots(const Finder *finder, bool tooth_coils) {
    bool has_layers = true;
    int shift = 0;
    for (int first = 0, end = 0; first < finder->count; first = end) {
        SlotPiece *pieces = &finder->pieces[first];
        while (end < finder->count && finder->pieces[end].slot == pieces->slot)
            end++;
        const double place = middle_of(pieces, end - first).angle / finder->period * finder->slots;
        if (place < -ON_AXIS)
            shift = -1;
        else if (place >= finder->slots - ON_AXIS)
            shift = 1;
        has_layers &= find_layers(pieces, end - first, finder->spec->winding.layers, tooth_coils);
    }
    for (SlotPiece *piece = finder->pieces; piece < finder->pieces + finder->count; piece++)
        piece->slot += shift + piece->sector * finder->slots;
    if (!has_layers)
        scope_note(finder->scope, "the slots are not drawn in two halves, so both layers of the "
                                  "winding are spread over the whole slot");
}

Status winding_find_slots(Scope *scope, const Case *spec, const Mesh *mesh, bool tooth_coils,
                          SlotPiece **pieces, int *piece_count) {
    const int sectors = spec->sector.count;
    Finder finder = {.scope = scope,
                     .spec = spec,
                     .mesh = mesh,
                     .period = 2 * PI / sectors,
                     .slots = spec->winding.slots / sectors};
    TRY(find_pieces(&finder));
    NEW(scope, finder.starts_slot, finder.count);
    int found = finder.count > 0 ? part_at_teeth(&finder) : 0;
    if (found == 0 && finder.count > 0)
        found = part_evenly(&finder);
    if (found != finder.slots)
        return FAIL_AT(scope, node_find(spec->winding.node, "slots"),
                       "is %d, but the %d surfaces of winding.regions form %d slots in the whole "
                       "machine; name every slot's conductors, in empty slots too",
                       spec->winding.slots, finder.count, found * sectors);
    gather_slots(&finder);
    number_slots(&finder, tooth_coils);
    *pieces = finder.pieces;
    *piece_count = finder.count;
    return STATUS_OK;
}
