/* Finds the band's two circles, what lies between them, and which side turns. */
#include "core/constants.h"
#include "mesh/model_steps.h"

#include <math.h>
#include <string.h>

/* One of the band's curves as drawn. */
typedef struct {
    const Node *node;
    double least_radius, most_radius;
} Curve;

static Status mark_curve(Builder *builder, const Mesh *mesh, EdgeRole side, EdgeRole *role,
                         Curve *curve) {
    const BandSpec *band = &builder->spec->band;
    const Names names = side == EDGE_ROTOR_BAND ? band->rotor : band->stator;
    *curve =
        (Curve){node_find(band->node, side == EDGE_ROTOR_BAND ? "rotor" : "stator"), INFINITY, 0};
    for (int n = 0; n < names.count; n++) {
        const MeshGroup *group;
        TRY(model_need_group(builder, mesh, curve->node, 1, names.values[n], &group));
        for (int i = 0; i < group->count; i++) {
            const int edge = group->members[i];
            if (role[edge] != EDGE_PLAIN && role[edge] != side)
                return FAIL_AT(builder->scope, band->node,
                               "the stator's and the rotor's curves share edges; they must be two "
                               "circles in the gap");
            role[edge] = side;
            for (int k = 0; k < 2; k++) {
                const double radius = point_radius(mesh->nodes[mesh->edges[edge][k]]);
                curve->least_radius = fmin(curve->least_radius, radius);
                curve->most_radius = fmax(curve->most_radius, radius);
            }
        }
    }
    if (curve->most_radius == 0)
        return FAIL_AT(builder->scope, curve->node,
                       "this curve is not the edge of any meshed surface");
    return STATUS_OK;
}

static Status mark_curves(Builder *builder, const Mesh *mesh, EdgeRole *role, Curve *stator,
                          Curve *rotor) {
    TRY(mark_curve(builder, mesh, EDGE_STATOR_BAND, role, stator));
    TRY(mark_curve(builder, mesh, EDGE_ROTOR_BAND, role, rotor));
    const double clear =
        fmax(stator->least_radius - rotor->most_radius, rotor->least_radius - stator->most_radius);
    const double wander =
        stator->most_radius - stator->least_radius + rotor->most_radius - rotor->least_radius;
    const double unit = builder->spec->metres;
    if (clear <= fmax(wander / 4, 1e-7 * stator->most_radius))
        return FAIL_AT(builder->scope, builder->spec->band.node,
                       "the curves must be two separate circles about the origin, but the stator's "
                       "runs from radius "
                       "%.6g to %.6g and the rotor's from %.6g to %.6g",
                       stator->least_radius / unit, stator->most_radius / unit,
                       rotor->least_radius / unit, rotor->most_radius / unit);
    return STATUS_OK;
}

static Status joined_across(const Builder *builder, Point near) {
    return FAIL_MODEL(
        builder,
        "rotor and stator are joined across the band, near %s; the band's curves must "
        "both lie in the air gap, with only air between them",
        model_where(builder, near).text);
}

/* The band is what touches both curves without crossing either. */
Status model_find_band_triangles(Builder *builder, const Mesh *mesh, bool **in_band) {
    NEW(builder->scratch, *in_band, mesh->triangle_count);
    if (!builder->spec->band.node)
        return STATUS_OK;
    EdgeRole *role;
    unsigned *touches;
    Curve stator, rotor;
    Partition parts;
    NEW(builder->scratch, role, mesh->edge_count);
    NEW(builder->scratch, touches, mesh->triangle_count);
    TRY(mark_curves(builder, mesh, role, &stator, &rotor));
    TRY(partition_create(builder->scratch, mesh->triangle_count, &parts));
    for (int e = 0; e < mesh->edge_count; e++)
        if (role[e] == EDGE_PLAIN && mesh->edge_triangles[e][1] >= 0)
            partition_join(&parts, mesh->edge_triangles[e][0], mesh->edge_triangles[e][1], 1);
    for (int e = 0; e < mesh->edge_count; e++)
        for (int k = 0; k < 2 && mesh->edge_triangles[e][k] >= 0; k++)
            touches[partition_find(&parts, mesh->edge_triangles[e][k], NULL)] |= role[e];

    const double inner = fmin(stator.least_radius, rotor.least_radius) * (1 - 1e-9);
    const double outer = fmax(stator.most_radius, rotor.most_radius) * (1 + 1e-9);
    for (int t = 0; t < mesh->triangle_count; t++) {
        (*in_band)[t] =
            touches[partition_find(&parts, t, NULL)] == (EDGE_STATOR_BAND | EDGE_ROTOR_BAND);
        for (int k = 0; (*in_band)[t] && k < 3; k++) {
            const Point corner = mesh->nodes[mesh->triangles[t][k]];
            if (point_radius(corner) < inner || point_radius(corner) > outer)
                return joined_across(builder, corner);
        }
    }
    return STATUS_OK;
}

/* Sets `leaving[v]` to the edge that leaves v counter-clockwise, and finds where to start. */
static Status direct_edges(Builder *builder, EdgeRole side, const Curve *curve, int *leaving,
                           int *start, int *count) {
    const Mesh *mesh = &builder->model->mesh;
    bool *is_reached;
    NEW(builder->scratch, is_reached, mesh->vertex_count);
    memset(leaving, -1, (size_t)mesh->vertex_count * sizeof *leaving);
    *count = 0;
    for (int e = 0; e < mesh->edge_count; e++) {
        if (builder->role[e] != side)
            continue;
        const int *ends = mesh->edges[e];
        if (mesh->edge_triangles[e][1] >= 0)
            return FAIL_AT(builder->scope, curve->node,
                           "has triangles on both sides near %s, and they are not all "
                           "air that reaches the band's other curve",
                           model_where(builder, mesh->nodes[ends[0]]).text);
        const bool forward = point_turn(mesh->nodes[ends[0]], mesh->nodes[ends[1]]) > 0;
        leaving[ends[!forward]] = e;
        is_reached[ends[forward]] = true;
        *start = ends[!forward];
        ++*count;
    }
    for (int v = 0; v < mesh->vertex_count; v++)
        if (leaving[v] >= 0 && !is_reached[v])
            *start = v;
    return STATUS_OK;
}

static Status check_span(Builder *builder, const Curve *curve, const BandCircle *circle) {
    const double *end = &circle->angle[circle->count], span = *end - circle->angle[0];
    const double period = builder->model->band.period, sectors = 2 * PI / span;
    /* A drawing's coordinates may be rounded. The last edge takes up the difference. */
    if (fabs(span - period) < fmax(1e-5, fmin(1e-3, 0.02 * (end[0] - end[-1]))))
        return STATUS_OK;
    if (fabs(sectors - round(sectors)) < 1e-3 && round(sectors) != builder->spec->sector.count)
        return FAIL_AT(builder->scope, curve->node,
                       "spans %.6g°, but the case says that %.6g° is drawn; "
                       "set sector.count to %.0f, or name every arc of the circle",
                       span / DEGREE, period / DEGREE, sectors);
    return FAIL_AT(builder->scope, curve->node,
                   "spans %.6g° instead of %.6g°; name every arc of the circle, "
                   "and check sector.count",
                   span / DEGREE, period / DEGREE);
}

static Status trace_circle(Builder *builder, EdgeRole side, const Curve *curve,
                           BandCircle *circle) {
    const Mesh *mesh = &builder->model->mesh;
    int *leaving, vertex = 0;
    NEW(builder->scratch, leaving, mesh->vertex_count);
    TRY(direct_edges(builder, side, curve, leaving, &vertex, &circle->count));
    NEW(builder->scope, circle->vertices, circle->count + 1);
    NEW(builder->scope, circle->middles, circle->count);
    NEW(builder->scope, circle->angle, circle->count + 1);
    circle->vertices[0] = vertex;
    circle->angle[0] = atan2(mesh->nodes[vertex].y, mesh->nodes[vertex].x);
    for (int i = 0; i < circle->count; i++) {
        const int edge = leaving[vertex];
        if (edge < 0 || (i > 0 && vertex == circle->vertices[0]))
            return FAIL_AT(builder->scope, curve->node,
                           "is broken near %s; name every arc of the circle, and "
                           "let neighbouring arcs share their end points",
                           model_where(builder, mesh->nodes[vertex]).text);
        const int next = mesh->edges[edge][0] + mesh->edges[edge][1] - vertex;
        circle->middles[i] = mesh->vertex_count + edge;
        circle->vertices[i + 1] = next;
        circle->angle[i + 1] =
            circle->angle[i] + point_turn(mesh->nodes[vertex], mesh->nodes[next]);
        vertex = next;
    }
    TRY(check_span(builder, curve, circle));
    circle->angle[circle->count] = circle->angle[0] + builder->model->band.period;
    return STATUS_OK;
}

/* Moves a curve that is not quite a circle onto one. With air on both sides that changes no field,
 * and moving it into the band only enlarges the triangles beside it. */
static Status make_round(Builder *builder, const Curve *curve, const BandCircle *circle,
                         double thickness) {
    Model *model = builder->model;
    Mesh *mesh = &model->mesh;
    Point *shifts;
    NEW(builder->scratch, shifts, mesh->vertex_count);
    for (int i = 0; i <= circle->count; i++) {
        const Point node = mesh->nodes[circle->vertices[i]];
        const double stretch = circle->radius / point_radius(node) - 1;
        shifts[circle->vertices[i]] = (Point){stretch * node.x, stretch * node.y};
    }
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++)
            if (point_radius(shifts[mesh->triangles[t][k]]) > 1e-3 * thickness &&
                !region_is_air(builder->spec, model->region[t]))
                return FAIL_AT(builder->scope, curve->node,
                               "is not a circle about the origin, and touches region "
                               "'%s'; draw a circle in the air of the gap",
                               model_region_name(builder, t));
    mesh_shift_vertices(mesh, shifts);
    for (int i = 0; i < circle->count; i++)
        mesh->nodes[circle->middles[i]] =
            point_rotate((Point){circle->radius, 0}, (circle->angle[i] + circle->angle[i + 1]) / 2);
    return STATUS_OK;
}

Status model_trace_band(Builder *builder) {
    Band *band = &builder->model->band;
    band->period = 2 * PI / builder->spec->sector.count;
    band->sign = builder->spec->sector.sign;
    if (!builder->spec->band.node)
        return STATUS_OK;
    Curve stator, rotor;
    TRY(mark_curves(builder, &builder->model->mesh, builder->role, &stator, &rotor));
    TRY(trace_circle(builder, EDGE_STATOR_BAND, &stator, &band->stator));
    TRY(trace_circle(builder, EDGE_ROTOR_BAND, &rotor, &band->rotor));
    const bool inner_rotor = rotor.most_radius < stator.least_radius;
    band->stator.radius = inner_rotor ? stator.least_radius : stator.most_radius;
    band->rotor.radius = inner_rotor ? rotor.most_radius : rotor.least_radius;
    const double thickness = fabs(band->stator.radius - band->rotor.radius);
    TRY(make_round(builder, &stator, &band->stator, thickness));
    return make_round(builder, &rotor, &band->rotor, thickness);
}

/* Each body must keep to its own side of the band. */
static Status check_sides(Builder *builder) {
    const Model *model = builder->model;
    const Mesh *mesh = &model->mesh;
    const double stator = model->band.stator.radius, rotor = model->band.rotor.radius;
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int k = 0; k < 3; k++) {
            const Point corner = mesh->nodes[mesh->triangles[t][k]];
            const double across = (point_radius(corner) - stator) / (rotor - stator);
            if (model->turns[t] ? across > 1 - 1e-6 : across < 1e-6)
                continue;
            if (across > 0 && across < 1)
                return FAIL_MODEL(
                    builder,
                    "region '%s' reaches into the band near %s; the band must hold only air",
                    model_region_name(builder, t), model_where(builder, corner).text);
            return FAIL_MODEL(
                builder,
                "region '%s', near %s, is on the %s's side of the band but not connected to "
                "it; surfaces that touch must share their curves",
                model_region_name(builder, t), model_where(builder, corner).text,
                model->turns[t] ? "stator" : "rotor");
        }
    return STATUS_OK;
}

Status model_find_rotor(Builder *builder) {
    Model *model = builder->model;
    const Mesh *mesh = &model->mesh;
    NEW(builder->scope, model->turns, mesh->triangle_count);
    if (!model_has_band(model))
        return STATUS_OK;
    Partition bodies;
    TRY(model_connect_nodes(builder, &bodies));
    const int rotor = partition_find(&bodies, model->band.rotor.vertices[0], NULL);
    if (rotor == partition_find(&bodies, model->band.stator.vertices[0], NULL))
        return joined_across(builder, mesh->nodes[model->band.rotor.vertices[0]]);
    for (int t = 0; t < mesh->triangle_count; t++)
        model->turns[t] = partition_find(&bodies, mesh->triangles[t][0], NULL) == rotor;
    return check_sides(builder);
}
