/* Lays the case's `winding` into the slots of a mesh. */
#pragma once

#include "solver/coils.h"

/* Slots, and the layers in them, are recognised from the geometric surfaces of the winding's
 * regions. Only the drawn sector gets sides. */
Status winding_place(Scope *scope, const Case *spec, const Mesh *mesh, CoilSide **sides,
                     int *side_count);
