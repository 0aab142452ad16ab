/* The numbers, tables and figures that describe a sweep's result. */
#pragma once

#include "core/result.h"
#include "postproc/document.h"

/* The position of the largest torque, or without a band of the largest B. */
int report_usual_position(const Result *result);

/* Everything but the picture of the field. The gap field is shown at `position`. */
Status report_describe(const Result *result, int position, Document *document);
