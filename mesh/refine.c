/* Red-green-blue refinement: a triangle with any edge split has its longest split too, which bounds
 * how flat its descendants get. */
#include "mesh/refine.h"

#include "core/constants.h"
#include "mesh/edge_orbits.h"

#include <math.h>
#include <string.h>

typedef struct {
    const Mesh *mesh;
    bool *is_split; /* of each edge */
    int *
        first_half; /* of each split edge: the node in the middle of its half at the lower vertex */
    int *first_child; /* of each triangle, and one more */
    Drawing *drawing;
} Refinement;

static int edge_of(const Mesh *mesh, int triangle, int side) {
    return mesh->triangles[triangle][3 + side] - mesh->vertex_count;
}

/* The longest side, or -1 if two are equally long and so neither may be preferred. */
static int longest_side(const Mesh *mesh, int triangle) {
    const int *corners = mesh->triangles[triangle];
    double length[3];
    for (int k = 0; k < 3; k++)
        length[k] = point_distance(mesh->nodes[corners[k]], mesh->nodes[corners[(k + 1) % 3]]);
    for (int k = 0; k < 3; k++)
        if (length[k] > (1 + 1e-4) * fmax(length[(k + 1) % 3], length[(k + 2) % 3]))
            return k;
    return -1;
}

static Status choose_edges(Scope *scope, const Model *model, const bool *marked, bool *is_split) {
    const Mesh *mesh = &model->mesh;
    Partition orbits;
    TRY(edge_orbits_find(scope, model, &orbits));
    for (bool changed = true; changed;) {
        changed = false;
        for (int t = 0; t < mesh->triangle_count; t++) {
            bool *split[3];
            for (int k = 0; k < 3; k++)
                split[k] = &is_split[partition_find(&orbits, edge_of(mesh, t, k), NULL)];
            if (!marked[t] && !*split[0] && !*split[1] && !*split[2])
                continue;
            const int longest = marked[t] ? -1 : longest_side(mesh, t);
            for (int k = 0; k < 3; k++)
                if ((longest < 0 || k == longest) && !*split[k])
                    *split[k] = changed = true;
        }
    }
    for (int e = 0; e < mesh->edge_count; e++)
        is_split[e] = is_split[partition_find(&orbits, e, NULL)];
    return STATUS_OK;
}

/* Halfway from `end` to `middle`: along the arc through the three points on a drawn curve, and
 * elsewhere along their parabola, which the triangles on both sides share. */
static Point quarter_point(Point end, Point middle, Point far, bool is_drawn) {
    if (!is_drawn)
        return (Point){(3 * end.x + 6 * middle.x - far.x) / 8,
                       (3 * end.y + 6 * middle.y - far.y) / 8};
    const double inscribed = point_turn((Point){end.x - far.x, end.y - far.y},
                                        (Point){middle.x - far.x, middle.y - far.y});
    const double rise = tan(inscribed / 2) / 2;
    const Point chord = point_midway(end, middle);
    return (Point){chord.x + rise * (middle.y - end.y), chord.y - rise * (middle.x - end.x)};
}

static void split_edges(const Refinement *refinement) {
    const Mesh *mesh = refinement->mesh;
    Drawing *drawing = refinement->drawing;
    for (int e = 0; e < mesh->edge_count; e++) {
        if (!refinement->is_split[e])
            continue;
        const int *beside = mesh->edge_triangles[e], *ends = mesh->edges[e];
        const bool is_drawn = beside[1] < 0 || mesh->surface[beside[0]] != mesh->surface[beside[1]];
        refinement->first_half[e] = drawing->node_count;
        for (int k = 0; k < 2; k++)
            drawing->nodes[drawing->node_count++] =
                quarter_point(mesh->nodes[ends[k]], mesh->nodes[mesh->vertex_count + e],
                              mesh->nodes[ends[1 - k]], is_drawn);
    }
}

/* The node midway between two of a parent's six nodes, given in rising order. */
static int middle_between(const Refinement *refinement, int parent, int a, int b) {
    const Mesh *mesh = refinement->mesh;
    const int *nodes = mesh->triangles[parent];
    if (b < 3)
        return nodes[b == a + 1 ? 3 + a : 5];
    const int edge = edge_of(mesh, parent, b - 3);
    if (a < 3 && a != (b - 1) % 3)
        return refinement->first_half[edge] + (mesh->edges[edge][0] != nodes[a]);
    Triangle shape = {.node_count = 6};
    for (int k = 0; k < 6; k++)
        shape.nodes[k] = mesh->nodes[nodes[k]];
    const Point local = point_midway(TRIANGLE_LOCAL_NODES[a], TRIANGLE_LOCAL_NODES[b]);
    refinement->drawing->nodes[refinement->drawing->node_count] =
        triangle_evaluate(&shape, local.x, local.y).at;
    return refinement->drawing->node_count++;
}

/* Its corners are three of the parent's six nodes. */
static void add_child(const Refinement *refinement, int parent, int a, int b, int c) {
    Drawing *drawing = refinement->drawing;
    const int corners[4] = {a, b, c, a};
    for (int k = 0; k < 3; k++) {
        drawing->triangles[drawing->triangle_count][k] =
            refinement->mesh->triangles[parent][corners[k]];
        drawing->triangles[drawing->triangle_count][3 + k] =
            middle_between(refinement, parent, min_int(corners[k], corners[k + 1]),
                           max_int(corners[k], corners[k + 1]));
    }
    drawing->surface[drawing->triangle_count++] = refinement->mesh->surface[parent];
}

static void split_triangle(const Refinement *refinement, int t) {
    bool split[3];
    for (int k = 0; k < 3; k++)
        split[k] = refinement->is_split[edge_of(refinement->mesh, t, k)];
    if (split[0] && split[1] && split[2]) {
        for (int child = 0; child < 4; child++)
            add_child(refinement, t, REFINE_CHILDREN[child][0], REFINE_CHILDREN[child][1],
                      REFINE_CHILDREN[child][2]);
    } else if (split[0] || split[1] || split[2]) {
        /* Bisect the longest side, then each half again if its other side is split. */
        const int longest = max_int(longest_side(refinement->mesh, t), 0);
        for (int step = 1; step <= 2; step++) {
            const int side = (longest + step) % 3, end = (side + 1) % 3;
            add_child(refinement, t, 3 + longest, side, split[side] ? 3 + side : end);
            if (split[side])
                add_child(refinement, t, 3 + longest, 3 + side, end);
        }
    } else {
        add_child(refinement, t, 0, 1, 2);
    }
}

static Status split_group(Scope *scope, const Refinement *refinement, const MeshGroup *parent,
                          MeshGroup *group) {
    const Mesh *mesh = refinement->mesh;
    *group = *parent;
    if (parent->dimension == 0)
        return STATUS_OK;
    NEW(scope, group->members, 4 * parent->count);
    int *next = group->members;
    for (int i = 0; i < parent->count; i++) {
        const int member = parent->members[i];
        if (parent->dimension == 2) {
            for (int t = refinement->first_child[member]; t < refinement->first_child[member + 1];
                 t++)
                *next++ = t;
            continue;
        }
        *next++ = mesh->edges[member][0];
        for (int k = 0; k < 2 && refinement->is_split[member]; k++)
            *next++ = mesh->vertex_count + member;
        *next++ = mesh->edges[member][1];
    }
    group->count = (int)(next - group->members) / (parent->dimension == 1 ? 2 : 1);
    return STATUS_OK;
}

Status refine_model(Scope *scope, const Model *model, const bool *marked, Drawing *drawing) {
    const Mesh *mesh = &model->mesh;
    Refinement refinement = {.mesh = mesh, .drawing = drawing};
    NEW(scope, refinement.is_split, mesh->edge_count);
    NEW(scope, refinement.first_half, mesh->edge_count);
    NEW(scope, refinement.first_child, mesh->triangle_count + 1);
    if (marked)
        TRY(choose_edges(scope, model, marked, refinement.is_split));
    else
        memset(refinement.is_split, true, (size_t)mesh->edge_count);

    *drawing = (Drawing){.node_count = mesh->vertex_count + mesh->edge_count,
                         .group_count = mesh->group_count};
    NEW(scope, drawing->nodes,
        drawing->node_count + 2 * mesh->edge_count + 6 * mesh->triangle_count);
    NEW(scope, drawing->triangles, 4 * mesh->triangle_count);
    NEW(scope, drawing->surface, 4 * mesh->triangle_count);
    NEW(scope, drawing->groups, mesh->group_count);
    memcpy(drawing->nodes, mesh->nodes, (size_t)drawing->node_count * sizeof *mesh->nodes);
    split_edges(&refinement);
    for (int t = 0; t < mesh->triangle_count; t++) {
        split_triangle(&refinement, t);
        refinement.first_child[t + 1] = drawing->triangle_count;
    }
    for (int g = 0; g < mesh->group_count; g++)
        TRY(split_group(scope, &refinement, &mesh->groups[g], &drawing->groups[g]));
    return STATUS_OK;
}
