/* Torque by air-gap harmonic, after Ma et al., eqs 19-23, and harmonics over rotor angle.
 * Every order counts cycles per mechanical revolution. */
#pragma once

#include "postproc/average.h"
#include "postproc/period.h"

typedef enum {
    DIRECTION_UNKNOWN,  /* no whole period, too few positions for the order, or no field */
    DIRECTION_FORWARD,  /* counter-clockwise, with the rotor */
    DIRECTION_BACKWARD, /* clockwise */
    DIRECTION_STANDING  /* fixed to the stator, or pulsating in place */
} Direction;

typedef struct {
    int order;
    double br, bt;       /* amplitudes at the layout's radius: their mean over the sweep, T */
    Direction direction; /* of the strongest travelling wave in this order of Br */
    double speed;        /* of that wave, in rotor speeds; NaN when the direction is unknown */
    double mean_torque, ripple; /* of this order's own torque */
    /* Per cent of the mean of Harmonics.torque, and the per cent by which that torque's ripple
     * falls without this order (eq 23). NaN when there is next to no mean, or no ripple. */
    double mean_share, ripple_share;
} Harmonic;

typedef struct {
    int order_count;
    Harmonic *orders;      /* 1, 2, ... order_count */
    double *torque;        /* their sum, at each position of the result */
    Waveform sum;          /* of that sum */
    Waveform whole;        /* of the torque of all orders */
    Period period;         /* its count is 0 when the sweep holds none */
    const char *no_period; /* why, and the sweep that would do; or NULL */
} Harmonics;

/* Orders up to `cut_off`, or with 0 all that the result holds. Any sweep will do. The torque
 * waveform of order n is column n - 1 of Result.harmonic_torque. */
Status harmonics_find(Scope *scope, const Result *result, int cut_off, Harmonics *harmonics);
/* "forward", "backward", "standing", or "" when unknown. */
const char *direction_name(Direction direction);

/* The quantity is Σ amplitude cos(order angle + phase). Order 0 has the signed mean and phase 0. */
typedef struct {
    int order;
    double amplitude, phase; /* degrees */
} TimeHarmonic;

typedef struct {
    int count;
    TimeHarmonic *values;
} TimeHarmonics;

/* Of values[0], values[stride], ... at the result's positions, such as Result.torque or a column
 * of Result.flux_linkage. `is_linear` says that the quantity reverses with the field. */
Status harmonics_over_time(Scope *scope, const Period *period, const double *values, int stride,
                           bool is_linear, TimeHarmonics *harmonics);
/* The same harmonic of the induced voltage dψ/dt, at a speed in revolutions per minute. */
TimeHarmonic harmonic_emf(TimeHarmonic flux_linkage, double rpm);
