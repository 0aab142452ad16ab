/* Numbers the potentials. Linked nodes, and all the nodes of one piece of screen, share a number.
 *
 * A vector of potentials holds, in this order: the unknowns at vertices; those at the middles of
 * edges; those on the edges that cross the band; and the fixed values. */
#pragma once

#include "mesh/model.h"

typedef struct {
    int vertex_count, mesh_count, free_count, total_count; /* where each of the four parts ends */
    int *index;        /* for each node of the mesh, then each edge that crosses the band */
    signed char *sign; /* the node's potential is sign times the vector's entry */
    double *fixed;     /* the values of the last part */
} Unknowns;

Status unknowns_create(Scope *scope, const Case *spec, const Model *model, Unknowns *unknowns);
