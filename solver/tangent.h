/* The linearised system at one rotor angle, and how it is solved: by conjugate gradients, with the
 * factor of an earlier tangent as the preconditioner for as long as that is the cheaper way. */
#pragma once

#include "solver/cholesky.h"
#include "solver/problem.h"

typedef struct {
    const Problem *problem;
    Tensor *tensors; /* the iron's reluctivity at each point; the caller sets it */
    Sparse matrix;   /* the problem's entries, then the band's */
    Sparse band;     /* a view of the latter */
    BandTriangle *band_triangles;
    Coordinate *edge_ends; /* for each unknown on an edge, those at its ends */
    double radians;
    bool is_analysed, is_factored;
    Cholesky *cholesky;
    Tensor *factored, *drift;    /* the tensors in the factor, and the present ones less those */
    int *drifted, drifted_count; /* the triangles where that matters */
    double *remainder, *preconditioned, *search, *image,
        *factored_image; /* of conjugate gradients */

} Tangent;

Status tangent_create(Scope *scope, const Problem *problem, Tangent *tangent);
/* Joins the band at this rotor angle. */
void tangent_turn(Tangent *tangent, double degrees);
/* Sets the potential on each edge that crosses the band to the mean of its ends. */
void tangent_fill_band(const Tangent *tangent, double *potentials);
/* product = (linear materials + band) × vector */
void tangent_multiply_linear(const Tangent *tangent, const double *vector, double *product);
Status tangent_factor(Tangent *tangent);

/* Aims at an error in the energy norm of `relative` of the solution, or whose square is below
 * `enough`. Short of that, the solution is still a direction of descent. The solution is zero at
 * the fixed potentials. */
Status tangent_solve(Tangent *tangent, const double *right, double relative, double enough,
                     double *solution);
