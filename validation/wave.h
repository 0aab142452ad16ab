/* Waves round the gap. */
#pragma once

#include "core/scope.h"

/* The amplitudes of orders 0 to count / 2 in a wave sampled evenly round the gap. */
Status wave_amplitudes(Scope *scope, const double *samples, int count, double **amplitudes);
