/* The errors of some series against a result, which is the reference. */
#pragma once

#include "postproc/series.h"

typedef struct {
    int order;
    double reference, other; /* amplitudes; order 0 has the signed means */
    double error;            /* the amplitude of their difference, so phase counts too */
    double phase_error; /* degrees by which the other leads; NaN if either is next to nothing */
} HarmonicError;

/* One quantity, at every rotor angle for which it was given. */
typedef struct {
    int point_count;
    double worst, rms; /* of other - reference */
    double worst_at;   /* along the axis */
    double peak;       /* of the reference: what a relative error is a part of */
    double mesh_error; /* the reference's own estimate, or NaN */

    /* The rest is of the series with the worst error. */
    const Series *series;
    double angle;       /* the rotor's, of a gap field or its spectrum; otherwise NaN */
    Curve reference;    /* on its own points, over the other's range */
    Curve paired[2];    /* the reference and the other at the points compared */
    int harmonic_count; /* 0 unless those points cover a period */
    HarmonicError *harmonics;
} Match;

typedef struct {
    int count;
    Match *matches;
    const Match *worst; /* by its relative error */
    double tolerance;   /* a part of the peak, for the caller to set; NaN passes everything */
} Comparison;

/* A gap field or spectrum that names no rotor angle is taken at `angle`. If that is NaN, a field
 * is taken at the first position, and a spectrum as the mean over the sweep. If it is not, series
 * at other angles are passed over. Points that the reference does not reach, even by its period,
 * are left out with a warning; if none is left, it refuses. */
Status compare_series(Scope *scope, const Result *result, const SeriesList *list, double angle,
                      Comparison *comparison);

bool comparison_passes(const Comparison *comparison, const Match *match);
/* The worst error as a part of the peak. */
double match_relative_error(const Match *match);
/* Sets `harmonics` if the paired points cover a span after which the quantity repeats with `sign`.
 */
Status match_find_harmonics(Scope *scope, int repeats, int sign, Match *match);
