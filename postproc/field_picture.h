/* The machine with |B| and flux lines. */
#pragma once

#include "core/result.h"
#include "mesh/triangle.h"
#include "postproc/document.h"

/* The square that holds the whole machine, in metres. */
void field_picture_bounds(const ResultLayout *layout, Point *centre, double *half_size);
/* The top of the colour scale: corners, where B is singular, may pass it. */
double field_picture_peak(const Result *result);
/* The potential between flux lines, given the largest magnitude of the potential. */
double field_picture_line_step(double peak_potential);

/* Adds the figure "field", at one position. */
Status field_picture_add(const Result *result, int position, Document *document);
