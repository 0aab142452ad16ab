/* A triangle mesh in metres, with its edges and the user's groups. */
#pragma once

#include "core/scope.h"
#include "mesh/triangle.h"

/* A physical group. Its members are triangles, edges or vertices, for dimension 2, 1 or 0. */
typedef struct {
    int dimension, tag;
    const char *name; /* the tag in digits when the group has no name */
    int count;
    int *members;
} MeshGroup;

/* Nodes are the vertices, then the middle of every edge: edge e has node vertex_count + e. A
 * first-order mesh has these too, for refinement, but its triangles are straight and ignore them.
 */
typedef struct {
    int order;
    int vertex_count, edge_count, triangle_count, group_count;
    Point *nodes;
    int (*edges)[2];          /* the lower vertex first, and sorted by it */
    int *first_edge;          /* for each vertex, and one more: where its edges start */
    int (*edge_triangles)[2]; /* the second is -1 on the boundary */
    int (*triangles)[6];      /* corners counter-clockwise, then the middles of 01, 12, 20 */
    int *surface;             /* of each triangle: the geometric surface that it was made for */
    MeshGroup *groups;
} Mesh;

/* The nodes that carry the potential. */
static inline int mesh_node_count(const Mesh *mesh) {
    return mesh->vertex_count + (mesh->order == 2 ? mesh->edge_count : 0);
}

static inline int mesh_nodes_per_triangle(const Mesh *mesh) {
    return 3 * mesh->order;
}

/* Given the vertices and each triangle's corners, finds the edges and adds straight middles. */
Status mesh_connect(Scope *scope, Mesh *mesh);
/* The edge between two vertices, or -1. Either vertex may be -1. */
int mesh_find_edge(const Mesh *mesh, int a, int b);
/* The ends of an edge, in the order that leaves its first triangle on the left. */
void mesh_edge_ends(const Mesh *mesh, int edge, int *from, int *to);
/* Moves a vertex, and the middles of its edges by half as much, for each nonzero shift. */
void mesh_shift_vertices(Mesh *mesh, const Point *shifts);
Triangle mesh_triangle(const Mesh *mesh, int triangle);
/* By name or number, or NULL. */
const MeshGroup *mesh_find_group(const Mesh *mesh, int dimension, const char *name);
const MeshGroup *groups_find(const MeshGroup *groups, int count, int dimension, const char *name);
