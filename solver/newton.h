/* Newton's method for one operating point, with a line search on the energy. Each thread has its
 * own Newton, which allocates when it is created and not while it iterates. */
#pragma once

#include "solver/iron.h"
#include "solver/tangent.h"

typedef struct {
    Scope *scope;
    const Problem *problem;
    Tangent tangent;
    Iron iron;
    double *potentials; /* the start before newton_solve, and the solution after it */
    double *load, *residual, *step;
    double *linear_force,
        *linear_change; /* the linear stiffness times the potentials, and the step */
    Point *centres;
    int iterations;
} Newton;

Status newton_create(Scope *scope, const Problem *problem, Newton *newton);
/* Fails with STATUS_DIVERGED if it does not converge. */
Status newton_solve(Newton *newton, double degrees, const double *currents);

/* The rest describe the solution just found, for the whole machine. */
double newton_coenergy(const Newton *newton);
void newton_peaks(const Newton *newton, double *peak_b, double *beyond_table);

/* Makes the materials linear about the solution, for newton_respond. */
Status newton_linearise(Newton *newton, Slope slope);
/* The vector of potentials that these currents then give: alone, or with the magnets and the other
 * fixed sources. With SLOPE_FROZEN, such parts sum to the solution. */
Status newton_respond(Newton *newton, const double *currents, bool with_fixed_sources,
                      double *potentials);
/* The matrix of flux linkage per ampere, by rows. */
Status newton_inductance(Newton *newton, Slope slope, double *inductance);
