/* A quantity sampled at rising values of x. */
#pragma once

#include "core/scope.h"

typedef struct {
    int count;
    double *x, *y;
} Curve;

/* With room for `capacity` points, and none yet. */
Status curve_create(Scope *scope, int capacity, Curve *curve);
void curve_add(Curve *curve, double x, double y);

/* Angles in degrees that are this close are the same, so that they may be typed to 4 decimals. */
#define CURVE_SAME_X 1e-4

/* The point at `x`, or -1. */
int curve_find(const Curve *curve, double x);
bool curve_covers(const Curve *curve, double x);
/* The longer of the steps before and after point i; infinite for a lone point. */
double curve_spacing(const Curve *curve, int i);
/* The step that holds x: 0 at a point; infinite outside the curve, or in a hole, which is a step
 * many times as long as those beside it. */
double curve_step_at(const Curve *curve, double x);
/* The cubic through four neighbouring points, chosen on the smoother side (Harten et al.'s
 * essentially non-oscillatory rule), so that a jump nearby does not make it ring. */
double curve_at(const Curve *curve, double x);
/* The curve repeated every `span`, times `sign` each time, over at least `from` to `to`. The given
 * points lie within one span. */
Status curve_repeat(Scope *scope, const Curve *curve, double span, int sign, double from, double to,
                    Curve *repeated);
