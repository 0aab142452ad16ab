/* The paper's three ways to a force spectrum, applied to an FE solution. They share nothing with
 * postproc/force_spectrum.h and postproc/regenerate.h, which are checked against them. */
#pragma once

#include "postproc/forces.h"

enum { MOST_SPATIAL = 24, SPATIAL_COUNT = 2 * MOST_SPATIAL + 1 };
#define LEAST_COMPARED_WAVE 0.01 /* of the largest */

/* The force density that the paper studies in a frame, radial on the stator and tangential on the
 * rotor, as a series round the gap at each position. */
typedef struct {
    int position_count;
    double complex (*terms)[MOST_SPATIAL + 1];
} GapWaves;

/* The amplitude in Pa of cos(u angle - v theta) is amplitude[u][v + MOST_SPATIAL]. */
typedef struct {
    int temporal_count;
    double (*amplitude)[SPATIAL_COUNT];
} WaveSpectrum;

Status gap_waves_find(Scope *scope, const Result *result, Frame frame, GapWaves *waves);
/* In per cent of the largest term: position 0, turned counter-clockwise by `shift` degrees, against
 * position 1. */
double gap_waves_misfit(const GapWaves *waves, double shift);

/* The positions are one revolution from 0. Only the first `used` are read: the rest are taken to
 * repeat them, turned on by `shift` degrees each time. */
Status wave_spectrum_find(Scope *scope, const GapWaves *waves, int used, double shift,
                          WaveSpectrum *spectrum);
/* The same orders as `like`, as `fesolve forces` finds them in a result. */
Status wave_spectrum_of_result(Scope *scope, const Result *result, Frame frame,
                               const WaveSpectrum *like, WaveSpectrum *spectrum);
double wave_spectrum_peak(const WaveSpectrum *spectrum);
/* Each wave's error in per cent of its own reference; 0 for those under LEAST_COMPARED_WAVE. */
Status wave_spectrum_errors(Scope *scope, const WaveSpectrum *spectrum,
                            const WaveSpectrum *reference, WaveSpectrum *errors);
