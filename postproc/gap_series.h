/* The field in the band at one position, as a Fourier series round the gap. */
#pragma once

#include "core/result.h"
#include "postproc/fft.h"

typedef struct {
    const ResultLayout *layout;
    Fft *fft;
    /* Orders 0 to order_count at the layout's radius: Br = Re Σ br(n) exp(i n θ). */
    double complex *br, *bt;
} GapSeries;

/* Refuses a result in which nothing turns. */
Status gap_require(Scope *scope, const Result *result);

Status gap_series_create(Scope *scope, const ResultLayout *layout, GapSeries *series);
void gap_series_analyse(GapSeries *series, const double *br, const double *bt);
/* Analyses a position of a result. */
void gap_series_load(GapSeries *series, const Result *result, int position);
/* Turns the field counter-clockwise, and multiplies it by `sign`. */
void gap_series_turn(GapSeries *series, double degrees, int sign);
void gap_series_sample(GapSeries *series, double *br, double *bt);

/* One order's amplitudes at another radius in the band, by Laplace's equation. The potential's
 * order 0 is measured from its value at the layout's radius. */
typedef struct {
    double complex potential, br, bt;
} GapTerm;

GapTerm gap_series_term(const GapSeries *series, int order, double radius);
