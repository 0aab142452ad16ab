/* The case's `winding` section: a whole winding, without listing every slot. */
#pragma once

#include "core/schema.h"

typedef struct {
    Node *node;
    Names regions; /* the physical surfaces that hold the slots' conductors */
    int slots;     /* of the whole machine */
    int poles;     /* 0 when only `teeth` is given */
    int phases;    /* in one set; they are named A, B, C, ... */
    int layers;
    int pitch;    /* coil span in slots; 0 takes a pole pitch, rounded down */
    double turns; /* of one coil */
    int sets;     /* with 2, the phases are named A1, B1, C1, A2, B2, C2 */
    double shift; /* electrical degrees between the sets */
    Names teeth;  /* instead of the star of slots: each tooth's coil, as A, -B, or 0 for none */
} WindingSpec;

extern const Key WINDING_KEYS[];

/* The checks and defaults that the key table cannot express. */
Status case_winding_check(Scope *scope, WindingSpec *winding);
