/* Our counterparts of the papers' figures, for `fesolve validate --report`. */
#pragma once

#include "postproc/chart.h"
#include "validation/benchmark.h"

#define LABEL_ROTOR_ANGLE "Rotor angle (deg)"
#define LABEL_GAP_ANGLE "Angle round the gap (deg)"
#define LABEL_TORQUE "Torque (N m)"

/* Draws a chart into the report. `format` makes the paper's figure number, a space and the caption,
 * as "4.2a Torque against ..."; with the paper "barcaro", the file is then barcaro_4_2a.svg. */
Status figure_save(Validation *validation, const Chart *chart, const char *paper,
                   const char *format, ...) PRINTF_LIKE(4);

/* Adds to the latest trace the part, between two angles, of a wave that is sampled `count` times
 * over its period. */
void figure_wave(Chart *chart, const double *samples, int count, double period, double from,
                 double to);
/* Adds the points (x[i], y[i]) to the latest trace. */
void figure_points(Chart *chart, const double *x, const double *y, int count);
