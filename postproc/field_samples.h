/* B at a list of points, as a table. */
#pragma once

#include "core/result.h"
#include "core/sheet.h"
#include "mesh/triangle.h"

/* In the stator frame, in metres. */
typedef struct {
    int count;
    Point *values;
} Points;

/* Metres in one m, cm, mm or in; NaN for any other name. */
double length_unit(const char *name);

/* Both ends are included. */
Status points_on_line(Scope *scope, Point from, Point to, int count, Points *points);
/* About the axis, between polar angles in degrees. The end of a whole circle is left out. */
Status points_on_arc(Scope *scope, double radius, double from, double to, int count,
                     Points *points);
/* The columns x and y, or r and theta, or a table's only two if it has no headings. Lengths whose
 * heading names no unit are multiplied by `metres`. */
Status points_read(Scope *scope, const char *path, double metres, Points *points);

/* A row for each position and point. Points outside the model have empty cells and are warned of;
 * if all are, it refuses. */
Status field_sample(Scope *scope, const Result *result, Points points, Sheet *sheet);
