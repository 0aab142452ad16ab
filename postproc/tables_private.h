/* What the files that make tables share. */
#pragma once

#include "postproc/table_filling.h"
#include "postproc/tables.h"

typedef Status MakeTable(Scope *scope, const Result *result, const TableOptions *options,
                         Sheet *sheet);

MakeTable table_orders, table_torque, table_time;
MakeTable table_waves, table_density, table_teeth, table_pull;
