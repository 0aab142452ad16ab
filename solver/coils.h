/* Where each phase's conductors lie. */
#pragma once

#include "core/case.h"
#include "mesh/mesh.h"
#include "solver/winding.h"

/* Conductors of one phase, spread evenly over some triangles. Sides may overlap. */
typedef struct {
    const char *phase;
    double turns; /* signed conductors in these triangles; positive carries the current along +z */
    int triangle_count;
    const int *triangles;
} CoilSide;

typedef struct {
    int side_count, phase_count;
    CoilSide *sides;
    const char **phases; /* sorted */
    Winding winding;     /* with no slots unless the case has a `winding` */
} Coils;

/* The sides that the case's regions list, and those of its winding. */
Status coils_create(Scope *scope, const Case *spec, const Mesh *mesh, Coils *coils);
/* The index in `phases`, or -1. */
int coils_find_phase(const Coils *coils, const char *name);
