#include "mesh/drawing.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t key;
    int triangle;
} Placed;

static int compare_placed(const void *a, const void *b) {
    const Placed *first = a, *second = b;
    if (first->key != second->key)
        return first->key < second->key ? -1 : 1;
    return first->triangle - second->triangle;
}

/* Puts a zero bit before each of the low 32 bits. */
static uint64_t spread_bits(uint64_t bits) {
    bits = (bits | bits << 16) & 0x0000ffff0000ffffU;
    bits = (bits | bits << 8) & 0x00ff00ff00ff00ffU;
    bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0fU;
    bits = (bits | bits << 2) & 0x3333333333333333U;
    return (bits | bits << 1) & 0x5555555555555555U;
}

/* Lists the kept triangles along Morton's curve through their centres. */
static int place_triangles(const Drawing *drawing, const bool *keep, Placed *placed) {
    double reach = 1e-300;
    for (int i = 0; i < drawing->node_count; i++)
        reach = fmax(reach, fmax(fabs(drawing->nodes[i].x), fabs(drawing->nodes[i].y)));
    int count = 0;
    for (int t = 0; t < drawing->triangle_count; t++) {
        if (keep && !keep[t])
            continue;
        Point sum = {3, 3};
        for (int k = 0; k < 3; k++) {
            sum.x += drawing->nodes[drawing->triangles[t][k]].x / reach;
            sum.y += drawing->nodes[drawing->triangles[t][k]].y / reach;
        }
        placed[count++] = (Placed){spread_bits((uint64_t)fabs(sum.x * 1e8)) << 1 |
                                       spread_bits((uint64_t)fabs(sum.y * 1e8)),
                                   t};
    }
    qsort(placed, (size_t)count, sizeof *placed, compare_placed);
    return count;
}

/* The drawing's nodes of a triangle, counter-clockwise. */
static void orient(const Drawing *drawing, int triangle, int nodes[6]) {
    static const int mirrored[6] = {0, 2, 1, 5, 4, 3};
    const int *drawn = drawing->triangles[triangle];
    const Point a = drawing->nodes[drawn[0]], b = drawing->nodes[drawn[1]],
                c = drawing->nodes[drawn[2]];
    const bool clockwise = (b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x);
    for (int k = 0; k < 6; k++)
        nodes[k] = drawn[clockwise ? mirrored[k] : k];
}

/* The mesh's number for each thing in the drawing, or -1. */
typedef struct {
    int *vertex, *triangle;
} Renumbering;

static Status copy_group(Scope *scope, const MeshGroup *drawn, Renumbering renumbering,
                         const Mesh *mesh, bool *listed, MeshGroup *group) {
    *group = (MeshGroup){.dimension = drawn->dimension, .tag = drawn->tag};
    char *name;
    NEW(scope, name, strlen(drawn->name) + 1);
    group->name = memcpy(name, drawn->name, strlen(drawn->name) + 1);
    NEW(scope, group->members, drawn->count);
    for (int i = 0; i < drawn->count; i++) {
        const int *members = drawn->members;
        const int member = drawn->dimension == 2 ? renumbering.triangle[members[i]]
                           : drawn->dimension == 0
                               ? renumbering.vertex[members[i]]
                               : mesh_find_edge(mesh, renumbering.vertex[members[2 * i]],
                                                renumbering.vertex[members[2 * i + 1]]);
        if (member >= 0 && !listed[member]) {
            listed[member] = true;
            group->members[group->count++] = member;
        }
    }
    for (int i = 0; i < group->count; i++)
        listed[group->members[i]] = false;
    return STATUS_OK;
}

static void copy_corners(const Drawing *drawing, const Placed *placed, Renumbering renumbering,
                         Mesh *mesh) {
    memset(renumbering.vertex, -1, (size_t)drawing->node_count * sizeof(int));
    memset(renumbering.triangle, -1, (size_t)drawing->triangle_count * sizeof(int));
    for (int t = 0; t < mesh->triangle_count; t++) {
        int nodes[6];
        orient(drawing, placed[t].triangle, nodes);
        renumbering.triangle[placed[t].triangle] = t;
        mesh->surface[t] = drawing->surface[placed[t].triangle];
        for (int k = 0; k < 3; k++) {
            if (renumbering.vertex[nodes[k]] < 0) {
                renumbering.vertex[nodes[k]] = mesh->vertex_count;
                mesh->nodes[mesh->vertex_count++] = drawing->nodes[nodes[k]];
            }
            mesh->triangles[t][k] = renumbering.vertex[nodes[k]];
        }
    }
}

static void copy_middles(const Drawing *drawing, const Placed *placed, Mesh *mesh) {
    for (int t = 0; t < mesh->triangle_count; t++) {
        int nodes[6];
        orient(drawing, placed[t].triangle, nodes);
        for (int k = 3; k < 6; k++)
            if (nodes[k] >= 0)
                mesh->nodes[mesh->triangles[t][k]] = drawing->nodes[nodes[k]];
    }
}

Status mesh_create(Scope *scope, const Drawing *drawing, const bool *keep, int order, Mesh *mesh) {
    Scope *scratch;
    Placed *placed;
    Renumbering renumbering;
    TRY(scope_open(scope, &scratch));
    NEW(scratch, placed, drawing->triangle_count);
    NEW(scratch, renumbering.vertex, drawing->node_count);
    NEW(scratch, renumbering.triangle, drawing->triangle_count);
    *mesh = (Mesh){.order = order,
                   .triangle_count = place_triangles(drawing, keep, placed),
                   .group_count = drawing->group_count};
    NEW(scope, mesh->nodes, drawing->node_count);
    NEW(scope, mesh->triangles, mesh->triangle_count);
    NEW(scope, mesh->surface, mesh->triangle_count);
    copy_corners(drawing, placed, renumbering, mesh);
    TRY(mesh_connect(scope, mesh));
    copy_middles(drawing, placed, mesh);

    bool *listed;
    NEW(scratch, listed, mesh->vertex_count + mesh->edge_count);
    NEW(scope, mesh->groups, mesh->group_count);
    for (int g = 0; g < mesh->group_count; g++)
        TRY(copy_group(scope, &drawing->groups[g], renumbering, mesh, listed, &mesh->groups[g]));
    scope_close(scratch);
    return STATUS_OK;
}

Status drawing_from_mesh(Scope *scope, const Mesh *mesh, Drawing *drawing) {
    *drawing = (Drawing){.node_count = mesh->vertex_count + mesh->edge_count,
                         .triangle_count = mesh->triangle_count,
                         .group_count = mesh->group_count,
                         .nodes = mesh->nodes,
                         .triangles = mesh->triangles,
                         .surface = mesh->surface};
    NEW(scope, drawing->groups, mesh->group_count);
    for (int g = 0; g < mesh->group_count; g++) {
        MeshGroup *group = &drawing->groups[g];
        *group = mesh->groups[g];
        if (group->dimension != 1)
            continue;
        NEW(scope, group->members, 2 * group->count);
        for (int i = 0; i < group->count; i++)
            memcpy(&group->members[2 * i], mesh->edges[mesh->groups[g].members[i]],
                   2 * sizeof(int));
    }
    return STATUS_OK;
}
