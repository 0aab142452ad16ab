/* H as a function of B: monotone, with a continuous slope that tends to 1/μ0.
 *
 * Between the table's points it is a monotone cubic. Past the last, the polarisation goes on as
 * J = Js - a/H, matched in value and slope. So the energy is convex, and Newton's matrix is
 * positive definite at any B. */
#pragma once

#include "core/constants.h"
#include "solver/bh_table.h"

#include <math.h>

/* H = c0 + c1 x + c2 x² + c3 x³, with x = B - start. */
typedef struct {
    double start, c0, c1, c2, c3;
    double energy; /* ∫ H dB up to start */
} BhSegment;

typedef struct {
    BhSegment *segments; /* the last only marks the table's end */
    int *first_segment;  /* for each of many even steps in B, to skip the search */
    double steps_per_tesla;
    double last_b, saturation, approach; /* the table's end; Js and a */
    int segment_count;
} BhCurve;

typedef struct {
    double h, slope; /* H and dH/dB */
} BhValue;

/* `fill` f makes the material f B + (1 - f) μ0 H. */
Status bh_curve_create(Scope *scope, const BhPoints *points, double fill, BhCurve *curve);
/* ∫ H dB from 0, in J/m³. */
double bh_curve_energy(const BhCurve *curve, double b);
BhValue bh_curve_beyond(const BhCurve *curve, double b);

static inline const BhSegment *bh_curve_segment(const BhCurve *curve, double b) {
    const BhSegment *segment =
        &curve->segments[curve->first_segment[(int)(b * curve->steps_per_tesla)]];
    while (b >= segment[1].start)
        segment++;
    return segment;
}

/* For b ≥ 0. Inline, because the solver's inner loops call it. */
static inline BhValue bh_curve_evaluate(const BhCurve *curve, double b) {
    if (!(b < curve->last_b))
        return bh_curve_beyond(curve, b);
    const BhSegment *segment = bh_curve_segment(curve, b);
    const double x = b - segment->start;
    return (BhValue){segment->c0 + x * (segment->c1 + x * (segment->c2 + x * segment->c3)),
                     segment->c1 + x * (2 * segment->c2 + 3 * x * segment->c3)};
}
