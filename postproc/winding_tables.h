/* What a winding's layout implies, without any geometry. */
#pragma once

#include "core/sheet.h"
#include "solver/winding.h"

typedef struct {
    double factor, cogging_period; /* of the working harmonic, and degrees; NaN without poles */
    int periodicity;               /* repetitions round the machine */
    int sector_count, sector_sign; /* the smallest part that need be drawn */
    /* Whether these slots and poles also take a single layer, and two three-phase sets 30° apart
     * in one layer and in two. */
    bool single_layer, six_phase[2];
} WindingFacts;

Status winding_facts(Scope *scope, const WindingSpec *spec, const Winding *winding,
                     WindingFacts *facts);

Status winding_list_layout(const Winding *winding, Sheet *sheet);
/* The orders that the first phase has. The MMF waves are in ampere-turns across one gap. */
void winding_list_orders(const Winding *winding, double turns, int last_order, Sheet *sheet);
