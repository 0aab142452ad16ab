/* A case that is read, meshed and ready to solve at any rotor angles and currents. */
#pragma once

#include "core/result.h"
#include "solver/excitation.h"
#include "solver/problem.h"

/* Its parts point at one another, so it is never copied. */
typedef struct {
    Case spec;
    Model model;
    Coils coils;
    Problem problem;
    Excitation excitation;
    ResultLayout layout;    /* for the case's own sweep, with every position solved */
    ErrorEstimate estimate; /* present once analysis/accuracy.h has measured it */
} Machine;

/* The tree is copied, not changed. */
Status machine_load(Scope *scope, const Node *tree, Machine **machine);
/* The same on the mesh of `drawing`, such as another machine's, or a refinement of it. */
Status machine_load_on(Scope *scope, const Node *tree, const Drawing *drawing,
                       IncludedFiles included, Machine **loaded);

/* The warnings of solver/plausibility.h, which machine_load gives and machine_load_on does not. */
Status machine_warn(Scope *scope, const Machine *machine);

/* The phases that the case feeds with sine or dq currents, with their d axis, for Park's transform.
 */
Status machine_dq_frame(Scope *scope, const Machine *machine, Excitation *frame);
