#include "mesh/model_steps.h"
#include "mesh/refine.h"

#include <math.h>
#include <string.h>

static int add_node(Drawing *drawing, double radius, double angle) {
    drawing->nodes[drawing->node_count] = point_rotate((Point){radius, 0}, angle);
    return drawing->node_count++;
}

static void add_triangle(Drawing *drawing, MeshGroup *air, const int nodes[6]) {
    memcpy(drawing->triangles[drawing->triangle_count], nodes, sizeof *drawing->triangles);
    drawing->surface[drawing->triangle_count] = 0;
    air->members[air->count++] = drawing->triangle_count++;
}

/* Each edge of the circle gets three triangles, mirror-symmetric about its centre, so the new
 * circle has twice the edges. They become the members of `curve`. */
static void add_ring(const BandCircle *circle, double radius, Drawing *drawing, MeshGroup *air,
                     MeshGroup *curve) {
    const double midway = (radius + circle->radius) / 2;
    const int first = add_node(drawing, radius, circle->angle[0]);
    const bool closes = circle->vertices[0] == circle->vertices[circle->count];
    for (int k = 0, start = first; k < circle->count; k++) {
        const double from = circle->angle[k], to = circle->angle[k + 1], quarter = (to - from) / 4;
        const int a = circle->vertices[k], b = circle->vertices[k + 1];
        const int apex = add_node(drawing, radius, from + 2 * quarter);
        const int end = closes && k + 1 == circle->count ? first : add_node(drawing, radius, to);
        const int rising = add_node(drawing, midway, from + quarter),
                  falling = add_node(drawing, midway, to - quarter);
        add_triangle(drawing, air, (int[]){a, b, apex, circle->middles[k], falling, rising});
        add_triangle(
            drawing, air,
            (int[]){a, apex, start, rising, add_node(drawing, radius, from + quarter), -1});
        add_triangle(drawing, air,
                     (int[]){b, end, apex, -1, add_node(drawing, radius, to - quarter), falling});
        memcpy(&curve->members[2 * curve->count], (int[]){start, apex, apex, end}, 4 * sizeof(int));
        curve->count += 2;
        start = end;
    }
}

static MeshGroup *group_named(Drawing *drawing, int dimension, const char *name) {
    return drawing->groups +
           (groups_find(drawing->groups, drawing->group_count, dimension, name) - drawing->groups);
}

/* Every name of the curve moves to the new circle. */
static Status move_curve(Scope *scope, Names names, const BandCircle *circle, double radius,
                         Drawing *drawing, MeshGroup *air) {
    MeshGroup curve = {0};
    NEW(scope, curve.members, 4 * circle->count);
    add_ring(circle, radius, drawing, air, &curve);
    for (int i = 0; i < names.count; i++) {
        MeshGroup *group = group_named(drawing, 1, names.values[i]);
        group->members = curve.members;
        group->count = curve.count;
    }
    return STATUS_OK;
}

static Status copy_with_room(Scope *scope, const Mesh *mesh, int edges, Drawing *drawing,
                             MeshGroup *air) {
    const int *members = air->members;
    NEW(scope, drawing->nodes, drawing->node_count + 6 * edges + 2);
    NEW(scope, drawing->triangles, drawing->triangle_count + 3 * edges);
    NEW(scope, drawing->surface, drawing->triangle_count + 3 * edges);
    NEW(scope, air->members, air->count + 3 * edges);
    memcpy(drawing->nodes, mesh->nodes, (size_t)drawing->node_count * sizeof *mesh->nodes);
    memcpy(drawing->triangles, mesh->triangles,
           (size_t)mesh->triangle_count * sizeof *mesh->triangles);
    memcpy(drawing->surface, mesh->surface, (size_t)mesh->triangle_count * sizeof *mesh->surface);
    memcpy(air->members, members, (size_t)air->count * sizeof *members);
    return STATUS_OK;
}

Status refine_narrow_band(Scope *scope, const Case *spec, const Model *model, Drawing *drawing,
                          bool *narrowed) {
    const Band *band = &model->band;
    const double third = (band->stator.radius - band->rotor.radius) / 3;
    *narrowed = model->gap > 0 && 3 * fabs(third) > 0.6 * model->gap;
    if (!*narrowed)
        return STATUS_OK;
    int region = 0;
    while (region < spec->regions.count && !region_is_air(spec, region))
        region++;
    if (region == spec->regions.count)
        return FAIL_AT(scope, spec->band.node,
                       "fills the gap, so its own error cannot be measured; draw a layer of "
                       "air on each side of it");
    TRY(drawing_from_mesh(scope, &model->mesh, drawing));
    MeshGroup *air =
        group_named(drawing, 2, ((const RegionSpec *)spec->regions.values)[region].node->key);
    TRY(copy_with_room(scope, &model->mesh, band_size(band), drawing, air));
    TRY(move_curve(scope, spec->band.stator, &band->stator, band->stator.radius - third, drawing,
                   air));
    return move_curve(scope, spec->band.rotor, &band->rotor, band->rotor.radius + third, drawing,
                      air);
}
