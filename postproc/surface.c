#include "postproc/surface.h"

#include "core/constants.h"

#include <math.h>

/* The interval that holds a value, or the nearer end one. */
static int interval_of(const double *x, int count, double at) {
    int low = 0, high = count - 1;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(x[middle] <= at ? &low : &high) = middle;
    }
    return low;
}

/* That of the parabola through three neighbours, limited so that the cubic stays monotone. */
static double slope_at(const double *x, const double *y, int count, int i) {
    if (count == 2)
        return (y[1] - y[0]) / (x[1] - x[0]);
    const int middle = min_int(max_int(i, 1), count - 2);
    const double before = (y[middle] - y[middle - 1]) / (x[middle] - x[middle - 1]),
                 after = (y[middle + 1] - y[middle]) / (x[middle + 1] - x[middle]);
    const double slope = before + (after - before) * (2 * x[i] - x[middle - 1] - x[middle]) /
                                      (x[middle + 1] - x[middle - 1]);
    const double left = i == count - 1 ? after : before, right = i == 0 ? before : after;
    if (slope * left <= 0 || slope * right <= 0)
        return 0;
    return copysign(fmin(fabs(slope), 2 * fmin(fabs(left), fabs(right))), slope);
}

double steffen_at(const double *x, const double *y, int count, double at) {
    if (count == 1)
        return y[0];
    const int i = interval_of(x, count, at);
    const double width = x[i + 1] - x[i], chord = (y[i + 1] - y[i]) / width,
                 t = (at - x[i]) / width;
    if (t < 0 || t > 1)
        return y[i] + chord * (at - x[i]);
    const double first = slope_at(x, y, count, i), second = slope_at(x, y, count, i + 1);
    return y[i] +
           width * t *
               (first + t * (3 * chord - 2 * first - second + t * (first + second - 2 * chord)));
}

double surface_in_row(const Surface *surface, int row, double column_at) {
    return steffen_at(surface->column_axis, &surface->values[row * surface->columns],
                      surface->columns, column_at);
}

double surface_at(const Surface *surface, double row_at, double column_at) {
    const int count = min_int(4, surface->rows);
    const int first = min_int(max_int(interval_of(surface->row_axis, surface->rows, row_at) - 1, 0),
                              surface->rows - count);
    double values[4] = {0};
    for (int i = 0; i < count; i++)
        values[i] = surface_in_row(surface, first + i, column_at);
    return steffen_at(&surface->row_axis[first], values, count, row_at);
}
