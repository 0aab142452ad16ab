/* Method I: the harmonic model, with the permeabilities that its own flux calls for. */
#pragma once

#include "validation/hu_zuo/harmonic.h"

Status saturation_solve(Scope *scope, const SalientMachine *machine, double rotor_angle,
                        int highest_order, HarmonicField *field);
