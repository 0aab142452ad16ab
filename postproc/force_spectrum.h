/* The force densities of postproc/forces.h as travelling waves, after Abdalmagid et al.:
 *
 *     density = Σ amplitude cos(u angle - v θ + phase)
 *
 * with `angle` the rotor's and θ measured in the frame. The temporal order u is never negative;
 * the circumferential order v is positive for a wave that travels counter-clockwise, and for one
 * that stands still. A wave (u, v) of the stator frame is (u - v, v) in the rotor's. */
#pragma once

#include "postproc/forces.h"
#include "postproc/period.h"

typedef struct {
    int temporal, circumferential;         /* u and v, in cycles per revolution */
    double radial, tangential;             /* Pa; wave (0, 0) has the signed means */
    double radial_phase, tangential_phase; /* degrees */
    bool is_allowed;                       /* by the spectrum's pattern */
} ForceWave;

/* The symmetry of the machine as designed: the strongest that its pole numbers permit and its
 * forces roughly follow. v is a multiple of `repeats`, and u stroke - v shift of 360°. Any other
 * wave comes from eccentricity, an asymmetry, an uneven mesh or too few positions. */
typedef struct {
    bool is_known; /* false without the pole numbers; every wave is then allowed */
    int repeats;
    double stroke, shift; /* degrees, in the spectrum's frame */
} ForcePattern;

typedef struct {
    Frame frame;
    Period period;
    int most_temporal, most_circumferential;
    ForcePattern pattern;
    int count;
    ForceWave *waves; /* by u, then v. The period makes those that are not listed zero. */
} ForceSpectrum;

/* Keeps |v| up to `most_circumferential`, or with 0 up to the result's last order. Refuses a sweep
 * without a whole period. */
Status force_spectrum_find(Scope *scope, const Result *result, Frame frame,
                           int most_circumferential, ForceSpectrum *spectrum);
/* (-u, -v) is the same wave as (u, v). One that is not listed has zero amplitudes. */
ForceWave force_spectrum_wave(const ForceSpectrum *spectrum, int temporal, int circumferential);
