/* Iron loss under a sinusoid of peak B and frequency f, in W/kg (Barcaro, eq. 5.2):
 *
 *     hysteresis f B² + eddy (f B)² + excess (f B)^1.5 */
#pragma once

#include "core/case.h"

enum { LOSS_HYSTERESIS, LOSS_EDDY, LOSS_EXCESS, LOSS_KINDS };

typedef struct {
    bool is_known;
    double coefficients[LOSS_KINDS];
    double density; /* kg/m³, or NaN */
    /* Of a fit: its relative rms error, and the highest frequency that it took. Otherwise NaN. */
    double error, fitted_hertz;
} LossLaw;

/* The three terms with unit coefficients. */
void loss_terms(double hertz, double tesla, double terms[LOSS_KINDS]);

/* Fits a table's points from 0.5 T, up to 400 Hz or to a few times `hertz` if that is more. */
Status loss_law_fit(Scope *scope, const InputFile *file, double hertz, LossLaw *law);
/* From the material's coefficients or table, or the table of the bundled steel that it is. */
Status loss_law_of(Scope *scope, const MaterialSpec *material, double hertz, LossLaw *law);
