/* Finer meshes from a model's own, without going back to Gmsh. */
#pragma once

#include "mesh/model.h"

/* Quarters the marked triangles, or all of them if `marked` is NULL, and splits others as needed to
 * keep the mesh conforming, well shaped and as symmetric as it was. Curved boundaries are followed
 * as arcs. The middle of each split edge becomes a vertex. */
Status refine_model(Scope *scope, const Model *model, const bool *marked, Drawing *drawing);

/* The corners of a quartered triangle's children, among its six nodes. */
static const int REFINE_CHILDREN[4][3] = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};

/* The band is one triangle thick however fine its circles are, which is too few where it fills
 * most of the gap. This gives its outer thirds to the two bodies as rings of air. `narrowed` is
 * false, and nothing is drawn, if the band is thin already. */
Status refine_narrow_band(Scope *scope, const Case *spec, const Model *model, Drawing *drawing,
                          bool *narrowed);
