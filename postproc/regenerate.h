/* Makes the rest of a cycle from its first strokes, after Abdalmagid et al.
 *
 * One stroke on, a symmetric machine is what it was, turned as a whole, with its phases exchanged
 * and perhaps its field reversed. The turn, the sign and the exchange are found from the mesh's
 * regions, the coils and the currents, for each position. docs/forces.md gives the reasoning. */
#pragma once

#include "mesh/model.h"
#include "postproc/coil_overlap.h"
#include "postproc/gap_series.h"
#include "solver/excitation.h"

/* The parts of a loaded machine. */
typedef struct {
    const Case *spec;
    const Model *model;
    const Coils *coils;
    const Excitation *excitation;
    const ResultLayout *layout;
} RegenerationInput;

typedef struct {
    FieldSource field; /* its row is the solved position that this one is made from */
    PhasePairing pairing;
    double misfit; /* 0 when exact; otherwise it ranks how far from exact */
} RegenerationStep;

typedef struct {
    const ResultLayout *layout;
    const double *angles;
    int solved_count;        /* the first positions of the sweep */
    int stroke_count;        /* positions in a stroke; 0 when the case does not regenerate */
    const char *obstacle;    /* why one stroke is not exact, or NULL */
    bool is_exact;           /* false only when `regenerate: stroke` overrode an obstacle */
    RegenerationStep *steps; /* for each position past the solved ones, by its index in the sweep */
    double *currents;        /* position_count × phase_count */
    GapSeries gap;
} RegenerationPlan;

/* For the case's own sweep, whether or not it regenerates. It solves and says nothing. */
Status regeneration_plan(Scope *scope, const RegenerationInput *input, RegenerationPlan *plan);
/* The solved position that position `index` comes from: itself, if it is solved. */
int regeneration_source(const RegenerationPlan *plan, int index);
/* Fills all of `target` but its potential, for an index past the solved positions. */
void regeneration_apply(RegenerationPlan *plan, int index, const Position *source,
                        Position *target);
