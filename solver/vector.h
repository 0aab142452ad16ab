/* Operations on dense vectors. */
#pragma once

#include <math.h>
#include <string.h>

static inline double vector_dot(int size, const double *a, const double *b) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < size; i++)
        sum += a[i] * b[i];
    return sum;
}

static inline double vector_peak(int size, const double *a) {
    double peak = 0;
    for (int i = 0; i < size; i++)
        peak = fabs(a[i]) > peak ? fabs(a[i]) : peak;
    return peak;
}

/* target += factor × source */
static inline void vector_add(int size, double factor, const double *restrict source,
                              double *restrict target) {
    for (int i = 0; i < size; i++)
        target[i] += factor * source[i];
}

static inline void vector_copy(int size, const double *source, double *target) {
    memcpy(target, source, (size_t)size * sizeof *target);
}

static inline void vector_clear(int size, double *target) {
    memset(target, 0, (size_t)size * sizeof *target);
}
