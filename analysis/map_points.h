/* The two kinds of map: which points each solves, and how they make its surfaces. */
#pragma once

#include "analysis/map.h"

typedef struct {
    int count;
    double *angles, *currents;
    double *records;  /* for each point: torque, coenergy, then each phase's flux linkage */
    Excitation frame; /* of a dq map */
    int positions;
} MapPoints;

enum { RECORD_TORQUE, RECORD_COENERGY, RECORD_FLUX_LINKAGES };

static inline double *map_record(const MapPoints *points, int phase_count, int index) {
    return &points->records[(size_t)index * (size_t)(RECORD_FLUX_LINKAGES + phase_count)];
}

/* Refuses a map past the limit on positions. */
Status map_points_allocate(Scope *scope, double count, int phase_count, MapPoints *points);
/* Rising from 0, in any unit: the last stands for the reach. */
typedef struct {
    const double *values;
    int count;
} CurrentSteps;

/* `given` if it is not empty. Otherwise the steps up to `reach`, and their negatives if asked. */
Status map_current_axis(Scope *scope, Numbers given, CurrentSteps steps, double reach,
                        bool goes_negative, Numbers *axis);
/* Back and forth along a list, so that each point follows its neighbour. */
static inline int serpentine(int pass, int step, int count) {
    return pass % 2 ? count - 1 - step : step;
}

Status reluctance_points(Scope *scope, const Machine *machine, const MapPlan *plan, FluxMap *map,
                         MapPoints *points);
Status reluctance_gather(Scope *scope, const MapPoints *points, FluxMap *map);
Status dq_points(Scope *scope, const Machine *machine, const MapPlan *plan, FluxMap *map,
                 MapPoints *points);
void dq_gather(const MapPoints *points, FluxMap *map);
