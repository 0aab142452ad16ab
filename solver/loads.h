/* The right-hand sides of a Problem: coils, magnets and fixed current densities. */
#pragma once

#include "solver/problem.h"

Status loads_create(Scope *scope, const Coils *coils, Problem *problem);
