/* Which coil side lies in which slot, from the star of slots or from a list of teeth.
 *
 * Slots count from 0 here, and slot s lies just counter-clockwise of tooth s. Coil c has its first
 * side in slot c and returns in slot c - pitch, so a positive coil drives flux outward. */
#pragma once

#include "core/case_winding.h"

typedef struct {
    int phase; /* into Winding.phases */
    int sign;  /* 1 along +z, -1 against it, 0 for no conductors */
} WindingSide;

typedef struct {
    int slots, layers, pitch;
    int pole_pairs; /* 0 when a list of teeth comes without poles */
    int phase_count;
    const char **phases;
    double *lags;       /* each phase's axis in electrical degrees from the first; NULL for teeth */
    WindingSide *coils; /* the first side of each of `slots` coils */
} Winding;

/* Refuses a winding whose phases would not be balanced. The message names no file. */
Status winding_create(Scope *scope, const WindingSpec *spec, Winding *winding);

/* Layer 0 holds the first sides, and layer 1 the returns. A single layer leaves one of them empty
 * in each slot. Any slot number is taken round the circle. */
WindingSide winding_side(const Winding *winding, int slot, int layer);
int winding_coil_count(const Winding *winding, int phase);
/* The mean of sign exp(i order θ) over a phase's sides, with slot s at θ = 360 (s + ½) / slots. Its
 * magnitude is the winding factor. */
double _Complex winding_phasor(const Winding *winding, int phase, int order);
/* Whether a turn by 1/count of a revolution multiplies every side by `sign`. */
bool winding_repeats(const Winding *winding, int count, int sign);
/* The parallel paths of equal voltage that the phases can have are the divisors of this. */
int winding_most_paths(const Winding *winding);
