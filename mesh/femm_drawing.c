/* FEMM's editor keeps a drawing planar, but scripts write files with repeated points, points on
 * edges and edges that cross, which FEMM's mesher accepts. */
#include "core/constants.h"
#include "mesh/femm_stages.h"

#include <math.h>
#include <stdlib.h>

/* Of the drawing's extent, as in FEMM's editor. */
#define TOUCHING 1e-6
/* Curves that meet at less than this angle, in radians, are tangent but for rounding. */
#define GRAZING 0.02
/* An arc flatter than this, in radians, is a segment. */
#define FLAT 1e-5
enum { MOST_POINTS = 3 * FEMM_MOST_ITEMS };

static Stroke drawn_curve(const FemmModel *model, const FemmEdge *edge) {
    const double sweep = edge->sweep * DEGREE;
    return stroke_make(model->points[edge->ends[0]].at, model->points[edge->ends[1]].at,
                       sweep < FLAT ? 0 : sweep);
}

static Status measure(Scope *scope, FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (int i = 0; i < model->edge_count; i++) {
        const Stroke stroke = drawn_curve(model, &model->edges[i]);
        for (int k = 0; k <= 4; k++) {
            const Place at = stroke_at(&stroke, k / 4.0);
            for (int axis = 0; axis < 2; axis++) {
                low[axis] = fmin(low[axis], axis ? cimag(at) : creal(at));
                high[axis] = fmax(high[axis], axis ? cimag(at) : creal(at));
            }
        }
    }
    drawing->extent = hypot(high[0] - low[0], high[1] - low[1]);
    drawing->tolerance = TOUCHING * drawing->extent;
    if (!(drawing->extent > 1e-12) || hypot(low[0], low[1]) > 1e6 * drawing->extent)
        return FAIL(scope, STATUS_INPUT,
                    "%s: the drawing is only %g %s across, too small to resolve where it lies",
                    model->path, drawing->extent, model->unit);
    return STATUS_OK;
}

static Status add_band_arc(Scope *scope, const FemmEdge *edge, FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    const char *name = model->boundaries[edge->boundary].entry.name;
    const Stroke arc = drawn_curve(model, edge);
    const double slack = 20 * drawing->tolerance;
    double *radii = drawing->band_radii;
    if (drawing->band < 0) {
        drawing->band = edge->boundary;
        drawing->shift = cabs(arc.centre) > slack ? -arc.centre : 0;
        radii[0] = radii[1] = arc.radius;
    }
    if (edge->boundary != drawing->band)
        return FEMM_FAIL(scope, model, edge->line,
                         "'%s' is a second sliding band; only one is supported", name);
    const bool is_known =
        fabs(arc.radius - radii[0]) < slack || fabs(arc.radius - radii[1]) < slack;
    if (arc.sweep == 0 || cabs(arc.centre + drawing->shift) > slack ||
        (!is_known && radii[0] != radii[1]))
        return FEMM_FAIL(scope, model, edge->line,
                         "the sliding band '%s' must lie on two concentric circles", name);
    if (!is_known)
        radii[arc.radius > radii[0]] = arc.radius;
    return STATUS_OK;
}

static Status find_band(Scope *scope, FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    for (int i = 0; i < model->edge_count; i++) {
        const FemmEdge *edge = &model->edges[i];
        if (edge->boundary >= 0 && model->boundaries[edge->boundary].type >= FEMM_PERIODIC_BAND)
            TRY(add_band_arc(scope, edge, drawing));
    }
    if (drawing->shift != 0)
        scope_note(
            scope,
            "%s: the model is moved by (%g, %g) %s, to put the centre of its band at the origin",
            model->path, creal(drawing->shift), cimag(drawing->shift), model->unit);
    return STATUS_OK;
}

/* Finds the point at this place, or adds it. */
static Status add_point(Scope *scope, FemmDrawing *drawing, FemmPoint point, int *index) {
    for (*index = 0; *index < drawing->point_count; ++*index) {
        DrawnPoint *known = &drawing->points[*index];
        if (places_within(known->at, point.at, drawing->tolerance)) {
            known->property = known->property < 0 ? point.property : known->property;
            return STATUS_OK;
        }
    }
    if (drawing->point_count == MOST_POINTS)
        return FEMM_FAIL(scope, drawing->model, point.line,
                         "the drawing has more than %d points and crossings", MOST_POINTS);
    RESIZE(scope, drawing->points, (drawing->point_count | 255) + 1);
    drawing->points[drawing->point_count++] =
        (DrawnPoint){.at = point.at, .property = point.property, .line = point.line, .face = -1};
    return STATUS_OK;
}

static DrawnEdge make_edge(const FemmDrawing *drawing, int from, int to, double sweep, int boundary,
                           int line) {
    return (DrawnEdge){.ends = {from, to},
                       .stroke = stroke_make(drawing->points[from].at, drawing->points[to].at,
                                             sweep < FLAT ? 0 : sweep),
                       .boundary = boundary,
                       .line = line,
                       .faces = {-1, -1},
                       .partner = -1,
                       .group = -1};
}

static Status copy_model(Scope *scope, FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    int *indices;
    NEW(scope, indices, model->point_count);
    NEW(scope, drawing->edges, model->edge_count);
    for (int i = 0; i < model->point_count; i++) {
        FemmPoint point = model->points[i];
        point.at += drawing->shift;
        TRY(add_point(scope, drawing, point, &indices[i]));
    }
    for (int i = 0; i < model->edge_count; i++) {
        const FemmEdge *edge = &model->edges[i];
        const int from = indices[edge->ends[0]], to = indices[edge->ends[1]];
        if (from != to)
            drawing->edges[drawing->edge_count++] =
                make_edge(drawing, from, to, edge->sweep * DEGREE, edge->boundary, edge->line);
    }
    return STATUS_OK;
}

static Status add_crossings(Scope *scope, FemmDrawing *drawing, const DrawnEdge *a,
                            const DrawnEdge *b) {
    const bool share_an_end = a->ends[0] == b->ends[0] || a->ends[0] == b->ends[1] ||
                              a->ends[1] == b->ends[0] || a->ends[1] == b->ends[1];
    Place meetings[2];
    const int count = stroke_meetings(&a->stroke, &b->stroke, meetings);
    for (int k = 0; k < count; k++) {
        const Place at = meetings[k];
        if (!(stroke_distance(&a->stroke, at) < drawing->tolerance &&
              stroke_distance(&b->stroke, at) < drawing->tolerance))
            continue;
        const double slant =
            cimag(stroke_tangent(&a->stroke, stroke_nearest(&a->stroke, at)) *
                  conj(stroke_tangent(&b->stroke, stroke_nearest(&b->stroke, at))));
        int index;
        if (fabs(slant) > (share_an_end ? GRAZING : 100 * TOUCHING))
            TRY(add_point(scope, drawing, (FemmPoint){at, -1, a->line}, &index));
    }
    return STATUS_OK;
}

typedef struct {
    double fraction;
    int point;
} Stop;

static int by_fraction(const void *left, const void *right) {
    const Stop *a = left, *b = right;
    return a->fraction != b->fraction ? (a->fraction < b->fraction ? -1 : 1) : a->point - b->point;
}

/* The points on an edge, in order, with its ends. Returns their count. */
static int find_stops(const FemmDrawing *drawing, const DrawnEdge *edge, Stop *stops) {
    const Stroke *stroke = &edge->stroke;
    int count = 0;
    stops[count++] = (Stop){0, edge->ends[0]};
    stops[count++] = (Stop){1, edge->ends[1]};
    for (int i = 0; i < drawing->point_count; i++) {
        const Place at = drawing->points[i].at;
        if (i == edge->ends[0] || i == edge->ends[1] ||
            !places_within(at, stroke->middle, stroke->length / 2))
            continue;
        const double fraction = stroke_nearest(stroke, at);
        if (fraction > 0 && fraction < 1 &&
            places_within(at, stroke_at(stroke, fraction), drawing->tolerance))
            stops[count++] = (Stop){fraction, i};
    }
    qsort(stops, (size_t)count, sizeof *stops, by_fraction);
    return count;
}

/* An edge that is drawn twice is kept once, with whichever boundary it has. */
static Status add_edge(Scope *scope, FemmDrawing *drawing, DrawnEdge edge) {
    for (int i = 0; i < drawing->edge_count; i++) {
        DrawnEdge *known = &drawing->edges[i];
        const bool reversed = known->ends[0] != edge.ends[0];
        if (known->ends[reversed] != edge.ends[0] || known->ends[!reversed] != edge.ends[1] ||
            !places_within(known->stroke.middle, edge.stroke.middle, 2 * drawing->tolerance))
            continue;
        if (known->boundary >= 0 && edge.boundary >= 0 && known->boundary != edge.boundary)
            return FEMM_FAIL(scope, drawing->model, edge.line,
                             "this edge overlaps that of line %d, which has another boundary",
                             known->line);
        known->boundary = max_int(known->boundary, edge.boundary);
        return STATUS_OK;
    }
    if (drawing->edge_count == MOST_POINTS)
        return FEMM_FAIL(scope, drawing->model, edge.line, "the drawing has more than %d edges",
                         MOST_POINTS);
    RESIZE(scope, drawing->edges, (drawing->edge_count | 255) + 1);
    drawing->edges[drawing->edge_count++] = edge;
    return STATUS_OK;
}

static Status split_edges(Scope *scope, FemmDrawing *drawing) {
    const DrawnEdge *whole = drawing->edges;
    const int whole_count = drawing->edge_count;
    Stop *stops;
    NEW(scope, stops, drawing->point_count);
    drawing->edges = NULL;
    drawing->edge_count = 0;
    for (const DrawnEdge *edge = whole; edge < whole + whole_count; edge++) {
        const int count = find_stops(drawing, edge, stops);
        for (int k = 1; k < count; k++) {
            const double sweep = edge->stroke.sweep * (stops[k].fraction - stops[k - 1].fraction);
            TRY(add_edge(scope, drawing,
                         make_edge(drawing, stops[k - 1].point, stops[k].point, sweep,
                                   edge->boundary, edge->line)));
        }
    }
    return STATUS_OK;
}

static void mention_coarse_arcs(Scope *scope, const FemmModel *model) {
    enum { COARSE = 20 }; /* degrees: such chords take 2 % from a circle's area */
    for (const FemmEdge *edge = model->edges; edge < model->edges + model->edge_count; edge++) {
        const double chord = edge->sweep / ceil(edge->sweep / edge->longest_chord);
        if (edge->sweep > 0 && chord > COARSE && edge->longest_chord > 0) {
            scope_note(scope,
                       "%s:%d: FEMM replaces this arc by chords of %.3g degrees; here every arc is "
                       "a true arc",
                       model->path, edge->line, chord);
            return;
        }
    }
}

Status femm_draw(Scope *scope, const FemmModel *model, FemmDrawing *drawing) {
    *drawing = (FemmDrawing){.model = model, .band = -1, .sector_count = 1, .sector_sign = 1};
    TRY(measure(scope, drawing));
    TRY(find_band(scope, drawing));
    TRY(copy_model(scope, drawing));
    for (int i = 0; i < drawing->edge_count; i++) {
        for (int j = 0; j < i; j++) {
            const DrawnEdge *a = &drawing->edges[i], *b = &drawing->edges[j];
            if (places_within(a->stroke.middle, b->stroke.middle,
                              (a->stroke.length + b->stroke.length) / 2))
                TRY(add_crossings(scope, drawing, a, b));
        }
    }
    mention_coarse_arcs(scope, model);
    return split_edges(scope, drawing);
}
