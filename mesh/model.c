#include "mesh/model_steps.h"

#include <stdarg.h>
#include <stdio.h>

enum { FIRST_CIRCLE_POINTS = 72, MOST_CIRCLE_POINTS = 300 };

Where model_where(const Builder *builder, Point point) {
    Where where;
    const Case *spec = builder->spec;
    snprintf(where.text, sizeof where.text, "(%.5g, %.5g) %s", point.x / spec->metres,
             point.y / spec->metres, spec->unit_name);
    return where;
}

void model_explain(const Builder *builder, const char *format, ...) {
    char reason[1500];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    scope_explain(builder->scope, "%s: %s", builder->spec->geometry_file.path, reason);
}

/* The tagged triangles, less those between the band's curves, with their regions. */
static Status select_triangles(Builder *builder, const Drawing *drawing) {
    const int order = builder->spec->mesh.order;
    Model *model = builder->model;
    bool *keep, *in_band;
    Mesh whole;
    TRY(model_select_tagged(builder, drawing, &keep));
    const Status status = mesh_create(builder->scratch, drawing, keep, order, &whole);
    if (status != STATUS_OK)
        return status == STATUS_INPUT ? FAIL_MODEL(builder, "%s", scope_message(builder->scope))
                                      : status;
    TRY(model_find_band_triangles(builder, &whole, &in_band));
    NEW(builder->scope, model->region, whole.triangle_count);
    TRY(model_assign_regions(builder, &whole, in_band, model->region));

    Drawing view;
    for (int t = 0; t < whole.triangle_count; t++)
        keep[t] = !in_band[t];
    TRY(drawing_from_mesh(builder->scratch, &whole, &view));
    TRY(mesh_create(builder->scope, &view, keep, order, &model->mesh));
    return model_assign_regions(builder, &model->mesh, NULL, model->region);
}

static Status build(Builder *builder, const Drawing *drawing) {
    Model *model = builder->model;
    *model = (Model){0};
    TRY(scope_open(builder->scope, &builder->scratch));
    TRY(select_triangles(builder, drawing));
    model->knows_curves = drawing->triangles[0][3] >= 0;
    NEW(builder->scratch, builder->role, model->mesh.edge_count);
    TRY(model_check_size(builder));
    TRY(model_trace_band(builder));
    TRY(model_apply_boundaries(builder));
    TRY(model_check_triangles(builder));
    TRY(model_check_edges(builder, drawing));
    TRY(model_find_rotor(builder));
    TRY(model_check_anchored(builder));
    TRY(model_check_overlaps(builder));
    model_check_gap(builder);
    scope_close(builder->scratch);
    return STATUS_OK;
}

Status model_from_drawing(Scope *scope, const Case *spec, const Drawing *drawing, Model *model) {
    return build(&(Builder){.scope = scope, .spec = spec, .model = model}, drawing);
}

/* Chooses what may cure the flaw; false when nothing is left to try. */
static bool add_aid(MeshFlaw flaw, MeshingAid *aid) {
    if (flaw == FLAW_UNMATCHED_CUTS && !aid->match_cuts) {
        aid->match_cuts = true;
        return true;
    }
    aid->circle_points = aid->circle_points ? 2 * aid->circle_points : FIRST_CIRCLE_POINTS;
    return flaw == FLAW_INVERTED && aid->circle_points <= MOST_CIRCLE_POINTS;
}

Status model_load(Scope *scope, const Case *spec, Model *model) {
    for (MeshingAid aid = {0};;) {
        Builder builder = {.spec = spec, .model = model, .is_users = true};
        Scope *drawn;
        Drawing drawing;
        IncludedFiles included;
        TRY(scope_open(scope, &builder.scope));
        TRY(scope_open(scope, &drawn));
        TRY(gmsh_draw(builder.scope, drawn, spec, aid, &drawing, &included));
        const Status status = build(&builder, &drawing);
        scope_close(drawn);
        model->included = included;
        if (status == STATUS_OK && aid.circle_points > 0)
            scope_warn(scope,
                       "%s: its own element sizes gave inverted curved triangles, so it was "
                       "meshed with at least %d nodes round each circle",
                       spec->geometry_file.path, aid.circle_points);
        if (status == STATUS_OK || !text_ends_with(spec->geometry_file.path, ".geo") ||
            !add_aid(builder.flaw, &aid))
            return status;
        scope_close(builder.scope);
    }
}
