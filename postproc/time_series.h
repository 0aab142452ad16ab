/* Fourier series over rotor angle, for quantities sampled at the positions of a Period. */
#pragma once

#include "postproc/fft.h"
#include "postproc/period.h"

typedef struct {
    const Period *period;
    int sign;    /* with which the quantity repeats */
    int count;   /* of samples and terms: the period's, or twice that when the sign is -1 */
    int repeats; /* every order is a multiple of this */
    /* The quantity is Σ terms[k] exp(i order(k) angle), with the rotor angle in radians. */
    double complex *terms;

    Fft *fft;
    double *samples;
    double complex *half, *to_angle_zero;
} TimeSeries;

/* `is_linear` says that the quantity reverses with the field, as flux does and torque does not. */
Status time_series_create(Scope *scope, const Period *period, bool is_linear, TimeSeries *series);
/* From values[i * stride] at position i of the period. */
void time_series_analyse(TimeSeries *series, const double complex *values, int stride);
/* Cycles per revolution: 0 and up for the first half of the terms, and then negative. */
int time_series_order(const TimeSeries *series, int k);
/* For a real quantity, the amplitude c of its part Re c exp(i order(k) angle); k <= count / 2. */
double complex time_series_real_amplitude(const TimeSeries *series, int k);
