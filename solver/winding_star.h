/* The star of slots, for solver/winding.c. */
#pragma once

#include "solver/winding.h"

/* Fills the pitch, phases, lags and coils of a winding whose coils are allocated. */
Status winding_from_star(Scope *scope, const WindingSpec *spec, Winding *winding);
