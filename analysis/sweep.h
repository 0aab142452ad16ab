/* Solves a machine at a list of operating points, on several threads and ranks. */
#pragma once

#include "analysis/cluster.h"
#include "analysis/machine.h"
#include "solver/newton.h"

typedef struct {
    /* Neighbours in the list should be near each other, for warm starts. Points at one angle share
     * a factorisation. */
    int count;
    const double *angles;
    const double *currents; /* count × phases; NULL takes the case's excitation */
    const bool *skip;       /* points to leave out, or NULL */
    int threads;            /* 0 for every core */
    Cluster *cluster;       /* or NULL; see analysis/team.h for what a helper does */
    bool is_silent;         /* shows no progress, but can still be cancelled */

    /* Optional. Runs on the solving thread while `newton` holds the solution; calls overlap.
     * Not for a cluster. */
    Status (*examine)(void *user, int index, Newton *newton);
    /* Takes each finished point, in any order. Calls never overlap. The position's `field.row` is
     * its index, and its arrays are reused afterwards. */
    Status (*receive)(Scope *scope, void *user, int index, const Position *position);
    void *user;
} Sweep;

/* A point that does not converge does not stop the rest: the call fails at the end, naming it. */
Status sweep_solve(Scope *scope, const Machine *machine, const Sweep *sweep);

/* Solves without a file and keeps every point, without its potential. Ignores `receive`. */
Status sweep_collect(Scope *scope, const Machine *machine, const Sweep *sweep,
                     Position **positions);
