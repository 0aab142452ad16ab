/* Means and ripple over a sweep. */
#pragma once

#include "core/scope.h"

/* Weights that sum to 1 and give a mean over angle: equal for a cycle without its end, and
 * otherwise those of trapezoids between the sorted angles. */
Status average_weights(Scope *scope, const double *angles, int count, bool is_cycle,
                       double **weights);

typedef struct {
    double mean, least, most;
    double ripple;         /* peak to peak */
    double ripple_percent; /* of |mean|; NaN where the mean is near zero */
} Waveform;

/* Of values[0], values[stride], ... */
Waveform average_waveform(const double *values, int stride, const double *weights, int count);
