#include "postproc/gap_series.h"

#include "core/constants.h"

#include <math.h>

Status gap_require(Scope *scope, const Result *result) {
    if (result->layout.sample_count == 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s has no air-gap field, torque or force, because its case has no band; add "
                    "`band:` to the case and solve it again",
                    result->path);
    return STATUS_OK;
}

Status gap_series_create(Scope *scope, const ResultLayout *layout, GapSeries *series) {
    series->layout = layout;
    NEW(scope, series->br, layout->sample_count / 2 + 1);
    NEW(scope, series->bt, layout->sample_count / 2 + 1);
    return fft_create(scope, layout->sample_count, &series->fft);
}

void gap_series_analyse(GapSeries *series, const double *br, const double *bt) {
    fft_analyse(series->fft, br, series->br);
    fft_analyse(series->fft, bt, series->bt);
}

void gap_series_load(GapSeries *series, const Result *result, int position) {
    const size_t first = (size_t)position * (size_t)result->layout.sample_count;
    gap_series_analyse(series, &result->br[first], &result->bt[first]);
}

void gap_series_turn(GapSeries *series, double degrees, int sign) {
    const double complex step = cexp(-I * fmod(degrees, 360) * DEGREE);
    double complex factor = sign;
    for (int n = 0; n <= series->layout->order_count; n++, factor *= step) {
        series->br[n] *= factor;
        series->bt[n] *= factor;
    }
}

void gap_series_sample(GapSeries *series, double *br, double *bt) {
    fft_synthesise(series->fft, series->br, series->layout->order_count + 1, br);
    fft_synthesise(series->fft, series->bt, series->layout->order_count + 1, bt);
}

/* With x = ln(r / r0), A = a cosh(n x) + b sinh(n x), Br = i n A / r and Bt = -∂A/∂r. */
GapTerm gap_series_term(const GapSeries *series, int order, double radius) {
    const double middle = series->layout->radius, x = log(radius / middle);
    const double complex br = series->br[order], bt = series->bt[order];
    if (order == 0)
        return (GapTerm){.potential = -bt * middle * x, .bt = bt * middle / radius};
    const double complex a = -I * br * middle / order, b = -bt * middle / order;
    const double even = cosh(order * x), odd = sinh(order * x);
    const double complex potential = a * even + b * odd;
    return (GapTerm){potential, I * potential * order / radius,
                     -(a * odd + b * even) * order / radius};
}
