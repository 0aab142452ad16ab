/* Element sizes for second order. FEMM's own suit first order, and are not used.
 *
 * Narrow gaps, tight arcs and the corners of magnetic material each ask for a size, which may grow
 * with the distance from them. Gmsh interpolates between sizes at points, so an edge is split
 * wherever that would leave it too coarse. */
#include "core/constants.h"
#include "mesh/femm_stages.h"

#include <math.h>

/* Shares of the drawing's extent. */
static const double LARGEST = 0.05, LARGEST_AT_CORNER = 0.006, SMALLEST = 2e-5;
/* Multiples of the distance to the nearest other edge. */
static const double ALONG_GAP = 6, ALONG_BAND = 4, AT_CORNER = 1;
/* The angle of one element. */
static const double ON_ARC = 22.5 * DEGREE, ON_BAND = 2 * DEGREE;
/* How fast the size grows with distance, and how fast detail stops mattering away from a band. */
static const double GROWTH = 0.5, FADING = 0.05;
static const double CORNER_TURN = 30 * DEGREE;
/* Gmsh needs arcs of less than half a turn. */
static const double LONGEST_PIECE = 120 * DEGREE;
enum { MOST_SAMPLES = 200, DEEPEST_SPLIT = 6 }; /* along one edge */

typedef struct {
    Place at;
    double size;
} Demand;

typedef struct {
    Scope *scope;
    FemmDrawing *drawing;
    Demand *demands;
    int count;
} Sizing;

static Status demand(Sizing *sizing, Place at, double size) {
    const double extent = sizing->drawing->extent;
    if (size >= LARGEST * extent)
        return STATUS_OK;
    RESIZE(sizing->scope, sizing->demands, (sizing->count | 1023) + 1);
    sizing->demands[sizing->count++] = (Demand){at, fmax(size, SMALLEST * extent)};
    return STATUS_OK;
}

/* Away from a band, small features hardly touch the torque and do not get their own size. */
static double faded(const FemmDrawing *drawing, Place at, double size) {
    return drawing->band < 0 ? size : fmax(size, FADING * fabs(cabs(at) - drawing->band_radii[0]));
}

static double size_at(const Sizing *sizing, Place at) {
    double size = LARGEST * sizing->drawing->extent;
    for (const Demand *each = sizing->demands; each < sizing->demands + sizing->count; each++)
        if (each->size < size && places_within(at, each->at, (size - each->size) / GROWTH))
            size = each->size + GROWTH * cabs(at - each->at);
    return size;
}

/* The distance to the nearest edge that has neither of these ends. Given a tangent, only edges that
 * lie across from it count, and not those that carry the same line on. */
static double clearance(const FemmDrawing *drawing, Place at, const int ends[2], Place tangent) {
    double least = drawing->extent;
    for (const DrawnEdge *edge = drawing->edges; edge < drawing->edges + drawing->edge_count;
         edge++) {
        if (!places_within(at, edge->stroke.middle, least + edge->stroke.length / 2) ||
            !is_meshed(edge) || edge->ends[0] == ends[0] || edge->ends[0] == ends[1] ||
            edge->ends[1] == ends[0] || edge->ends[1] == ends[1])
            continue;
        const Place across = stroke_at(&edge->stroke, stroke_nearest(&edge->stroke, at)) - at;
        if (fabs(creal(across * conj(tangent))) <= 0.7 * cabs(across))
            least = fmin(least, cabs(across));
    }
    return least;
}

static double size_along(const FemmDrawing *drawing, const DrawnEdge *edge, double fraction) {
    const Stroke *stroke = &edge->stroke;
    const Place at = stroke_at(stroke, fraction);
    const double gap = clearance(drawing, at, edge->ends, stroke_tangent(stroke, fraction));
    const bool on_band = is_band_edge(drawing, edge);
    const double size =
        faded(drawing, at, fmin((on_band ? ALONG_BAND : ALONG_GAP) * gap, 3 * stroke->length));
    if (stroke->sweep == 0)
        return size;
    /* A curved side must not bulge across the gap. */
    const double on_arc = fmin(faded(drawing, at, (on_band ? ON_BAND : ON_ARC) * stroke->radius),
                               2 * ON_ARC * stroke->radius);
    return fmin(fmin(size, on_arc), 1.5 * sqrt(gap * stroke->radius));
}

static Status demand_along(Sizing *sizing, const DrawnEdge *edge) {
    for (double fraction = 0;;) {
        const double size = size_along(sizing->drawing, edge, fraction);
        TRY(demand(sizing, stroke_at(&edge->stroke, fraction), size));
        if (fraction == 1)
            return STATUS_OK;
        fraction =
            fmin(1, fraction + fmin(0.5, fmax(size / 4 / edge->stroke.length, 1.0 / MOST_SAMPLES)));
    }
}

/* Tells apart the faces between which the field jumps: 0 stands for any that is not magnetic. */
static int magnetic_kind(const FemmDrawing *drawing, int face) {
    const int label = drawing->loops[face].label;
    return drawing->materials[drawing->model->labels[label].material].name
               ? 1 + drawing->label_regions[label]
               : 0;
}

/* A corner is where the interfaces that meet at a point do not run straight through it. */
static Status demand_at_corners(Sizing *sizing) {
    const FemmDrawing *drawing = sizing->drawing;
    Place *pull;
    int *interfaces;
    NEW(sizing->scope, pull, drawing->point_count);
    NEW(sizing->scope, interfaces, drawing->point_count);
    for (const DrawnEdge *edge = drawing->edges; edge < drawing->edges + drawing->edge_count;
         edge++) {
        if (!is_meshed(edge) || is_outer_edge(edge) ||
            (edge->group < 0 &&
             magnetic_kind(drawing, edge->faces[0]) == magnetic_kind(drawing, edge->faces[1])))
            continue;
        for (int end = 0; end < 2; end++) {
            pull[edge->ends[end]] += (end ? -1 : 1) * stroke_tangent(&edge->stroke, end);
            interfaces[edge->ends[end]]++;
        }
    }
    for (int i = 0; i < drawing->point_count; i++) {
        const Place at = drawing->points[i].at;
        const bool is_corner =
            interfaces[i] > 2 || (interfaces[i] == 2 && cabs(pull[i]) > 2 * sin(CORNER_TURN / 2));
        if (!is_corner && drawing->points[i].face < 0)
            continue;
        const double size = AT_CORNER * clearance(drawing, at, (int[]){i, i}, 0);
        TRY(demand(sizing, at,
                   faded(drawing, at, fmin(size, LARGEST_AT_CORNER * drawing->extent))));
    }
    return STATUS_OK;
}

static bool runs_against_partner(const FemmDrawing *drawing, const DrawnEdge *edge) {
    return leading_end(edge, false) != leading_end(&drawing->edges[edge->partner], true);
}

/* Partners are meshed alike, so each takes the finer of their sizes, in proportion to its length.
 */
static double size_on(const Sizing *sizing, const DrawnEdge *edge, double fraction) {
    const double size = size_at(sizing, stroke_at(&edge->stroke, fraction));
    if (edge->partner < 0)
        return size;
    const Stroke *other = &sizing->drawing->edges[edge->partner].stroke;
    const Place opposite =
        stroke_at(other, runs_against_partner(sizing->drawing, edge) ? 1 - fraction : fraction);
    return fmin(size, size_at(sizing, opposite) * edge->stroke.length / other->length);
}

/* Adds the stations after the last one, up to `to`. */
static void add_stations(const Sizing *sizing, DrawnEdge *edge, double to, int depth) {
    const double from = edge->fractions[edge->station_count - 1];
    const double first = edge->sizes[edge->station_count - 1], last = size_on(sizing, edge, to);
    bool fits = true;
    for (int k = 1; k < 8 && fits && depth < DEEPEST_SPLIT; k++) {
        const double wanted = size_on(sizing, edge, from + (to - from) * k / 8);
        const double ratio = (first + (last - first) * k / 8) / wanted;
        fits = (ratio < 1.4 && ratio > 0.5) || (to - from) * edge->stroke.length < 3 * wanted;
    }
    if (!fits || (to - from) * edge->stroke.sweep > LONGEST_PIECE) {
        add_stations(sizing, edge, (from + to) / 2, depth + 1);
        add_stations(sizing, edge, to, depth + 1);
    } else {
        edge->fractions[edge->station_count] = to;
        edge->sizes[edge->station_count++] = last;
    }
}

static Status place_stations(const Sizing *sizing, int index) {
    enum { MOST_STATIONS = (1 << DEEPEST_SPLIT) + 1 };
    FemmDrawing *drawing = sizing->drawing;
    DrawnEdge *edge = &drawing->edges[index];
    NEW(sizing->scope, edge->fractions, MOST_STATIONS);
    NEW(sizing->scope, edge->sizes, MOST_STATIONS);
    if (edge->partner >= 0 && edge->partner < index) {
        const DrawnEdge *source = &drawing->edges[edge->partner];
        const bool against = runs_against_partner(drawing, edge);
        edge->station_count = source->station_count;
        for (int k = 0; k < edge->station_count; k++) {
            const int from = against ? edge->station_count - 1 - k : k;
            edge->fractions[k] = against ? 1 - source->fractions[from] : source->fractions[from];
            edge->sizes[k] = source->sizes[from] * edge->stroke.length / source->stroke.length;
        }
    } else {
        edge->sizes[edge->station_count++] = size_on(sizing, edge, 0);
        add_stations(sizing, edge, 1, 0);
    }
    for (int end = 0; end < 2; end++) {
        DrawnPoint *point = &drawing->points[edge->ends[end]];
        point->size = fmin(point->size, edge->sizes[end * (edge->station_count - 1)]);
    }
    return STATUS_OK;
}

Status femm_choose_sizes(Scope *scope, FemmDrawing *drawing) {
    Sizing sizing = {.scope = scope, .drawing = drawing};
    NEW(scope, sizing.demands, 1);
    for (int i = 0; i < drawing->edge_count; i++)
        if (is_meshed(&drawing->edges[i]))
            TRY(demand_along(&sizing, &drawing->edges[i]));
    TRY(demand_at_corners(&sizing));
    for (int i = 0; i < drawing->point_count; i++)
        drawing->points[i].size = size_at(&sizing, drawing->points[i].at);
    for (int i = 0; i < drawing->edge_count; i++)
        if (is_meshed(&drawing->edges[i]))
            TRY(place_stations(&sizing, i));
    return STATUS_OK;
}
