/* A .fem lists edges and one labelled point in each face; the faces are found here by walking
 * round them, always taking the sharpest left turn. */
#include "core/constants.h"
#include "mesh/femm_stages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int point, half;
    double bearing;
} Spoke;

static int by_point_and_bearing(const void *left, const void *right) {
    const Spoke *a = left, *b = right;
    if (a->point != b->point)
        return a->point - b->point;
    return a->bearing != b->bearing ? (a->bearing < b->bearing ? -1 : 1) : a->half - b->half;
}

/* The half-edges round each point, counter-clockwise. Tangent curves are told apart by where they
 * cross a small circle about the point. */
static Status sort_spokes(Scope *scope, const FemmDrawing *drawing, const bool *skipped,
                          Spoke *spokes, int *count) {
    double *reach;
    NEW(scope, reach, drawing->point_count);
    for (int half = 0; half < 2 * drawing->edge_count; half++) {
        const DrawnEdge *edge = &drawing->edges[half / 2];
        const double own = cabs(edge->stroke.to - edge->stroke.from) / 2;
        double *shared = &reach[edge->ends[half % 2]];
        *shared = *shared > 0 ? fmin(*shared, own) : own;
    }
    *count = 0;
    for (int half = 0; half < 2 * drawing->edge_count; half++) {
        const DrawnEdge *edge = &drawing->edges[half / 2];
        const int side = half % 2, point = edge->ends[side];
        const double bend =
            edge->stroke.sweep == 0 ? 0 : asin(reach[point] / (2 * edge->stroke.radius));
        const Place away =
            stroke_tangent(&edge->stroke, side) * (side ? -cexp(-I * bend) : cexp(I * bend));
        if (!skipped[half / 2])
            spokes[(*count)++] = (Spoke){point, half, carg(away)};
    }
    qsort(spokes, (size_t)*count, sizeof *spokes, by_point_and_bearing);
    return STATUS_OK;
}

static double loop_area(const FemmDrawing *drawing, const DrawnLoop *loop) {
    const Place origin = drawing->edges[loop->halves[0] / 2].stroke.from;
    double area = 0;
    for (int k = 0; k < loop->count; k++)
        area += (loop->halves[k] % 2 ? -1 : 1) *
                stroke_area_about(&drawing->edges[loop->halves[k] / 2].stroke, origin);
    return area;
}

/* Fills drawing->loops, and gives the loop of every half-edge that is not skipped. */
static Status trace_loops(Scope *scope, FemmDrawing *drawing, const bool *skipped, int *loop_of) {
    const int half_count = 2 * drawing->edge_count;
    Spoke *spokes;
    int *next, *halves, count;
    NEW(scope, spokes, half_count);
    NEW(scope, next, half_count);
    NEW(scope, halves, half_count);
    NEW(scope, drawing->loops, half_count);
    TRY(sort_spokes(scope, drawing, skipped, spokes, &count));
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && spokes[end].point == spokes[first].point)
            end++;
        for (int k = first; k < end; k++)
            next[spokes[k].half ^ 1] = spokes[k > first ? k - 1 : end - 1].half;
    }
    memset(loop_of, -1, (size_t)half_count * sizeof *loop_of);
    drawing->loop_count = 0;
    for (int start = 0; start < half_count; start++) {
        if (skipped[start / 2] || loop_of[start] >= 0)
            continue;
        DrawnLoop loop = {.halves = halves, .parent = -1, .label = -1};
        for (int half = start; loop_of[half] < 0; half = next[half]) {
            loop_of[half] = drawing->loop_count;
            loop.halves[loop.count++] = half;
        }
        halves += loop.count;
        loop.area = loop_area(drawing, &loop);
        drawing->loops[drawing->loop_count++] = loop;
    }
    return STATUS_OK;
}

static bool encloses(const FemmDrawing *drawing, const DrawnLoop *loop, Place place) {
    double angle = 0;
    for (int k = 0; k < loop->count; k++)
        angle += (loop->halves[k] % 2 ? -1 : 1) *
                 stroke_angle_about(&drawing->edges[loop->halves[k] / 2].stroke, place);
    return angle > PI;
}

/* The smallest face round a place that is larger than `least_area`, or -1. */
static int face_at(const FemmDrawing *drawing, Place place, double least_area) {
    int best = -1;
    for (int i = 0; i < drawing->loop_count; i++) {
        const DrawnLoop *loop = &drawing->loops[i];
        if (loop->area > least_area && (best < 0 || loop->area < drawing->loops[best].area) &&
            encloses(drawing, loop, place))
            best = i;
    }
    return best;
}

/* No face of a piece is larger than the piece's outline, so an outline cannot find its own. */
static void nest_outlines(FemmDrawing *drawing) {
    for (DrawnLoop *loop = drawing->loops; loop < drawing->loops + drawing->loop_count; loop++)
        if (loop->area <= 0)
            loop->parent = face_at(drawing, drawing->edges[loop->halves[0] / 2].stroke.middle,
                                   -loop->area * (1 + 1e-9));
}

static int face_of(const FemmDrawing *drawing, int loop) {
    return drawing->loops[loop].area > 0 ? loop : drawing->loops[loop].parent;
}

static bool labels_agree(const FemmLabel *a, const FemmLabel *b) {
    return a->material == b->material && a->circuit == b->circuit && a->turns == b->turns &&
           a->direction == b->direction && strcmp(a->expression, b->expression) == 0;
}

/* As in FEMM, a hole outranks a label, and of two labels the later one holds. */
static void place_labels(Scope *scope, FemmDrawing *drawing, bool *is_hole) {
    const FemmModel *model = drawing->model;
    for (int i = 0; i < model->label_count; i++) {
        const FemmLabel *label = &model->labels[i];
        const int face = face_at(drawing, label->at + drawing->shift, 0);
        if (face < 0) {
            if (!label->is_hole && !label->is_default)
                scope_warn(scope, "%s:%d: this label lies in no closed region, and has no effect",
                           model->path, label->line);
        } else if (label->is_hole) {
            is_hole[face] = true;
        } else {
            const int earlier = drawing->loops[face].label;
            if (earlier >= 0 &&
                (!labels_agree(label, &model->labels[earlier]) || label->circuit >= 0))
                scope_warn(scope,
                           "%s:%d: this label shares its region with that of line %d, and replaces "
                           "it; is an edge missing between them?",
                           model->path, label->line, model->labels[earlier].line);
            drawing->loops[face].label = i;
        }
    }
}

static Status label_faces(Scope *scope, FemmDrawing *drawing, const int *loop_of) {
    const FemmModel *model = drawing->model;
    bool *is_hole;
    NEW(scope, is_hole, drawing->loop_count);
    place_labels(scope, drawing, is_hole);
    for (int i = 0; i < drawing->edge_count; i++) {
        const DrawnEdge *edge = &drawing->edges[i];
        const int loop =
            is_band_edge(drawing, edge) ? loop_of[2 * i + !band_side(drawing, edge)] : -1;
        if (loop >= 0 && face_of(drawing, loop) >= 0)
            is_hole[face_of(drawing, loop)] = true;
    }
    int fallback = -1;
    for (int i = 0; i < model->label_count; i++)
        fallback = model->labels[i].is_default ? i : fallback;
    for (int i = 0; i < drawing->loop_count; i++) {
        DrawnLoop *loop = &drawing->loops[i];
        const DrawnEdge *edge = &drawing->edges[loop->halves[0] / 2];
        const Place near = edge->stroke.middle - drawing->shift;
        if (is_hole[i] || loop->area <= 0)
            loop->label = -1;
        else if (loop->label < 0 && (loop->label = fallback) < 0)
            return FEMM_FAIL(scope, model, edge->line,
                             "a region beside this edge, near (%g, %g), has no block label; give "
                             "it a material, or mark it <No Mesh>",
                             creal(near), cimag(near));
    }
    return STATUS_OK;
}

static int if_meshed(const FemmDrawing *drawing, int face) {
    return face >= 0 && drawing->loops[face].label >= 0 ? face : -1;
}

/* An edge that bounds nothing matters only if it has a boundary; it then lies within a face. */
static void attach_edges_and_points(FemmDrawing *drawing, const int *loop_of) {
    for (int i = 0; i < drawing->edge_count; i++) {
        DrawnEdge *edge = &drawing->edges[i];
        for (int side = 0; side < 2; side++) {
            if (loop_of[2 * i + side] >= 0)
                edge->faces[side] = if_meshed(drawing, face_of(drawing, loop_of[2 * i + side]));
            else if (edge->boundary >= 0)
                edge->faces[side] = if_meshed(drawing, face_at(drawing, edge->stroke.middle, 0));
        }
        for (int end = 0; end < 2 && is_meshed(edge); end++)
            drawing->points[edge->ends[end]].is_used = true;
    }
    for (DrawnPoint *point = drawing->points; point < drawing->points + drawing->point_count;
         point++) {
        if (!point->is_used && point->property >= 0) {
            point->face = if_meshed(drawing, face_at(drawing, point->at, 0));
            point->is_used = point->face >= 0;
        }
    }
}

Status femm_find_faces(Scope *scope, FemmDrawing *drawing) {
    bool *dangles;
    int *loop_of;
    NEW(scope, dangles, drawing->edge_count);
    NEW(scope, loop_of, 2 * drawing->edge_count);
    TRY(trace_loops(scope, drawing, dangles, loop_of));
    for (int i = 0; i < drawing->edge_count; i++)
        dangles[i] = loop_of[2 * i] == loop_of[2 * i + 1];
    TRY(trace_loops(scope, drawing, dangles, loop_of));
    nest_outlines(drawing);
    TRY(label_faces(scope, drawing, loop_of));
    attach_edges_and_points(drawing, loop_of);
    for (int i = 0; i < drawing->loop_count; i++)
        if (drawing->loops[i].label >= 0)
            return STATUS_OK;
    return FAIL(scope, STATUS_INPUT, "%s: no closed region has a material", drawing->model->path);
}
