/* Reads a steel's specific loss. The table has a column of B and one for each frequency, headed as
 * "50 Hz (W/kg)"; or three columns, of B, frequency and loss. */
#pragma once

#include "core/file.h"

typedef struct {
    double tesla, hertz, loss; /* the loss in W/kg; all are positive */
} LossPoint;

typedef struct {
    int count;
    LossPoint *points;
    double density; /* from "7650 kg/m3" above the table, or NaN */
} LossTable;

Status loss_table_read(Scope *scope, const InputFile *file, LossTable *losses);
