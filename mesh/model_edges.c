/* Finds the mistakes that leave the mesh with an open edge: seams, holes and overlaps. */
#include "mesh/model_steps.h"

#include <math.h>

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
    NEW(builder->scratch, loops, mesh->vertex_count + mesh->edge_count);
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
