/* The state of the nonlinear materials at their integration points. */
#pragma once

#include "solver/problem.h"

typedef struct {
    const Problem *problem;
    int count;       /* of points */
    Point *gradient; /* ∇A, whose length is |B| */
    Point *change;   /* the gradient of the step being tried */
    Point *field;    /* weight × H, turned as ∇A is */
} Iron;

typedef enum { SLOPE_INCREMENTAL /* dH/dB */, SLOPE_FROZEN /* H/B */ } Slope;

Status iron_create(Scope *scope, const Problem *problem, Iron *iron);
/* Sets `field` and the tensors from `gradient`. Returns ∫ H·B. */
double iron_linearise(Iron *iron, Slope slope, Tensor *tensors);
/* The first two derivatives in t of the energy at gradient + t change. */
void iron_derivatives(const Iron *iron, double t, double *first, double *second);
double iron_energy(const Iron *iron);
/* The largest |B| at a triangle's centre, and the most that it exceeds its table by. */
void iron_peaks(const Iron *iron, double *peak, double *beyond_table);
