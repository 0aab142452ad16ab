/* The edges of a stored mesh that a picture of it should show. */
#pragma once

#include "core/result.h"

typedef struct {
    int body; /* 1 on the rotor */
    int from, to;
} OutlineSegment;

/* The borders of all that is not air, in the drawn sector, without the sector's cuts. */
Status outline_find(Scope *scope, const ResultLayout *layout, OutlineSegment **segments,
                    int *count);
