#include "core/case_winding.h"

#include <math.h>

enum { MOST_SLOTS = 10000, MOST_PHASES = 26 /* one for each letter */ };

const Key WINDING_KEYS[] = {
    {KEY(WindingSpec, regions, KEY_NAMES), .required = true,
     .help = "the physical surfaces that hold the slots' conductors"},
    {KEY(WindingSpec, slots, KEY_INTEGER), .required = true, .range = RANGE_POSITIVE,
     .most = MOST_SLOTS, .help = "slots of the whole machine"},
    {KEY(WindingSpec, poles, KEY_INTEGER), .range = RANGE_POSITIVE, .most = MOST_SLOTS,
     .help = "poles of the working harmonic; optional with teeth"},
    {KEY(WindingSpec, phases, KEY_INTEGER), .range = RANGE_POSITIVE, .most = MOST_PHASES,
     .help = "phases in one set, named A, B, C, ...; 3 if left out"},
    {KEY(WindingSpec, layers, KEY_INTEGER), .fallback = "2", .range = RANGE_POSITIVE, .most = 2,
     .help = "coil sides in a slot"},
    {KEY(WindingSpec, pitch, KEY_INTEGER), .range = RANGE_POSITIVE, .most = MOST_SLOTS,
     .help = "a coil's span in slots; a pole pitch, rounded down, if left out"},
    {KEY(WindingSpec, turns, KEY_NUMBER), .required = true, .range = RANGE_POSITIVE,
     .help = "turns of one coil"},
    {KEY(WindingSpec, sets, KEY_INTEGER), .range = RANGE_POSITIVE, .most = 2,
     .help = "2 for a dual winding, with phases A1, B1, ..., A2, B2, ..."},
    {KEY(WindingSpec, shift, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE, .most = 360,
     .help = "electrical degrees by which the second set lags; 90 / phases if left out"},
    {KEY(WindingSpec, teeth, KEY_NAMES),
     .help = "instead of the star of slots: each tooth's coil from tooth 0, as in [A, -B, 0]; "
             "positive drives flux outward, and the list repeats"},
    {0}};

static Status check_teeth(Scope *scope, const WindingSpec *winding) {
    static const char *const unused[] = {"phases", "pitch", "sets", "shift"};
    for (size_t i = 0; i < sizeof unused / sizeof *unused; i++) {
        const Node *key = node_find(winding->node, unused[i]);
        if (key && key->kind != NODE_NULL)
            return FAIL_AT(scope, key, "has no meaning with a list of teeth; remove one of them");
    }
    if (winding->teeth.count == 0 || winding->slots % winding->teeth.count != 0)
        return FAIL_AT(scope, node_find(winding->node, "teeth"),
                       "a list of %d does not repeat evenly round %d teeth", winding->teeth.count,
                       winding->slots);
    return STATUS_OK;
}

Status case_winding_check(Scope *scope, WindingSpec *winding) {
    if (!winding->node)
        return STATUS_OK;
    if (winding->regions.count == 0)
        return FAIL_AT(scope, winding->node, "regions is empty");
    if (winding->poles % 2 != 0)
        return FAIL_AT(scope, node_find(winding->node, "poles"),
                       "must be even: it counts poles, not pairs");
    if (winding->teeth.values)
        return check_teeth(scope, winding);
    if (winding->poles == 0)
        return FAIL_AT(scope, winding->node, "needs poles, or a list of teeth");
    if (winding->phases == 0)
        winding->phases = 3;
    if (winding->sets == 0)
        winding->sets = 1;
    if (winding->sets == 1 && !isnan(winding->shift))
        return FAIL_AT(scope, node_find(winding->node, "shift"), "needs sets: 2");
    if (isnan(winding->shift))
        winding->shift = 90.0 / winding->phases;
    return STATUS_OK;
}
