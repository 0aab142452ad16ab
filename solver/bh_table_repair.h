/* Puts the rows of a B-H table in order. Part of solver/bh_table.h. */
#pragma once

#include "solver/bh_table_columns.h"

/* T: above the 2.45 T of cobalt iron, the most that any material reaches. */
#define BH_MOST_POLARISATION 3.0

/* Leaves the origin, then at least two rows in which H rises strictly. B rises strictly too, but
 * for a saturated tail, where it may stay level or sag a little. */
Status bh_table_repair(Scope *scope, BhRows *table);
