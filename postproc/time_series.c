#include "postproc/time_series.h"

#include "core/constants.h"

#include <math.h>

int time_series_order(const TimeSeries *series, int k) {
    return series->repeats * (2 * k <= series->count ? k : k - series->count);
}

Status time_series_create(Scope *scope, const Period *period, bool is_linear, TimeSeries *series) {
    const int spans = is_linear && period->sign < 0 ? 2 : 1;
    *series = (TimeSeries){.period = period,
                           .sign = spans == 2 ? -1 : 1,
                           .count = spans * period->count,
                           .repeats = period->repeats / spans};
    NEW(scope, series->terms, series->count);
    NEW(scope, series->samples, series->count);
    NEW(scope, series->half, series->count / 2 + 1);
    NEW(scope, series->to_angle_zero, series->count);
    for (int k = 0; k < series->count; k++)
        series->to_angle_zero[k] =
            cexp(-I * (time_series_order(series, k) * fmod(period->first, 360) * DEGREE));
    return fft_create(scope, series->count, &series->fft);
}

static bool is_own_mirror(const TimeSeries *series, int k) {
    return k == 0 || 2 * k == series->count;
}

/* Adds the terms of the values' real part (axis 1) or imaginary part (axis i). */
static void add_part(TimeSeries *series, const double complex *values, int stride,
                     double complex axis) {
    const int given = series->period->count;
    for (int i = 0; i < series->count; i++)
        series->samples[i] = creal(values[(size_t)(i % given) * (size_t)stride] * conj(axis)) *
                             (i < given ? 1 : series->sign);
    fft_analyse(series->fft, series->samples, series->half);
    for (int k = 0; 2 * k <= series->count; k++) {
        series->terms[k] += axis * series->half[k] / 2;
        series->terms[k == 0 ? 0 : series->count - k] += axis * conj(series->half[k]) / 2;
    }
}

void time_series_analyse(TimeSeries *series, const double complex *values, int stride) {
    for (int k = 0; k < series->count; k++)
        series->terms[k] = 0;
    add_part(series, values, stride, 1);
    add_part(series, values, stride, I);
    for (int k = 0; k < series->count; k++)
        series->terms[k] *= series->to_angle_zero[k];
}

double complex time_series_real_amplitude(const TimeSeries *series, int k) {
    return series->terms[k] * (is_own_mirror(series, k) ? 1 : 2);
}
