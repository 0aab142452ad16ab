/* Warnings about inputs that can be solved, but probably do not say what was meant. */
#pragma once

#include "mesh/model.h"
#include "solver/excitation.h"

/* Sine or pulse currents whose sequence turns the field clockwise. */
void warn_of_sequence(Scope *scope, const Model *model, const Coils *coils,
                      const Excitation *excitation);

/* Magnets that, repeated with the sector's sign, do not make the rotor's poles. */
Status warn_of_sector_sign(Scope *scope, const Case *spec, const Model *model);
