#include "postproc/curve.h"

#include <math.h>

enum { STENCIL = 4 };
static const double MOST_POINTS = 2e7;

Status curve_create(Scope *scope, int capacity, Curve *curve) {
    curve->count = 0;
    NEW(scope, curve->x, capacity);
    NEW(scope, curve->y, capacity);
    return STATUS_OK;
}

void curve_add(Curve *curve, double x, double y) {
    curve->x[curve->count] = x;
    curve->y[curve->count++] = y;
}

/* The last point at or before x, or the first. */
static int point_before(const Curve *curve, double x) {
    int low = 0, high = curve->count;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(curve->x[middle] <= x ? &low : &high) = middle;
    }
    return low;
}

int curve_find(const Curve *curve, double x) {
    int i = point_before(curve, x);
    if (i + 1 < curve->count && curve->x[i + 1] - x < x - curve->x[i])
        i++;
    return fabs(curve->x[i] - x) <= CURVE_SAME_X ? i : -1;
}

bool curve_covers(const Curve *curve, double x) {
    return x >= curve->x[0] - CURVE_SAME_X && x <= curve->x[curve->count - 1] + CURVE_SAME_X;
}

static double step_after(const Curve *curve, int i) {
    return i >= 0 && i + 1 < curve->count ? curve->x[i + 1] - curve->x[i] : NAN;
}

double curve_spacing(const Curve *curve, int i) {
    return curve->count > 1 ? fmax(step_after(curve, i - 1), step_after(curve, i)) : INFINITY;
}

double curve_step_at(const Curve *curve, double x) {
    static const double HOLE = 8;
    if (curve_find(curve, x) >= 0)
        return 0;
    const int i = point_before(curve, x);
    const double step = step_after(curve, i),
                 beside = fmax(step_after(curve, i - 1), step_after(curve, i + 1));
    return !curve_covers(curve, x) || step > HOLE * beside ? INFINITY : step;
}

static double divided_difference(const Curve *curve, int first, int last) {
    if (first == last)
        return curve->y[first];
    return (divided_difference(curve, first + 1, last) -
            divided_difference(curve, first, last - 1)) /
           (curve->x[last] - curve->x[first]);
}

/* Newton's form: each point that joins the stencil adds one term. */
double curve_at(const Curve *curve, double x) {
    const int found = curve_find(curve, x);
    if (found >= 0)
        return curve->y[found];
    int first = point_before(curve, x), last = first;
    double value = curve->y[first], product = x - curve->x[first];
    for (int size = 2; size <= STENCIL && size <= curve->count; size++) {
        const double left = first > 0 ? divided_difference(curve, first - 1, last) : INFINITY,
                     right = last + 1 < curve->count ? divided_difference(curve, first, last + 1)
                                                     : INFINITY;
        const bool goes_right = last + 1 < curve->count && (size == 2 || fabs(right) <= fabs(left));
        value += product * (goes_right ? right : left);
        product *= x - curve->x[goes_right ? ++last : --first];
    }
    return value;
}

Status curve_repeat(Scope *scope, const Curve *curve, double span, int sign, double from, double to,
                    Curve *repeated) {
    const double first = floor((from - curve->x[0]) / span) - 1,
                 copies = floor((to - curve->x[0]) / span) + 3 - first;
    if (!(copies * curve->count <= MOST_POINTS))
        return FAIL(scope, STATUS_INPUT, "angles from %g° to %g° span too many periods", from, to);
    TRY(curve_create(scope, (int)copies * curve->count, repeated));
    for (int copy = 0; copy < copies; copy++)
        for (int i = 0; i < curve->count; i++)
            curve_add(repeated, curve->x[i] + (first + copy) * span,
                      fmod(first + copy, 2) == 0 ? curve->y[i] : sign * curve->y[i]);
    return STATUS_OK;
}
