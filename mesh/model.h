/* A mesh with the case laid over it: regions, rotor and stator, the band, and what holds at the
 * edges. Building one checks for the mistakes that would give a plausible wrong answer. */
#pragma once

#include "mesh/band.h"
#include "mesh/gmsh.h"

/* The potential at `to` is `sign` times that at `from`. */
typedef struct {
    int from, to, sign;
} NodeLink;

typedef struct {
    int node;
    double potential;
} FixedNode;

typedef struct {
    Mesh mesh;
    int *region; /* of each triangle, into the case's regions */
    bool *turns; /* of each triangle: it belongs to the rotor */
    Band band;
    NodeLink *links; /* across cuts and periodic curves */
    FixedNode *fixed;
    int link_count, fixed_count;
    double extent;     /* the model's outer diameter if it has a band, otherwise its larger side */
    double gap;        /* the radial clearance between what is not air; 0 if one side is all air */
    bool knows_curves; /* the drawing gave the middles of its edges */
    IncludedFiles included;
} Model;

/* Meshes the case's geometry. */
Status model_load(Scope *scope, const Case *spec, Model *model);
/* From a drawing already made, such as a refinement of another model. It gives no warnings. */
Status model_from_drawing(Scope *scope, const Case *spec, const Drawing *drawing, Model *model);

static inline bool model_has_band(const Model *model) {
    return band_size(&model->band) > 0;
}
