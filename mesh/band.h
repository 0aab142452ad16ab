/* The moving band: a ring of triangles between two circles, joined anew at each rotor angle.
 *
 * The triangles are straight in the coordinates (θ, ln r). That map is conformal, so Laplace's
 * energy keeps its form; the circles are exact; and the ring is valid at any node spacing. */
#pragma once

#include "mesh/mesh.h"

/* The drawn part of a circle, counter-clockwise. It repeats with the sector's sign. */
typedef struct {
    int count;     /* of edges */
    int *vertices; /* count + 1: where each edge starts, and where the last ends */
    int *middles;  /* each edge's middle node */
    double *angle; /* count + 1 rising values, rad, in the body's own frame */
    double radius;
} BandCircle;

typedef struct {
    BandCircle stator, rotor; /* both empty when nothing turns */
    double period;            /* the sector's angle, rad */
    int sign;
} Band;

/* An edge or vertex of a circle, counted on past either end of the drawn part. */
typedef struct {
    int index; /* into the circle's arrays */
    int sign;
    double angle; /* of the vertex, or of the edge's start */
} BandPlace;

BandPlace band_place(const Band *band, const BandCircle *circle, int count_on);

/* Nodes are those of the mesh. The middle of the k-th edge that crosses the band is no node of the
 * mesh, and is numbered `first_crossing + k`. */
typedef struct {
    int nodes[6];
    int signs[6];
    Point corners[3]; /* (θ, ln r), counter-clockwise in that plane */
} BandTriangle;

/* The number of triangles, and of edges that cross the band. */
static inline int band_size(const Band *band) {
    return band->stator.count + band->rotor.count;
}

void band_triangulate(const Band *band, double rotor_radians, int first_crossing,
                      BandTriangle *triangles);
