/* The Fourier series of the potential round one of the band's circles. */
#pragma once

#include "core/complex_numbers.h"
#include "mesh/band.h"

typedef struct {
    const Band *band;
    const BandCircle *circle;
    bool has_middles, is_even;
    int first_order, order_step; /* the orders that the sector's symmetry allows */
    double *slope_jump, *curvature_jump;
    double *phase_x, *phase_y, *step_x, *step_y;
} CircleSpectrum;

Status circle_spectrum_create(Scope *scope, const Band *band, const BandCircle *circle,
                              int element_order, CircleSpectrum *spectrum);
/* a(0) to a(order_count), such that A = Re Σ a(n) exp(i n θ) once the body is turned by `radians`.
 */
void circle_spectrum_find(CircleSpectrum *spectrum, const double *node_potentials, double radians,
                          int order_count, double complex *amplitudes);
