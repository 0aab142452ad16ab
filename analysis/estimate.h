/* Measures a mesh's discretisation error, by solving again with every triangle quartered. */
#pragma once

#include "analysis/error_indicator.h"
#include "analysis/machine.h"

/* The operating points at which the error is measured. */
typedef struct {
    int count;
    double *angles, *currents;
    bool *skip;
    double *error; /* measured at each point that is not skipped: the largest part of a peak */
    double peak_torque, peak_flux_linkage, peak_br, peak_coenergy; /* the largest seen so far */
} Probes;

/* The case's own positions, or an even scatter of them if there are very many. */
Status probes_create(Scope *scope, const Machine *machine, Probes *probes);

typedef struct {
    ErrorEstimate estimate;
    ErrorIndicator indicator; /* on the machine's mesh, unless its band had to be narrowed */
    double worst;             /* of the probes' errors */
} Measurement;

/* `tree` is the case that the machine was loaded from. */
Status estimate_measure(Scope *scope, const Node *tree, Machine *machine, int threads,
                        Probes *probes, Measurement *measurement);
/* Replaces the machine with one whose band is narrowed, unless that is thin already. */
Status estimate_narrow_band(Scope *scope, const Node *tree, Machine **machine);
