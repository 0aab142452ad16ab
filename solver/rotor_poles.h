/* Counts the poles of the rotor as it is drawn, and warns when the case says otherwise. */
#pragma once

#include "mesh/model.h"

/* Magnets that, repeated with the sector's sign, do not make the poles that the case states. */
Status warn_of_sector_sign(Scope *scope, const Case *spec, const Model *model);
/* A rotor of plain iron whose outline shows other poles than machine.rotor_poles. */
void warn_of_salient_poles(Scope *scope, const Case *spec, const Model *model);
