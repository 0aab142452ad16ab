#include "solver/bh_curve.h"

static double secant(const BhSegment *segment) {
    return (segment[1].c0 - segment->c0) / (segment[1].start - segment->start);
}

/* The weighted harmonic mean of Fritsch and Butland, "A method for constructing local monotone
 * piecewise cubic interpolants". */
static double inner_slope(const BhSegment *knot) {
    const double before = knot->start - knot[-1].start, after = knot[1].start - knot->start;
    const double first = 2 * after + before, second = after + 2 * before;
    return (first + second) / (first / secant(knot - 1) + second / secant(knot));
}

/* That of the parabola through the last three points, kept between the last chord's and air's. */
static double end_slope(const BhSegment *end, int segment_count) {
    const double last = secant(end - 1);
    if (segment_count < 2)
        return fmin(last, 1 / MU0);
    const double share = (end->start - end[-1].start) / (end->start - end[-2].start);
    return fmin(fmax(last + share * (last - secant(end - 2)), last), 1 / MU0);
}

static double segment_energy(const BhSegment *segment, double x) {
    return segment->energy +
           x * (segment->c0 + x * (segment->c1 / 2 + x * (segment->c2 / 3 + x * segment->c3 / 4)));
}

static void fit_cubics(BhSegment *segments, int count) {
    segments[0].c1 = secant(segments);
    for (int i = 1; i < count; i++)
        segments[i].c1 = inner_slope(&segments[i]);
    segments[count].c1 = end_slope(&segments[count], count);
    for (BhSegment *segment = segments; segment < segments + count; segment++) {
        const double width = segment[1].start - segment->start, chord = secant(segment);
        segment->c2 = (3 * chord - 2 * segment->c1 - segment[1].c1) / width;
        segment->c3 = (segment->c1 + segment[1].c1 - 2 * chord) / (width * width);
        segment[1].energy = segment_energy(segment, width);
    }
}

Status bh_curve_create(Scope *scope, const BhPoints *points, double fill, BhCurve *curve) {
    const int count = curve->segment_count = points->count - 1;
    NEW(scope, curve->segments, count + 1);
    for (int i = 0; i <= count; i++)
        curve->segments[i] = (BhSegment){
            .start = fill * points->b[i] + (1 - fill) * MU0 * points->h[i], .c0 = points->h[i]};
    fit_cubics(curve->segments, count);

    const BhSegment *end = &curve->segments[count];
    const double polarisation_slope = fmax(1 / end->c1 - MU0, 0);
    curve->last_b = end->start;
    curve->approach = polarisation_slope * end->c0 * end->c0;
    curve->saturation = end->start - MU0 * end->c0 + end->c0 * polarisation_slope;

    const int steps = 2048 + 4 * count;
    curve->steps_per_tesla = steps / curve->last_b;
    NEW(scope, curve->first_segment, steps + 1);
    for (int step = 0, segment = 0; step <= steps; step++) {
        while (segment + 1 < count &&
               curve->segments[segment + 1].start * curve->steps_per_tesla < step)
            segment++;
        curve->first_segment[step] = segment;
    }
    return STATUS_OK;
}

/* Solves B = μ0 H + Js - a/H, by whichever form of the root does not cancel. */
BhValue bh_curve_beyond(const BhCurve *curve, double b) {
    const double excess = b - curve->saturation,
                 root = sqrt(excess * excess + 4 * MU0 * curve->approach);
    const double h =
        excess > 0 ? (excess + root) / (2 * MU0) : 2 * curve->approach / (root - excess);
    return (BhValue){h, h / root};
}

double bh_curve_energy(const BhCurve *curve, double b) {
    if (b < curve->last_b) {
        const BhSegment *segment = bh_curve_segment(curve, b);
        return segment_energy(segment, b - segment->start);
    }
    const BhSegment *end = &curve->segments[curve->segment_count];
    const double h = bh_curve_beyond(curve, b).h;
    return end->energy + MU0 * (h * h - end->c0 * end->c0) / 2 + curve->approach * log(h / end->c0);
}
