/* Finds a rotor's d axis from the field: along its magnets' flux, or without magnets along its
 * highest inductance. */
#pragma once

#include "solver/excitation.h"
#include "solver/problem.h"

/* Sets the d axis of a dq or sine excitation, by solving a few positions over an electrical cycle.
 * If the phases are listed against the rotation, it reverses their lags. */
Status d_axis_find(Scope *scope, const Problem *problem, const Coils *coils,
                   Excitation *excitation);
