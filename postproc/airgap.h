/* The field in the band, and the Maxwell stress on the rotor, from the potential on the band's two
 * circles. Between them Laplace's equation holds, so the finite-element field is not
 * differentiated. */
#pragma once

#include "core/result.h"
#include "mesh/model.h"
#include "postproc/circle_spectrum.h"
#include "postproc/fft.h"

/* Each thread needs its own. */
typedef struct {
    const ResultLayout *layout;
    CircleSpectrum stator, rotor;
    double complex *on_stator, *on_rotor, *br, *bt;
    Fft *fft;
} Airgap;

/* Chooses the layout's radius, samples and orders. */
void airgap_lay_out(const Model *model, ResultLayout *layout);
Status airgap_create(Scope *scope, const Model *model, const ResultLayout *layout, Airgap *airgap);
/* Sets the position's br, bt, harmonic_torque, torque and force from its angle and potential. */
void airgap_evaluate(Airgap *airgap, Position *position);
