/* The field at a point of the stator or the rotor, through that body's own period.
 *
 * The stator's field repeats with the sweep's period. A point of the rotor needs a whole
 * revolution: k periods on, it has the field that its image, k periods round the rotor, has now.
 * Radial and tangential components are used, since turning the picture leaves them alone. */
#pragma once

#include "postproc/locator.h"
#include "postproc/period.h"

typedef struct {
    double potential, radial, tangential;
} HistoryValue;

typedef struct {
    const Result *result;
    Body body;
    int count;   /* of samples, evenly spread over the body's period */
    int repeats; /* of that period in a revolution; 0 when the sweep holds none */
    HistoryValue *values;
    bool is_uneven; /* an image fell on a triangle unlike the point's own */
    /* Each sample is a stored potential, read at the point turned by one of a few angles. */
    struct HistorySource {
        const double *potential;
        int turn, sign;
    } * sources;
    int turn_count;
    double *turns;
    struct HistoryProbe *probes;
    Locator locator;
} History;

/* With a period of no positions, the samples are the sweep's own. `potentials` has every stored
 * row. */
Status history_create(Scope *scope, const Result *result, const Period *period,
                      const double *potentials, Body body, History *history);

/* Fills `values` for local coordinates (u, v) of one of the body's triangles. */
void history_follow(History *history, int triangle, double u, double v);
