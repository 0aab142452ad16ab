/* The boundary of the mesh: potentials, periodic pairs, the sector and the band. */
#include "core/constants.h"
#include "mesh/femm_stages.h"

#include <math.h>

/* Of a length or an angle: how far two edges may differ and still be alike. */
#define ALIKE 1e-4

typedef struct {
    Scope *scope;
    FemmDrawing *drawing;
    NameList taken;
    bool is_fixed; /* something fixes the level of the potential */
} Links;

static int sign_of(const FemmBoundary *boundary) {
    return boundary->type == FEMM_ANTIPERIODIC || boundary->type == FEMM_ANTIPERIODIC_BAND ? -1 : 1;
}

static Status add_condition(Links *links, const char *wish, int dimension, const char *setting,
                            int *group) {
    FemmDrawing *drawing = links->drawing;
    RESIZE(links->scope, drawing->conditions, drawing->condition_count + 1);
    *group = drawing->condition_count++;
    drawing->conditions[*group] = (Condition){.dimension = dimension, .setting = setting};
    return femm_unique_name(links->scope, &links->taken, wish, &drawing->conditions[*group].name);
}

/* The band's span gives the sector. Its circles are conditions 0 and 1. */
static Status link_band(Links *links) {
    FemmDrawing *drawing = links->drawing;
    const FemmBoundary *band = &drawing->model->boundaries[drawing->band];
    double spans[2] = {0, 0};
    int groups[2];
    TRY(add_condition(links, "band_inner", 1, NULL, &groups[0]));
    TRY(add_condition(links, "band_outer", 1, NULL, &groups[1]));
    for (DrawnEdge *edge = drawing->edges; edge < drawing->edges + drawing->edge_count; edge++) {
        if (!is_band_edge(drawing, edge))
            continue;
        const int side = band_side(drawing, edge);
        if (!is_outer_edge(edge) || meshed_side(edge) != side)
            return FEMM_FAIL(links->scope, drawing->model, edge->line,
                             "the sliding band '%s' needs two circles, with nothing between them "
                             "and a meshed region beyond each",
                             band->entry.name);
        edge->group = groups[side];
        spans[side] += edge->stroke.sweep;
    }
    const double count = round(2 * PI / spans[0]);
    if (!(count <= 1000) || fabs(count * spans[0] / (2 * PI) - 1) > ALIKE ||
        fabs(spans[1] / spans[0] - 1) > ALIKE || (sign_of(band) < 0 && fmod(count, 2) != 0))
        return FEMM_FAIL(links->scope, drawing->model, band->entry.line,
                         "the sliding band '%s' spans %g degrees inside and %g outside; both must "
                         "be one span that goes into 360 %s number of times",
                         band->entry.name, spans[0] / DEGREE, spans[1] / DEGREE,
                         sign_of(band) < 0 ? "an even" : "a whole");
    drawing->sector_count = (int)count;
    drawing->sector_sign = sign_of(band);
    return STATUS_OK;
}

/* FEMM does not say which side turns. */
static void mention_outer_rotor(Scope *scope, const FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    int coils[2] = {0, 0};
    for (int i = 0; i < drawing->region_count; i++) {
        const FemmLabel *label = &model->labels[drawing->regions[i].label];
        coils[cabs(label->at + drawing->shift) > drawing->band_radii[0]] += label->circuit >= 0;
    }
    if (coils[0] > 0 && coils[1] == 0)
        scope_note(scope,
                   "%s: the part inside the band is taken as the rotor, though it holds the coils; "
                   "for an outer rotor, import the model and exchange the band's curves",
                   model->path);
}

/* FEMM pairs segments of one length, or arcs of one angle whatever their radii. */
static Status pair_edges(Links *links, int index) {
    FemmDrawing *drawing = links->drawing;
    const FemmModel *model = drawing->model;
    const FemmEntry entry = model->boundaries[index].entry;
    int pair[2], count = 0;
    for (int i = 0; i < drawing->edge_count; i++) {
        const DrawnEdge *edge = &drawing->edges[i];
        if (edge->boundary != index || !is_meshed(edge))
            continue;
        if (count == 2 || !is_outer_edge(edge))
            return FEMM_FAIL(links->scope, model, edge->line,
                             "the periodic boundary '%s' must be on just two edges, each with no "
                             "point along it and the mesh on one side only",
                             entry.name);
        pair[count++] = i;
    }
    if (count == 1)
        scope_warn(
            links->scope,
            "%s:%d: the periodic boundary '%s' is on this edge alone; as in FEMM, it has no effect",
            model->path, drawing->edges[pair[0]].line, entry.name);
    if (count < 2)
        return STATUS_OK;
    DrawnEdge *a = &drawing->edges[pair[0]], *b = &drawing->edges[pair[1]];
    if (fabs(a->stroke.sweep - b->stroke.sweep) > ALIKE * a->stroke.sweep ||
        (a->stroke.sweep == 0 && fabs(a->stroke.length / b->stroke.length - 1) > ALIKE))
        return FEMM_FAIL(
            links->scope, model, b->line,
            "the periodic boundary '%s' pairs this edge with an unlike one, on line %d", entry.name,
            a->line);
    a->partner = pair[1];
    b->partner = pair[0];
    links->is_fixed |= sign_of(&model->boundaries[index]) < 0;
    return STATUS_OK;
}

/* Whether turning about the origin by 1 / count of a revolution, either way, makes the pair. */
static bool is_rotated_pair(const FemmDrawing *drawing, const DrawnEdge *a, int count) {
    const DrawnEdge *b = &drawing->edges[a->partner];
    const bool opposed = leading_end(a, false) != leading_end(b, true);
    for (int way = -1; way <= 1; way += 2) {
        bool fits = true;
        for (int k = 0; k <= 2; k++)
            fits &= places_within(stroke_at(&a->stroke, k / 2.0) * cexp(way * 2 * PI * I / count),
                                  stroke_at(&b->stroke, opposed ? 1 - k / 2.0 : k / 2.0),
                                  10 * drawing->tolerance);
        if (fits)
            return true;
    }
    return false;
}

/* Without a band, the model is a sector if one rotation and one sign make every pair. */
static void guess_sector(FemmDrawing *drawing) {
    int count = 0, sign = 0;
    for (const DrawnEdge *edge = drawing->edges; edge < drawing->edges + drawing->edge_count;
         edge++) {
        if (edge->partner < 0)
            continue;
        const int own_sign = sign_of(&drawing->model->boundaries[edge->boundary]);
        if (count == 0) {
            const double angle =
                fabs(carg(drawing->edges[edge->partner].stroke.middle * conj(edge->stroke.middle)));
            count = angle > 2 * PI / 1000 ? (int)round(2 * PI / angle) : 1;
            sign = own_sign;
        }
        if (count < 2 || own_sign != sign || (sign < 0 && count % 2) ||
            !is_rotated_pair(drawing, edge, count))
            return;
    }
    /* The same pairs also bound the rest of the circle; the area tells which part is drawn. */
    double area = 0, reach = 0;
    for (int i = 0; i < drawing->region_count; i++)
        area += drawing->regions[i].area;
    for (int i = 0; i < drawing->edge_count; i++)
        for (int k = 0; k <= 8 && is_meshed(&drawing->edges[i]); k++)
            reach = fmax(reach, cabs(stroke_at(&drawing->edges[i].stroke, k / 8.0)) *
                                    drawing->model->metres);
    if (count > 0 && count * area < 1.05 * PI * reach * reach) {
        drawing->sector_count = count;
        drawing->sector_sign = sign;
    }
}

/* The edges of a pair that the sector does not make are named, for the case to list. */
static Status link_pair(Links *links, DrawnEdge *edge) {
    FemmDrawing *drawing = links->drawing;
    const FemmBoundary *boundary = &drawing->model->boundaries[edge->boundary];
    DrawnEdge *partner = &drawing->edges[edge->partner];
    if (drawing->sector_count > 1 && sign_of(boundary) == drawing->sector_sign &&
        is_rotated_pair(drawing, edge, drawing->sector_count))
        return STATUS_OK;
    TRY(add_condition(links, boundary->entry.name, 1, NULL, &edge->group));
    return add_condition(links, boundary->entry.name, 1, NULL, &partner->group);
}

static Status describe_potential(Scope *scope, double potential, Place gradient,
                                 const char **setting) {
    if (potential == 0 && gradient == 0)
        return text_format(scope, setting, "zero");
    if (gradient == 0)
        return text_format(scope, setting, "{potential: %.15g}", potential);
    return text_format(scope, setting, "{potential: %.15g, per_x: %.15g, per_y: %.15g}", potential,
                       creal(gradient), cimag(gradient));
}

/* Leaves `group` alone when the boundary is as good as none. */
static Status link_boundary(Links *links, const FemmBoundary *boundary, int *group) {
    const FemmModel *model = links->drawing->model;
    const Place slope = boundary->a1 + I * boundary->a2;
    const char *fault = NULL, *setting;
    if (boundary->type == FEMM_MIXED && (boundary->c0 != 0 || boundary->c1 != 0))
        fault = "a mixed boundary, which is not supported; for open space, pair it periodically "
                "with a second circle, or prescribe A = 0 far away";
    else if (boundary->type == FEMM_DUAL_IMAGE)
        fault = "a strategic dual image, which is not supported";
    else if (boundary->type == FEMM_PRESCRIBED && model->is_polar && slope != 0)
        fault = "a potential that varies in polar coordinates, which is not supported";
    if (fault)
        return FEMM_FAIL(links->scope, model, boundary->entry.line, "boundary '%s' is %s",
                         boundary->entry.name, fault);
    if (boundary->type != FEMM_PRESCRIBED)
        return STATUS_OK;
    const double factor = cos(boundary->phase * DEGREE);
    const double potential = boundary->a0 - creal(conj(slope) * links->drawing->shift);
    TRY(describe_potential(links->scope, factor * potential, factor * slope / model->metres,
                           &setting));
    links->is_fixed = true;
    return add_condition(links, boundary->entry.name, 1, setting, group);
}

static Status link_edges(Links *links) {
    FemmDrawing *drawing = links->drawing;
    int *groups, natural = -1;
    NEW(links->scope, groups, drawing->model->boundary_count);
    for (int i = 0; i < drawing->model->boundary_count; i++)
        groups[i] = -1;
    for (int i = 0; i < drawing->edge_count; i++) {
        DrawnEdge *edge = &drawing->edges[i];
        if (edge->partner > i)
            TRY(link_pair(links, edge));
        if (!is_meshed(edge) || edge->partner >= 0 || is_band_edge(drawing, edge))
            continue;
        if (edge->boundary >= 0 && groups[edge->boundary] < 0)
            TRY(link_boundary(links, &drawing->model->boundaries[edge->boundary],
                              &groups[edge->boundary]));
        edge->group = edge->boundary >= 0 ? groups[edge->boundary] : -1;
        if (edge->group < 0 && is_outer_edge(edge)) {
            if (natural < 0)
                TRY(add_condition(links, "free_edges", 1, "natural", &natural));
            edge->group = natural;
        }
    }
    return STATUS_OK;
}

static Status fix_point(Links *links, int point, const char *name, double potential) {
    const char *setting;
    int group;
    TRY(describe_potential(links->scope, potential, 0, &setting));
    TRY(add_condition(links, name, 0, setting, &group));
    links->drawing->conditions[group].point = point;
    links->is_fixed = true;
    return STATUS_OK;
}

static Status link_points(Links *links) {
    const FemmDrawing *drawing = links->drawing;
    for (int i = 0; i < drawing->point_count; i++) {
        const DrawnPoint *point = &drawing->points[i];
        if (point->property < 0 || !point->is_used)
            continue;
        const FemmPointProperty *property = &drawing->model->point_properties[point->property];
        if (property->current != 0)
            return FEMM_FAIL(
                links->scope, drawing->model, point->line,
                "'%s' is a point current, which is not supported; draw a small conductor instead",
                property->entry.name);
        TRY(fix_point(links, i, property->entry.name, property->potential));
    }
    return STATUS_OK;
}

/* FEMM lets the potential float. Fixing it at one point changes no field, provided that the
 * currents sum to zero, which is checked when the case is loaded. */
static Status fix_level(Links *links) {
    const FemmDrawing *drawing = links->drawing;
    int point = 0;
    while (!drawing->points[point].is_used)
        point++;
    return fix_point(links, point, "reference", 0);
}

Status femm_find_links(Scope *scope, FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    Links links = {.scope = scope, .drawing = drawing};
    if (drawing->band >= 0)
        TRY(link_band(&links));
    for (int i = 0; i < model->boundary_count; i++)
        if (model->boundaries[i].type == FEMM_PERIODIC ||
            model->boundaries[i].type == FEMM_ANTIPERIODIC)
            TRY(pair_edges(&links, i));
    if (drawing->band < 0)
        guess_sector(drawing);
    else
        mention_outer_rotor(scope, drawing);
    TRY(link_edges(&links));
    TRY(link_points(&links));
    return links.is_fixed || drawing->sector_sign < 0 ? STATUS_OK : fix_level(&links);
}
