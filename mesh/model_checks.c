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

Status model_check_triangles(Builder *builder) {
    const Mesh *mesh = &builder->model->mesh;
    /* Straight triangles can be solved whatever their curves do, but not refined. */
    const bool needs_curves =
        mesh->order == 2 || (builder->is_users && builder->spec->mesh.estimate);
    bool has_warned = !builder->is_users;
    for (int t = 0; t < mesh->triangle_count; t++) {
        Triangle triangle = mesh_triangle(mesh, t), curved = {.node_count = 6};
        for (int k = 0; k < 6; k++)
            curved.nodes[k] = mesh->nodes[mesh->triangles[t][k]];
        if (triangle_is_valid(needs_curves ? &curved : &triangle)) {
            if (!needs_curves && !has_warned && !triangle_is_valid(&curved)) {
                has_warned = true;
                scope_warn(builder->scope,
                           "the mesh is too coarse to follow the curves of region '%s' near %s; "
                           "use smaller elements, or measure the error with --estimate",
                           model_region_name(builder, t),
                           model_where(builder, triangle.nodes[0]).text);
            }
            continue;
        }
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

/* An edge of the boundary that nothing continues across. */
typedef struct {
    int edge, from, to;
} OpenEdge;

/* Whether the edge from a to b runs back along the one from c to d, and its middle lies on it. */
static bool runs_back_along(Point a, Point b, Point c, Point d) {
    const Point middle = point_midway(a, b), along = {d.x - c.x, d.y - c.y};
    const double squared = along.x * along.x + along.y * along.y;
    const double t = (middle.x - c.x) * along.x + (middle.y - c.y) * along.y;
    if (t < 0 || t > squared)
        return false;
    const double length = sqrt(squared), own_length = point_distance(a, b);
    const double apart = fabs((middle.y - c.y) * along.x - (middle.x - c.x) * along.y) / length;
    return apart < 0.05 * fmax(length, own_length) &&
           (a.x - b.x) * along.x + (a.y - b.y) * along.y > 0.98 * length * own_length;
}

/* Finds two undeclared edges that lie together once one is turned by `angle`. */
static const OpenEdge *find_coincident(const Builder *builder, const OpenEdge *open, int count,
                                       double angle, const OpenEdge **other) {
    const Point *nodes = builder->model->mesh.nodes;
    for (int i = 0; i < count; i++) {
        if (builder->role[open[i].edge] != EDGE_PLAIN)
            continue;
        const Point a = point_rotate(nodes[open[i].from], angle),
                    b = point_rotate(nodes[open[i].to], angle);
        for (*other = open; *other < open + count; ++*other)
            if (builder->role[(*other)->edge] == EDGE_PLAIN &&
                runs_back_along(a, b, nodes[(*other)->from], nodes[(*other)->to]))
                return &open[i];
    }
    return NULL;
}

static const char *region_beside(const Builder *builder, const OpenEdge *edge) {
    return model_region_name(builder, builder->model->mesh.edge_triangles[edge->edge][0]);
}

static Status check_seams(Builder *builder, const OpenEdge *open, int count) {
    const Model *model = builder->model;
    const OpenEdge *other, *edge = find_coincident(builder, open, count, 0, &other);
    if (edge)
        return FAIL_MODEL(
            builder,
            "regions '%s' and '%s' touch near %s but share no nodes; build both on the same "
            "curves, or use Coherence or BooleanFragments",
            region_beside(builder, edge), region_beside(builder, other),
            model_where(builder, model->mesh.nodes[edge->from]).text);
    if (builder->spec->sector.count > 1)
        edge = find_coincident(builder, open, count, model->band.period, &other);
    if (!edge)
        return STATUS_OK;
    builder->flaw = FLAW_UNMATCHED_CUTS;
    return FAIL_MODEL(
        builder,
        "the nodes of the sector's two cuts do not match near %s; split both cuts at the same "
        "radii and give them one mesh with Periodic Curve",
        model_where(builder, model->mesh.nodes[edge->from]).text);
}

/* A closed run of open edges, followed across the cuts. */
typedef struct {
    double area, turn; /* the area is negative round a hole */
    const OpenEdge *unnamed;
} Loop;

static Status judge_loop(Builder *builder, const Loop *loop) {
    if (loop->area >= 0 || !loop->unnamed)
        return STATUS_OK;
    const Where where = model_where(builder, builder->model->mesh.nodes[loop->unnamed->from]);
    static const char advice[] = "Mesh it as a Physical Surface, or name its edge in boundaries";
    if (fabs(loop->turn) < 1e-3 || (model_has_band(builder->model) &&
                                    point_radius(builder->model->mesh.nodes[loop->unnamed->from]) >
                                        builder->model->band.stator.radius))
        return FAIL_MODEL(
            builder,
            "there is a hole beside region '%s' near %s, which would act as ideal iron. %s",
            region_beside(builder, loop->unnamed), where.text, advice);
    if (builder->is_users)
        scope_warn(builder->scope,
                   "%s: the hole round the axis, inside region '%s', acts as ideal iron. %s",
                   builder->spec->geometry_file.path, region_beside(builder, loop->unnamed),
                   advice);
    return STATUS_OK;
}

static Status check_holes(Builder *builder, const OpenEdge *open, int count) {
    const Model *model = builder->model;
    const Mesh *mesh = &model->mesh;
    Partition runs;
    Loop *loops;
    TRY(partition_create(builder->scratch, mesh->vertex_count + mesh->edge_count, &runs));
    NEW(builder->scratch, loops, mesh->vertex_count);
    for (int i = 0; i < count; i++)
        partition_join(&runs, open[i].from, open[i].to, 1);
    for (int i = 0; i < model->link_count; i++)
        partition_join(&runs, model->links[i].from, model->links[i].to, 1);
    for (int i = 0; i < count; i++) {
        Loop *loop = &loops[partition_find(&runs, open[i].from, NULL)];
        const Point a = mesh->nodes[open[i].from], b = mesh->nodes[open[i].to];
        loop->area += (a.x * b.y - a.y * b.x) / 2; /* a turn about the origin leaves this alone */
        loop->turn += point_turn(a, b);
        if (builder->role[open[i].edge] == EDGE_PLAIN)
            loop->unnamed = &open[i];
    }
    /* Periodic curves may be joined by any motion, which the sums above do not survive. */
    for (int i = 0; i < builder->periodic_link_count; i++)
        loops[partition_find(&runs, model->links[i].from, NULL)].unnamed = NULL;
    for (int v = 0; v < mesh->vertex_count; v++)
        TRY(judge_loop(builder, &loops[v]));
    return STATUS_OK;
}

static bool is_unnamed_and_open(const Builder *builder, int edge) {
    return builder->role[edge] == EDGE_PLAIN && builder->model->mesh.edge_triangles[edge][1] < 0;
}

static int count_ends_at(const Drawing *drawing, const MeshGroup *drawn, Point at) {
    int count = 0;
    for (int i = 0; i < 2 * drawn->count; i++)
        count += point_distance(drawing->nodes[drawn->members[i]], at) == 0;
    return count;
}

/* Gmsh saves no triangles for an untagged surface. If it lay at the outside, all that shows is a
 * boundary that leaves the mesh, where an unnamed edge takes over. */
static Status check_boundary_is_met(Builder *builder, const Drawing *drawing, const char *name) {
    const Mesh *mesh = &builder->model->mesh;
    const MeshGroup *curve = mesh_find_group(mesh, 1, name),
                    *drawn = groups_find(drawing->groups, drawing->group_count, 1, name);
    if (!curve || !drawn || drawn->count == curve->count)
        return STATUS_OK;
    int *ends;
    NEW(builder->scratch, ends, mesh->vertex_count);
    for (int i = 0; i < 2 * curve->count; i++)
        ends[mesh->edges[curve->members[i / 2]][i % 2]]++;
    for (int e = 0; e < mesh->edge_count; e++)
        for (int k = 0; k < 2 && is_unnamed_and_open(builder, e); k++) {
            const int vertex = mesh->edges[e][k];
            if (ends[vertex] == 1 && count_ends_at(drawing, drawn, mesh->nodes[vertex]) > 1)
                return FAIL_MODEL(builder,
                                  "boundary '%s' leaves the mesh at %s, so a surface is missing "
                                  "beside region '%s', and would act as ideal iron. Mesh it as a "
                                  "Physical Surface, or name its edge in boundaries",
                                  name, model_where(builder, mesh->nodes[vertex]).text,
                                  model_region_name(builder, mesh->edge_triangles[e][0]));
        }
    return STATUS_OK;
}

Status model_check_edges(Builder *builder, const Drawing *drawing) {
    const Mesh *mesh = &builder->model->mesh;
    OpenEdge *open;
    int count = 0;
    NEW(builder->scratch, open, mesh->edge_count);
    for (int e = 0; e < mesh->edge_count; e++)
        if (mesh->edge_triangles[e][1] < 0 &&
            (builder->role[e] == EDGE_PLAIN || builder->role[e] == EDGE_DECLARED)) {
            open[count].edge = e;
            mesh_edge_ends(mesh, e, &open[count].from, &open[count].to);
            count++;
        }
    TRY(check_seams(builder, open, count));
    TRY(check_holes(builder, open, count));
    for (int i = 0; i < builder->spec->condition_count && builder->is_users; i++)
        if (!builder->spec->conditions[i].natural)
            TRY(check_boundary_is_met(builder, drawing, builder->spec->conditions[i].node->key));
    return STATUS_OK;
}

static bool holds(const Mesh *mesh, int triangle, Point point) {
    for (int k = 0; k < 3; k++) {
        const Point a = mesh->nodes[mesh->triangles[triangle][k]],
                    b = mesh->nodes[mesh->triangles[triangle][(k + 1) % 3]];
        if ((b.x - a.x) * (point.y - a.y) < (b.y - a.y) * (point.x - a.x))
            return false;
    }
    return true;
}

/* A surface drawn over another has open edges that nobody named, and those are few. */
Status model_check_overlaps(Builder *builder) {
    const Mesh *mesh = &builder->model->mesh;
    for (int e = 0; e < mesh->edge_count && builder->is_users; e++) {
        if (!is_unnamed_and_open(builder, e))
            continue;
        const int own = mesh->edge_triangles[e][0];
        Triangle straight = mesh_triangle(mesh, own);
        straight.node_count = 3;
        const Point centre = triangle_centre(&straight);
        for (int t = 0; t < mesh->triangle_count; t++)
            if (t != own && holds(mesh, t, centre))
                return FAIL_MODEL(builder,
                                  "regions '%s' and '%s' overlap near %s; cut one out of the other",
                                  model_region_name(builder, own), model_region_name(builder, t),
                                  model_where(builder, centre).text);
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
