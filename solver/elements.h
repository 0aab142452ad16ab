/* Triangles reduced to what the solver's inner loops need: at each integration point, a weight
 * and the gradients of the shape functions, with the unknowns' signs folded in.
 *
 * The loops work with the gradient of A. It is B turned by a right angle, and the materials are
 * isotropic, so each body's own frame serves and nothing is recomputed as the rotor turns. */
#pragma once

#include "mesh/triangle.h"
#include "solver/sparse.h"

typedef struct {
    int count, node_count, point_count; /* triangles; nodes and points in each */
    int *unknowns;                      /* count × node_count */
    double *weights;                    /* count × point_count, m² */
    Point *gradients;                   /* count × point_count × node_count, 1/m */
} Elements;

/* A symmetric 2 × 2 reluctivity, times its point's weight. */
typedef struct {
    double xx, xy, yy;
} Tensor;

/* Three nodes go with one point, and six with one or three. */
Status elements_create(Scope *scope, int capacity, int node_count, int point_count,
                       Elements *elements);
void elements_add(Elements *elements, const Triangle *triangle, const int *unknowns,
                  const int *signs);

/* The gradient of a vector of potentials at every point. */
void elements_differentiate(const Elements *elements, const double *potentials, Point *gradients);
/* The transpose: adds Σ flux · ∇N to each unknown's sum. */
void elements_accumulate(const Elements *elements, const Point *fluxes, double *sums);
/* product += ∫ ∇N · tensor ∇vector, without forming the matrix, over the `count` triangles
 * that are `chosen`, or the first `count` if that is NULL. */
void elements_multiply_add(const Elements *elements, const int *chosen, int count,
                           const Tensor *tensors, const double *vector, double *product);
/* Adds that matrix's entries, in the order of sparse_list_entries, to values[slots[...]]. */
void elements_assemble(const Elements *elements, const Tensor *tensors, const int *slots,
                       double *values);

/* The same entries for one triangle of a linear material. */
void element_stiffness(const Triangle *triangle, const int *signs, double reluctivity, int degree,
                       double *entries);
