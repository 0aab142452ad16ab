/* Solves a machine over a grid of currents and angles, or of id and iq. */
#pragma once

#include "analysis/run.h"
#include "postproc/flux_map.h"

/* An empty axis, 0 or NULL takes the usual value, which docs/maps.md gives. */
typedef struct {
    MapKind kind;
    Numbers currents, angles; /* of a reluctance map */
    const char *phase;
    Numbers id, iq; /* of a dq map */
    int positions;
    double reach; /* the largest current of the usual axes */
} MapPlan;

/* dq for sine and dq currents, and for any machine with magnets. */
MapKind map_usual_kind(const Machine *machine);
/* The largest current of the case's own sweep. */
Status map_case_current(Scope *scope, const Machine *machine, double *current);

/* With an output, the map is stored there, and can be resumed. */
Status map_solve(Scope *scope, const Machine *machine, const MapPlan *asked,
                 const RunOptions *options, FluxMap *map);
