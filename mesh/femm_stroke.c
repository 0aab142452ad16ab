#include "mesh/femm_stroke.h"

#include "core/constants.h"

#include <math.h>

static double cross(Place a, Place b) {
    return cimag(conj(a) * b);
}

static double dot(Place a, Place b) {
    return creal(conj(a) * b);
}

Stroke stroke_make(Place from, Place to, double sweep) {
    Stroke stroke = {.from = from, .to = to, .sweep = sweep, .length = cabs(to - from)};
    if (sweep != 0) {
        stroke.centre = (from + to) / 2 + I * (to - from) / (2 * tan(sweep / 2));
        stroke.radius = cabs(from - stroke.centre);
        stroke.length = stroke.radius * sweep;
    }
    stroke.middle = stroke_at(&stroke, 0.5);
    return stroke;
}

Place stroke_at(const Stroke *stroke, double fraction) {
    if (stroke->sweep == 0)
        return stroke->from + fraction * (stroke->to - stroke->from);
    return stroke->centre + (stroke->from - stroke->centre) * cexp(I * fraction * stroke->sweep);
}

Place stroke_tangent(const Stroke *stroke, double fraction) {
    const Place chord = stroke->to - stroke->from;
    return chord / cabs(chord) * cexp(I * (fraction - 0.5) * stroke->sweep);
}

double stroke_nearest(const Stroke *stroke, Place place) {
    const double from_middle =
        stroke->sweep == 0
            ? dot(stroke->to - stroke->from, place - stroke->middle) /
                  (stroke->length * stroke->length)
            : carg((place - stroke->centre) * conj(stroke->middle - stroke->centre)) /
                  stroke->sweep;
    return fmin(1, fmax(0, 0.5 + from_middle));
}

double stroke_distance(const Stroke *stroke, Place place) {
    return cabs(place - stroke_at(stroke, stroke_nearest(stroke, place)));
}

/* Where the line through `foot`, its nearest point to the centre, meets the arc's circle. */
static int meet_circle(const Stroke *arc, Place foot, Place along, Place meetings[2]) {
    const double height = cabs(foot - arc->centre);
    if (!(height < arc->radius))
        return 0;
    const double half_chord = sqrt((arc->radius - height) * (arc->radius + height));
    meetings[0] = foot + half_chord * along;
    meetings[1] = foot - half_chord * along;
    return 2;
}

int stroke_meetings(const Stroke *a, const Stroke *b, Place meetings[2]) {
    if (a->sweep != 0 && b->sweep != 0) {
        const double apart = cabs(b->centre - a->centre);
        if (apart == 0)
            return 0;
        const Place towards = (b->centre - a->centre) / apart;
        const double reach =
            (apart + (a->radius - b->radius) * (a->radius + b->radius) / apart) / 2;
        return meet_circle(a, a->centre + reach * towards, I * towards, meetings);
    }
    const Stroke *line = a->sweep == 0 ? a : b, *other = a->sweep == 0 ? b : a;
    const Place along = stroke_tangent(line, 0);
    if (other->sweep != 0)
        return meet_circle(other, line->from + dot(along, other->centre - line->from) * along,
                           along, meetings);
    const double slant = cross(along, other->to - other->from);
    if (slant == 0)
        return 0;
    meetings[0] =
        line->from + cross(other->from - line->from, other->to - other->from) / slant * along;
    return 1;
}

/* Seen from inside its circle an arc always runs counter-clockwise; from outside, it spans the
 * same angle as its chord. */
double stroke_angle_about(const Stroke *stroke, Place place) {
    const double angle = carg((stroke->to - place) * conj(stroke->from - place));
    const bool beyond_chord =
        stroke->sweep != 0 && places_within(place, stroke->centre, stroke->radius) && angle < 0;
    return beyond_chord ? angle + 2 * PI : angle;
}

double stroke_area_about(const Stroke *stroke, Place place) {
    const double bulge = stroke->radius * stroke->radius * (stroke->sweep - sin(stroke->sweep));
    return (cross(stroke->from - place, stroke->to - place) + bulge) / 2;
}
