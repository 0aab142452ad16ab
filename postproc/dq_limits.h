/* Steady operating points of a synchronous machine, found in its dq map. Currents, voltages and
 * flux linkages are peak values of one phase, and speeds are electrical rad/s. */
#pragma once

#include "postproc/flux_map.h"

typedef struct {
    double id, iq, flux_d, flux_q;
    double torque; /* NaN when there is no such point in the map */
} DqPoint;

/* A map without negative iq is mirrored about the d axis. */
DqPoint dq_point(const FluxMap *map, double id, double iq);
double dq_voltage(DqPoint point, double resistance, double speed);

typedef struct {
    double current, voltage; /* either may be infinite */
    double resistance, speed;
} DqLimits;

/* The most torque within the limits and the map. With only the current limited it is the point of
 * MTPA, and with only the voltage that of MTPV. */
DqPoint dq_best_point(const FluxMap *map, DqLimits limits);
/* Whether that point was stopped by the map's edge, so that a wider map might give more. */
bool dq_is_on_edge(const FluxMap *map, DqPoint point, DqLimits limits);

/* With every phase shorted. The search starts at `near`. */
DqPoint dq_short_circuit(const FluxMap *map, double resistance, double speed, DqPoint near);
