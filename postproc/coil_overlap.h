/* Where each phase's conductors fall when the stator and the rotor are turned. */
#pragma once

#include "postproc/locator.h"
#include "solver/coils.h"

/* The density d_k of each phase's conductors, in each triangle. */
typedef struct {
    const ResultLayout *layout;
    int phase_count;
    double *density; /* triangle_count × phase_count */
    double *area;    /* of each triangle with conductors; 0 for the others */
    double *product; /* ∫ d_j d_k, as a matrix [j][k] */
} CoilDensity;

/* Integrals over the coils of one body or both, for a turn R. */
typedef struct {
    double *product;          /* ∫ d_j(Rp) d_k(p), as a matrix [j][k] */
    double *unsigned_product; /* the same of the magnitudes */
    double *image_square;     /* ∫ d_j(Rp)² */
} CoilOverlap;

/* Phase k falls on phase `image[k]`, wound the same way (1) or the opposite (-1). */
typedef struct {
    int *image, *sign;
    bool is_exact; /* otherwise the pairing is the nearest */
} PhasePairing;

Status coil_density_create(Scope *scope, const ResultLayout *layout, const Coils *coils,
                           CoilDensity *density);
Status coil_overlap_create(Scope *scope, const CoilDensity *density, CoilOverlap *overlap);
/* Adds the integrals over one body, whose triangles `locator` holds. */
void coil_overlap_add(const CoilDensity *density, const Locator *locator, Body body, double degrees,
                      CoilOverlap *overlap);
Status coil_overlap_pair(Scope *scope, const CoilDensity *density, const CoilOverlap *overlap,
                         PhasePairing *pairing);
/* ∫ (J' - sign J)² / ∫ (J'² + J²), where J is the current density of `before`, turned, and J' that
 * of `after`. It is 0 when no current flows. */
double coil_overlap_misfit(const CoilDensity *density, const CoilOverlap *overlap,
                           const double *before, const double *after, int sign);
