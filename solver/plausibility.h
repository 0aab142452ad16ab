/* Warnings about inputs that can be solved, but probably do not say what was meant. */
#pragma once

#include "mesh/model.h"
#include "solver/excitation.h"

/* Currents in sequence that do not suit the coils: reversed, out of step with their places, fed to
 * a field winding, or for a winding that the sector's sign contradicts. */
void warn_of_sequence(Scope *scope, const Model *model, const Coils *coils,
                      const Excitation *excitation);

/* Refuses a net current when only points fix the potential. They would carry its return, and the
 * field would depend on the mesh. */
Status check_current_returns(Scope *scope, const Case *spec, const Model *model, const Coils *coils,
                             const Excitation *excitation);
