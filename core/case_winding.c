#include "core/case_winding.h"

const Key WINDING_KEYS[] = {{KEY(WindingSpec, regions, KEY_NAMES), .required = true,
                             .help = "the physical surfaces that hold the slots' conductors"},
                            {0}};

Status case_winding_check(Scope *scope, WindingSpec *winding) {
    if (winding->node && winding->regions.count == 0)
        return FAIL_AT(scope, winding->node, "regions is empty");
    return STATUS_OK;
}
