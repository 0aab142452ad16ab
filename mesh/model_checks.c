/* Catches the mistakes in a drawing that would still solve, and give a wrong answer. */
#include "core/constants.h"
#include "mesh/model_steps.h"

#include <math.h>

static const double SMALLEST_MODEL = 1e-3, LARGEST_MODEL = 30; /* m */
/* Band edges longer than this many gaps cannot follow the field at a pole's corner. */
static const double COARSE_BAND = 8;

Status model_check_size(Builder *builder) {
    const Case *spec = builder->spec;
    Model *model = builder->model;
    Point low = model->mesh.nodes[0], high = low;
    double radius = 0;
    for (int v = 0; v < model->mesh.vertex_count; v++) {
        const Point node = model->mesh.nodes[v];
        low = (Point){fmin(low.x, node.x), fmin(low.y, node.y)};
        high = (Point){fmax(high.x, node.x), fmax(high.y, node.y)};
        radius = fmax(radius, point_radius(node));
    }
    model->extent = spec->band.node ? 2 * radius : fmax(high.x - low.x, high.y - low.y);
    if (spec->mesh.check_size && (model->extent < SMALLEST_MODEL || model->extent > LARGEST_MODEL))
        return FAIL_AT(
            builder->scope, node_find(spec->node, "unit"),
            "in %s the model is %.4g m across, so the unit is probably wrong; if it is right, set "
            "mesh.check_size to false",
            spec->unit_name, model->extent);
    return STATUS_OK;
}

static Triangle curved_triangle(const Mesh *mesh, int t) {
    Triangle curved = {.node_count = 6};
    for (int k = 0; k < 6; k++)
        curved.nodes[k] = mesh->nodes[mesh->triangles[t][k]];
    return curved;
}

static void warn_of_chords(const Builder *builder) {
    for (int t = 0; t < builder->model->mesh.triangle_count; t++) {
        const Triangle curved = curved_triangle(&builder->model->mesh, t);
        if (triangle_is_valid(&curved))
            continue;
        scope_warn(builder->scope,
                   "the mesh is too coarse to follow the curves of region '%s' near %s; "
                   "use smaller elements, or measure the error with --estimate",
                   model_region_name(builder, t), model_where(builder, curved.nodes[0]).text);
        return;
    }
}

Status model_check_triangles(Builder *builder) {
    const Mesh *mesh = &builder->model->mesh;
    /* Straight triangles can be solved whatever their curves do, but not refined. */
    const bool needs_curves =
        mesh->order == 2 || (builder->is_users && builder->spec->mesh.estimate);
    if (!needs_curves && builder->is_users)
        warn_of_chords(builder);
    for (int t = 0; t < mesh->triangle_count; t++) {
        Triangle triangle = needs_curves ? curved_triangle(mesh, t) : mesh_triangle(mesh, t);
        if (triangle_is_valid(&triangle))
            continue;
        triangle.node_count = 3;
        const bool is_flat = !triangle_is_valid(&triangle);
        builder->flaw = FLAW_INVERTED;
        return FAIL_MODEL(builder, "a %s in region '%s' near %s; use smaller elements there",
                          is_flat ? "triangle is flat or inverted" : "curved triangle is inverted",
                          model_region_name(builder, t),
                          model_where(builder, triangle.nodes[0]).text);
    }
    return STATUS_OK;
}

/* A part is anchored by a fixed potential, or by being opposite to itself across a cut. */
Status model_check_anchored(Builder *builder) {
    const Model *model = builder->model;
    Partition parts;
    TRY(model_connect_nodes(builder, &parts));
    if (model_has_band(model))
        partition_join(&parts, model->band.stator.vertices[0], model->band.rotor.vertices[0], 1);
    for (int i = 0; i < model->fixed_count; i++)
        partition_join(&parts, model->fixed[i].node, model->fixed[i].node, -1);
    for (int t = 0; t < model->mesh.triangle_count; t++)
        if (!parts.is_zero[partition_find(&parts, model->mesh.triangles[t][0], NULL)])
            return FAIL_MODEL(
                builder, "no boundary fixes the potential of the part that holds region '%s'; %s",
                model_region_name(builder, t),
                model->fixed_count
                    ? "it shares no nodes with the rest, so cut it out of the surface around it"
                    : "name the outer curve, as in boundaries: {outer: zero}");
    return STATUS_OK;
}

static double measure_gap(const Builder *builder) {
    const Model *model = builder->model;
    const BandCircle *circles[2] = {&model->band.stator, &model->band.rotor};
    double clearance[2] = {INFINITY, INFINITY};
    for (int t = 0; t < model->mesh.triangle_count; t++) {
        if (region_is_air(builder->spec, model->region[t]))
            continue;
        const int body = model->turns[t];
        for (int k = 0; k < 3; k++)
            clearance[body] = fmin(
                clearance[body], fabs(point_radius(model->mesh.nodes[model->mesh.triangles[t][k]]) -
                                      circles[body]->radius));
    }
    const double gap = clearance[0] + clearance[1] + fabs(circles[0]->radius - circles[1]->radius);
    return isfinite(gap) ? gap : 0;
}

void model_check_gap(Builder *builder) {
    const Case *spec = builder->spec;
    Model *model = builder->model;
    if (builder->is_users && spec->mesh.check_size && spec->depth > 200 * model->extent)
        scope_warn(builder->scope, "the depth, %g m, is %.0f times the model's width; is it in %s?",
                   spec->depth, spec->depth / model->extent, spec->unit_name);
    if (!model_has_band(model))
        return;
    model->gap = measure_gap(builder);
    const int edges = min_int(model->band.stator.count, model->band.rotor.count);
    const double spacing = model->band.period * model->band.stator.radius / edges;
    if (builder->is_users && model->gap > 0 &&
        spacing > COARSE_BAND * model->gap * model->mesh.order / 2)
        scope_warn(builder->scope,
                   "the mesh is coarse: the band's edges are %.0f times as long as the gap. "
                   "Measure the error with --estimate, or refine with --accuracy 1%%",
                   spacing / model->gap);
}
