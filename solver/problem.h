/* The discrete problem: all that does not change with rotor angle or current. Threads share one.
 *
 * The potentials x minimise the convex function  W(x) - f·x,  where W is the stored energy per
 * metre of the drawn sector, and f = fixed_load + Σ current_k phase_load_k. */
#pragma once

#include "solver/coils.h"
#include "solver/elements.h"
#include "solver/material.h"
#include "solver/unknowns.h"

typedef struct {
    const Case *spec;
    const Model *model;
    Unknowns unknowns;
    int phase_count;
    double length; /* depth times sectors: from the drawn sector per metre to the whole machine */

    Material *materials; /* the case's, then air */
    Elements iron;       /* the triangles of nonlinear materials */
    const BhCurve **iron_curves;
    Elements others; /* the centres of all other triangles, to find the peak of B */

    Sparse linear; /* the stiffness of the linear materials, assembled once */
    /* The entries of the tangent, without the band's: first those of `linear`, then the iron's. */
    Coordinate *entries;
    int entry_count;
    int *iron_slots; /* where each of the iron's element entries is among `entries` */

    double *fixed_load; /* magnets and fixed current densities */
    double *phase_load; /* phase_count vectors, per ampere at the terminals */
    bool has_fixed_sources;
} Problem;

Status problem_create(Scope *scope, const Case *spec, const Model *model, const Coils *coils,
                      Problem *problem);
const Material *problem_material(const Problem *problem, int triangle);
/* The unknowns and signs of a triangle's nodes. */
void problem_gather(const Problem *problem, int triangle, int *unknowns, int *signs);

/* Of the whole machine, from a vector of potentials. */
void problem_flux_linkages(const Problem *problem, const double *potentials, double *flux_linkages);
/* The potential at each node of the mesh. */
void problem_node_potentials(const Problem *problem, const double *potentials, double *at_nodes);
