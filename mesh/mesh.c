#include "mesh/mesh.h"

#include "core/constants.h"

#include <stdio.h>
#include <string.h>

/* One triangle's side k, which runs from its corner k to the next. */
typedef struct {
    int upper_vertex, triangle, k;
} Side;

static Status overlap(Scope *scope, const Mesh *mesh, int first, int second) {
    return FAIL(
        scope, STATUS_INPUT,
        "surfaces %d and %d overlap: two of their triangles lie on one side of an edge; cut "
        "one out of the other, and put each surface in only one physical group",
        mesh->surface[first], mesh->surface[second]);
}

/* Sorts the sides by their lower vertex; `end[v]` is where those of v end. */
static void sort_sides(const Mesh *mesh, int *end, Side *sides) {
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++)
            end[min_int(mesh->triangles[t][k], mesh->triangles[t][(k + 1) % 3]) + 1]++;
    for (int v = 0; v < mesh->vertex_count; v++)
        end[v + 1] += end[v];
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++) {
            const int a = mesh->triangles[t][k], b = mesh->triangles[t][(k + 1) % 3];
            sides[end[min_int(a, b)]++] = (Side){max_int(a, b), t, k};
        }
}

static Status add_side(Scope *scope, Mesh *mesh, int lower_vertex, Side side) {
    int edge = mesh_find_edge(mesh, lower_vertex, side.upper_vertex);
    if (edge < 0) {
        edge = mesh->edge_count++;
        mesh->first_edge[lower_vertex + 1] = mesh->edge_count;
        mesh->edges[edge][0] = lower_vertex;
        mesh->edges[edge][1] = side.upper_vertex;
        mesh->edge_triangles[edge][0] = side.triangle;
        mesh->edge_triangles[edge][1] = -1;
    } else {
        int from, to;
        mesh_edge_ends(mesh, edge, &from, &to);
        const bool same_side = from == mesh->triangles[side.triangle][side.k];
        if (same_side || mesh->edge_triangles[edge][1] >= 0)
            return overlap(scope, mesh, mesh->edge_triangles[edge][!same_side], side.triangle);
        mesh->edge_triangles[edge][1] = side.triangle;
    }
    mesh->triangles[side.triangle][3 + side.k] = mesh->vertex_count + edge;
    return STATUS_OK;
}

Status mesh_connect(Scope *scope, Mesh *mesh) {
    Scope *scratch;
    int *end;
    Side *sides;
    TRY(scope_open(scope, &scratch));
    NEW(scratch, end, mesh->vertex_count + 1);
    NEW(scratch, sides, 3 * mesh->triangle_count);
    sort_sides(mesh, end, sides);
    NEW(scope, mesh->first_edge, mesh->vertex_count + 1);
    NEW(scope, mesh->edges, 3 * mesh->triangle_count);
    NEW(scope, mesh->edge_triangles, 3 * mesh->triangle_count);
    mesh->edge_count = 0;
    for (int v = 0, s = 0; v < mesh->vertex_count; v++) {
        mesh->first_edge[v + 1] = mesh->edge_count;
        for (; s < end[v]; s++)
            TRY(add_side(scope, mesh, v, sides[s]));
    }
    scope_close(scratch);

    const Point *vertices = mesh->nodes;
    NEW(scope, mesh->nodes, mesh->vertex_count + mesh->edge_count);
    memcpy(mesh->nodes, vertices, (size_t)mesh->vertex_count * sizeof *vertices);
    for (int e = 0; e < mesh->edge_count; e++)
        mesh->nodes[mesh->vertex_count + e] =
            point_midway(vertices[mesh->edges[e][0]], vertices[mesh->edges[e][1]]);
    return STATUS_OK;
}

int mesh_find_edge(const Mesh *mesh, int a, int b) {
    const int lower = min_int(a, b), upper = max_int(a, b);
    if (lower >= 0)
        for (int e = mesh->first_edge[lower]; e < mesh->first_edge[lower + 1]; e++)
            if (mesh->edges[e][1] == upper)
                return e;
    return -1;
}

void mesh_edge_ends(const Mesh *mesh, int edge, int *from, int *to) {
    const int *corners = mesh->triangles[mesh->edge_triangles[edge][0]], *ends = mesh->edges[edge];
    bool forward = false;
    for (int k = 0; k < 3; k++)
        forward = forward || (corners[k] == ends[0] && corners[(k + 1) % 3] == ends[1]);
    *from = ends[!forward];
    *to = ends[forward];
}

void mesh_shift_vertices(Mesh *mesh, const Point *shifts) {
    for (int node = 0; node < mesh->vertex_count + mesh->edge_count; node++) {
        const int edge = node - mesh->vertex_count;
        const Point shift =
            edge < 0 ? shifts[node]
                     : point_midway(shifts[mesh->edges[edge][0]], shifts[mesh->edges[edge][1]]);
        mesh->nodes[node].x += shift.x;
        mesh->nodes[node].y += shift.y;
    }
}

Triangle mesh_triangle(const Mesh *mesh, int triangle) {
    Triangle shape = {.node_count = mesh_nodes_per_triangle(mesh)};
    for (int k = 0; k < shape.node_count; k++)
        shape.nodes[k] = mesh->nodes[mesh->triangles[triangle][k]];
    return shape;
}

const MeshGroup *groups_find(const MeshGroup *groups, int count, int dimension, const char *name) {
    const MeshGroup *by_number = NULL;
    for (int g = 0; g < count; g++) {
        char digits[16];
        if (groups[g].dimension != dimension)
            continue;
        if (strcmp(groups[g].name, name) == 0)
            return &groups[g];
        snprintf(digits, sizeof digits, "%d", groups[g].tag);
        if (strcmp(digits, name) == 0)
            by_number = &groups[g];
    }
    return by_number;
}

const MeshGroup *mesh_find_group(const Mesh *mesh, int dimension, const char *name) {
    return groups_find(mesh->groups, mesh->group_count, dimension, name);
}
