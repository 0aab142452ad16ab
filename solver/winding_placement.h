/* Lays the case's `winding` into the slots of a mesh. */
#pragma once

#include "solver/coils.h"

/* Sets the coils' winding and their first sides. Only the drawn sector gets sides. */
Status winding_place(Scope *scope, const Case *spec, const Mesh *mesh, Coils *coils);
