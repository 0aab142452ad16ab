#include "mesh/band.h"

#include "core/constants.h"

#include <math.h>

/* Edges this near to level count as level, so that rounding cannot mesh two equivalent positions
 * differently. */
static const double TIE = 1e-9;

BandPlace band_place(const Band *band, const BandCircle *circle, int count_on) {
    const int index = modulo(count_on, circle->count), laps = (count_on - index) / circle->count;
    return (BandPlace){index, laps % 2 ? band->sign : 1,
                       circle->angle[index] + laps * band->period};
}

/* A walk along one circle, in the stator's frame. */
typedef struct {
    const BandCircle *circle;
    double turn, level; /* added to its angles; ln r */
    int sign;           /* applied to its potentials */
    int at, end;
} Walk;

static double edge_centre(const Band *band, const Walk *walk) {
    return walk->turn + (band_place(band, walk->circle, walk->at).angle +
                         band_place(band, walk->circle, walk->at + 1).angle) /
                            2;
}

static void set_corner(const Band *band, const Walk *walk, int at, int k, BandTriangle *triangle) {
    const BandPlace place = band_place(band, walk->circle, at);
    triangle->nodes[k] = walk->circle->vertices[place.index];
    triangle->signs[k] = place.sign * walk->sign;
    triangle->corners[k] = (Point){place.angle + walk->turn, walk->level};
}

/* The triangle on the next edge of `base`, between crossings `step` and `step + 1`. */
static BandTriangle make_triangle(const Band *band, const Walk *base, const Walk *apex, int step,
                                  int first_crossing) {
    BandTriangle triangle;
    const bool base_is_inner = base->level < apex->level;
    set_corner(band, base, base->at, base_is_inner ? 0 : 1, &triangle);
    set_corner(band, base, base->at + 1, base_is_inner ? 1 : 0, &triangle);
    set_corner(band, apex, apex->at, 2, &triangle);
    const BandPlace edge = band_place(band, base->circle, base->at);
    triangle.nodes[3] = base->circle->middles[edge.index];
    triangle.signs[3] = edge.sign * base->sign;

    const int behind = base_is_inner ? 5 : 4, ahead = base_is_inner ? 4 : 5;
    const bool closes = step + 1 == band_size(band);
    triangle.nodes[behind] = first_crossing + step;
    triangle.signs[behind] = 1;
    triangle.nodes[ahead] = first_crossing + (closes ? 0 : step + 1);
    triangle.signs[ahead] = closes ? band->sign : 1;
    return triangle;
}

/* Taking the edges of both circles in the order of their centres gives the Delaunay triangulation
 * of the strip. */
void band_triangulate(const Band *band, double rotor_radians, int first_crossing,
                      BandTriangle *triangles) {
    Walk stator = {&band->stator, 0, log(band->stator.radius), 1, 0, band->stator.count};
    /* Whole sectors are taken off the rotor's angle, until it starts just behind the stator. */
    const double laps =
        ceil((band->rotor.angle[0] + rotor_radians - band->stator.angle[0]) / band->period) + 1;
    Walk rotor = {&band->rotor,
                  rotor_radians - laps * band->period,
                  log(band->rotor.radius),
                  fmod(laps, 2) != 0 ? band->sign : 1,
                  0,
                  0};
    while (edge_centre(band, &rotor) + TIE < edge_centre(band, &stator))
        rotor.at++;
    rotor.end = rotor.at + band->rotor.count;

    for (int step = 0; step < band_size(band); step++) {
        const bool stator_next = rotor.at == rotor.end ||
                                 (stator.at < stator.end &&
                                  edge_centre(band, &stator) <= edge_centre(band, &rotor) + TIE);
        Walk *base = stator_next ? &stator : &rotor;
        triangles[step] =
            make_triangle(band, base, stator_next ? &rotor : &stator, step, first_crossing);
        base->at++;
    }
}
