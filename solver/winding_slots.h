/* Recognises the slots, and the layers in them, from the surfaces of a winding's regions. */
#pragma once

#include "core/case.h"
#include "mesh/mesh.h"

/* A connected part of one geometric surface. */
typedef struct {
    int triangle_count;
    int *triangles;
    double area;
    double radius, angle; /* of its centroid, turned into the first sector; rad */
    int sector;           /* by how many sectors it was turned back */
    int slot;             /* of the whole machine, from 0; it may lie outside [0, slots) */
    double share[2];      /* the part of each layer's conductors that it holds */
} SlotPiece;

/* Refuses surfaces that do not form the winding's slots. With `tooth_coils`, layer 0 is the
 * clockwise half of a slot for choice; otherwise the half nearer the axis. */
Status winding_find_slots(Scope *scope, const Case *spec, const Mesh *mesh, bool tooth_coils,
                          SlotPiece **pieces, int *piece_count);
