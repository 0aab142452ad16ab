#include "postproc/average.h"

#include <math.h>
#include <stdlib.h>

/* A mean below this part of the peak is near zero. */
static const double NEAR_ZERO = 0.02;

static int compare_angles(const void *a, const void *b) {
    const double first = **(const double *const *)a, second = **(const double *const *)b;
    return (first > second) - (first < second);
}

Status average_weights(Scope *scope, const double *angles, int count, bool is_cycle,
                       double **weights) {
    const double **sorted;
    NEW(scope, *weights, count);
    NEW(scope, sorted, count);
    for (int i = 0; i < count; i++)
        sorted[i] = &angles[i];
    qsort(sorted, (size_t)count, sizeof *sorted, compare_angles);
    for (int i = 0; i < count; i++) {
        const double span = *sorted[count - 1] - *sorted[0];
        const double reach = *sorted[i + 1 < count ? i + 1 : i] - *sorted[i > 0 ? i - 1 : i];
        (*weights)[sorted[i] - angles] = is_cycle || span == 0 ? 1.0 / count : reach / (2 * span);
    }
    return STATUS_OK;
}

Waveform average_waveform(const double *values, int stride, const double *weights, int count) {
    Waveform waveform = {.least = INFINITY, .most = -INFINITY};
    for (int i = 0; i < count; i++) {
        waveform.mean += weights[i] * values[i * stride];
        waveform.least = fmin(waveform.least, values[i * stride]);
        waveform.most = fmax(waveform.most, values[i * stride]);
    }
    waveform.ripple = waveform.most - waveform.least;
    const bool near_zero = fabs(waveform.mean) <= NEAR_ZERO * fmax(waveform.most, -waveform.least);
    waveform.ripple_percent = near_zero ? NAN : 100 * waveform.ripple / fabs(waveform.mean);
    return waveform;
}
