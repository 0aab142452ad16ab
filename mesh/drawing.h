/* Triangles and groups as a mesher gives them: in any order and orientation, with nodes that no
 * triangle uses. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    int node_count, triangle_count, group_count;
    Point *nodes;
    int (*triangles)[6]; /* the middles are -1 where an edge is straight */
    int *surface;
    MeshGroup *groups; /* as in a Mesh, but each member of a curve is a pair of nodes */
} Drawing;

/* Reads the output of fesolve-mesher, and scales it to metres. */
Status drawing_read(Scope *scope, const char *path, double metres, Drawing *drawing);
/* A view of a mesh, which shares its nodes and triangles. */
Status drawing_from_mesh(Scope *scope, const Mesh *mesh, Drawing *drawing);

/* The mesh of the triangles marked in `keep`, or all if it is NULL. They are put in an order that
 * keeps neighbours close in memory, and does not depend on the drawing's numbering. Members of
 * groups that lie on no kept triangle are dropped. */
Status mesh_create(Scope *scope, const Drawing *drawing, const bool *keep, int order, Mesh *mesh);
