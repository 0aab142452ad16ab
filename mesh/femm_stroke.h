/* The geometry of a segment or a circular arc. */
#pragma once

#include "mesh/femm_model.h"

typedef struct {
    Place from, to;
    double sweep; /* radians, counter-clockwise; 0 for a segment */
    Place centre; /* of an arc */
    double radius, length;
    Place middle; /* the whole stroke lies within length / 2 of it */
} Stroke;

Stroke stroke_make(Place from, Place to, double sweep);
/* The point at this fraction of the length. */
Place stroke_at(const Stroke *stroke, double fraction);
/* The unit tangent there. */
Place stroke_tangent(const Stroke *stroke, double fraction);
/* The fraction of the stroke's point that is nearest to `place`. */
double stroke_nearest(const Stroke *stroke, Place place);
double stroke_distance(const Stroke *stroke, Place place);
/* Where the whole lines or circles of two curves meet. Returns how many such points there are. */
int stroke_meetings(const Stroke *a, const Stroke *b, Place meetings[2]);
/* The signed angle through which the stroke turns about a point that is not on it. */
double stroke_angle_about(const Stroke *stroke, Place place);
/* The signed area that the stroke sweeps out about a point. */
double stroke_area_about(const Stroke *stroke, Place place);

/* A quick test that two points are closer than `distance`. */
static inline bool places_within(Place a, Place b, double distance) {
    const double x = creal(a - b), y = cimag(a - b);
    return x * x + y * y < distance * distance;
}
