/* The key tables of a case. */
#pragma once

#include "core/case.h"

extern const Key CASE_KEYS[];
extern const Key MATERIAL_KEYS[];
/* Of a boundary that is given as a map. */
extern const Key BOUNDARY_KEYS[];
