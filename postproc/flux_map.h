/* A machine's flux linkage and torque over a grid, and the file that holds them. docs/maps.md
 * describes it. */
#pragma once

#include "core/result.h"
#include "postproc/surface.h"

typedef enum {
    MAP_RELUCTANCE, /* of one phase alone: rows of current from 0, and columns of rotor angle */
    MAP_DQ          /* means over position: rows of id, and columns of iq */
} MapKind;

typedef struct {
    MapKind kind;
    Surface torque;
    Surface flux_linkage, coenergy; /* of a reluctance map */
    Surface flux_d, flux_q;         /* of a dq map */
    double cycles;                  /* in a revolution: rotor poles, or pole pairs */
    double resistance;              /* Ω in each phase, or NaN */
    int phase_count;                /* of a dq map, only those that are fed */
    const char **phases;
    int phase; /* the one that a reluctance map feeds */
    double
        coupling; /* the most flux that it gives another phase, as a part of its own most; or NaN */
    /* Phase k at rotor angle θ is that phase at θ - shift[k]. NULL unless the map covers a whole
     * cycle and the phases were found to be alike. */
    double *shift;
    const char *case_yaml;
} FluxMap;

/* Given the kind, and the torque's axes, allocates the surfaces of that kind. */
Status flux_map_allocate(Scope *scope, FluxMap *map);

/* `inputs` gives the case and its files. */
Status flux_map_write(Scope *scope, const FluxMap *map, const ResultLayout *inputs,
                      const char *path);
Status flux_map_read(Scope *scope, const char *path, FluxMap *map);
