/* Fixes potentials on boundaries, and links the nodes of a sector's cuts and of periodic curves. */
#include "core/constants.h"
#include "mesh/model_steps.h"

#include <math.h>

/* Two edges match when their ends agree to this fraction of their length. */
static const double MATCH = 0.02;

typedef struct {
    int edge, from, to; /* its triangle lies on the left */
} DirectedEdge;

typedef struct {
    DirectedEdge *edges;
    int count;
} EdgeList;

/* A turn about the origin, then a shift. */
typedef struct {
    double cosine, sine;
    Point shift;
} Motion;

static Point move(Motion motion, Point point) {
    return (Point){motion.cosine * point.x - motion.sine * point.y + motion.shift.x,
                   motion.sine * point.x + motion.cosine * point.y + motion.shift.y};
}

static Status fix_node(Builder *builder, const BoundarySpec *condition, int node) {
    Model *model = builder->model;
    const Point at = model->mesh.nodes[node];
    if (condition->natural || node >= mesh_node_count(&model->mesh))
        return STATUS_OK;
    RESIZE(builder->scope, model->fixed, model->fixed_count + 1);
    model->fixed[model->fixed_count++] =
        (FixedNode){node, condition->potential + condition->per_x * at.x + condition->per_y * at.y};
    return STATUS_OK;
}

static Status apply_condition(Builder *builder, const BoundarySpec *condition) {
    const Mesh *mesh = &builder->model->mesh;
    const char *name = condition->node->key;
    const MeshGroup *group = mesh_find_group(mesh, 0, name);
    if (!group || mesh_find_group(mesh, 1, name))
        TRY(model_need_group(builder, mesh, condition->node, 1, name, &group));
    if (group->count == 0 && !condition->natural)
        return FAIL_AT(builder->scope, condition->node,
                       "lies on no meshed surface; embed it in one");
    for (int i = 0; i < group->count; i++) {
        const int member = group->members[i];
        if (group->dimension == 0) {
            TRY(fix_node(builder, condition, member));
            continue;
        }
        if (builder->role[member] == EDGE_STATOR_BAND || builder->role[member] == EDGE_ROTOR_BAND)
            return FAIL_AT(builder->scope, condition->node,
                           "includes a curve of the band, so no flux could cross the gap");
        builder->role[member] = EDGE_DECLARED;
        TRY(fix_node(builder, condition, mesh->edges[member][0]));
        TRY(fix_node(builder, condition, mesh->edges[member][1]));
        TRY(fix_node(builder, condition, mesh->vertex_count + member));
    }
    return STATUS_OK;
}

/* The edges of a curve, or with NULL every boundary edge apart from the band's. */
static Status list_edges(Builder *builder, const MeshGroup *curve, EdgeList *list) {
    const Mesh *mesh = &builder->model->mesh;
    const int candidates = curve ? curve->count : mesh->edge_count;
    NEW(builder->scratch, list->edges, candidates);
    list->count = 0;
    for (int i = 0; i < candidates; i++) {
        DirectedEdge edge = {.edge = curve ? curve->members[i] : i};
        const EdgeRole role = builder->role[edge.edge];
        if (!curve &&
            (mesh->edge_triangles[i][1] >= 0 || (role != EDGE_PLAIN && role != EDGE_DECLARED)))
            continue;
        mesh_edge_ends(mesh, edge.edge, &edge.from, &edge.to);
        list->edges[list->count++] = edge;
    }
    return STATUS_OK;
}

/* The edge of the list onto which the motion takes `edge`. Their triangles must then lie on
 * opposite sides, so the two run opposite ways. */
static const DirectedEdge *find_image(const Mesh *mesh, DirectedEdge edge, Motion motion,
                                      EdgeList list) {
    const Point from = move(motion, mesh->nodes[edge.from]),
                to = move(motion, mesh->nodes[edge.to]);
    const double tolerance = MATCH * point_distance(from, to);
    for (int i = 0; i < list.count; i++)
        if (fabs(mesh->nodes[list.edges[i].to].x - from.x) < tolerance &&
            point_distance(mesh->nodes[list.edges[i].to], from) < tolerance &&
            point_distance(mesh->nodes[list.edges[i].from], to) < tolerance)
            return &list.edges[i];
    return NULL;
}

static Status link_edges(Builder *builder, DirectedEdge edge, DirectedEdge image, int sign) {
    Model *model = builder->model;
    const int first_middle = model->mesh.vertex_count;
    RESIZE(builder->scope, model->links, model->link_count + 3);
    model->links[model->link_count++] = (NodeLink){edge.from, image.to, sign};
    model->links[model->link_count++] = (NodeLink){edge.to, image.from, sign};
    if (model->mesh.order == 2)
        model->links[model->link_count++] =
            (NodeLink){first_middle + edge.edge, first_middle + image.edge, sign};
    builder->role[edge.edge] = builder->role[image.edge] = EDGE_PAIRED;
    return STATUS_OK;
}

/* Links every edge of `first` that has an image in `second`. */
static Status link_lists(Builder *builder, EdgeList first, EdgeList second, Motion motion,
                         int sign) {
    for (int i = 0; i < first.count; i++) {
        const DirectedEdge *image =
            find_image(&builder->model->mesh, first.edges[i], motion, second);
        if (image)
            TRY(link_edges(builder, first.edges[i], *image, sign));
    }
    return STATUS_OK;
}

/* The motion that lays one edge, reversed, along another. */
static Motion motion_between(const Mesh *mesh, DirectedEdge edge, DirectedEdge image) {
    const Point a = mesh->nodes[edge.from], b = mesh->nodes[edge.to];
    const Point c = mesh->nodes[image.to], d = mesh->nodes[image.from];
    const double angle = point_turn((Point){b.x - a.x, b.y - a.y}, (Point){d.x - c.x, d.y - c.y});
    const Point turned = point_rotate(a, angle);
    return (Motion){cos(angle), sin(angle), {c.x - turned.x, c.y - turned.y}};
}

static bool takes_all(const Mesh *mesh, EdgeList first, EdgeList second, Motion motion) {
    for (int i = 0; i < first.count; i++)
        if (!find_image(mesh, first.edges[i], motion, second))
            return false;
    return true;
}

/* Puts a curve's edges in order from its first end. `is_open` is false if they are not one open
 * chain. */
static Status put_in_order(Builder *builder, EdgeList *list, bool *is_open) {
    DirectedEdge *ordered;
    int *leaving, next = 0; /* edges, counted from 1 */
    bool *is_reached;
    NEW(builder->scratch, leaving, builder->model->mesh.vertex_count);
    NEW(builder->scratch, is_reached, builder->model->mesh.vertex_count);
    NEW(builder->scratch, ordered, list->count);
    for (int i = 0; i < list->count; i++) {
        leaving[list->edges[i].from] = i + 1;
        is_reached[list->edges[i].to] = true;
    }
    for (int i = 0; i < list->count; i++)
        if (!is_reached[list->edges[i].from])
            next = i + 1;
    int count = 0;
    for (; next && count < list->count; next = leaving[list->edges[next - 1].to])
        ordered[count++] = list->edges[next - 1];
    *is_open = count > 0 && count == list->count && !next;
    list->edges = ordered;
    return STATUS_OK;
}

static double chord(const Mesh *mesh, DirectedEdge edge) {
    return point_distance(mesh->nodes[edge.from], mesh->nodes[edge.to]);
}

/* Links two open curves that are meshed in proportion, running opposite ways round the mesh. This
 * joins the halves of two discs, one of which stands for open space. */
static Status link_in_order(Builder *builder, EdgeList lists[2], int sign, bool *linked) {
    const Mesh *mesh = &builder->model->mesh;
    const int last = lists[0].count - 1;
    *linked = lists[0].count == lists[1].count;
    for (int k = 0; k < 2 && *linked; k++)
        TRY(put_in_order(builder, &lists[k], linked));
    const DirectedEdge *edges = lists[0].edges, *images = lists[1].edges;
    for (int i = 1; i <= last && *linked; i++)
        *linked = fabs(chord(mesh, edges[i]) * chord(mesh, images[last]) /
                           (chord(mesh, edges[0]) * chord(mesh, images[last - i])) -
                       1) < MATCH;
    for (int i = 0; i <= last && *linked; i++)
        TRY(link_edges(builder, edges[i], images[last - i], sign));
    return STATUS_OK;
}

static Status link_periodic(Builder *builder, const PeriodicSpec *pair) {
    const Mesh *mesh = &builder->model->mesh;
    EdgeList lists[2];
    for (int k = 0; k < 2; k++) {
        const MeshGroup *curve;
        TRY(model_need_group(builder, mesh, pair->node, 1, pair->curves.values[k], &curve));
        TRY(list_edges(builder, curve, &lists[k]));
    }
    for (int i = 0; i < lists[1].count && lists[0].count == lists[1].count; i++) {
        const Motion motion = motion_between(mesh, lists[0].edges[0], lists[1].edges[i]);
        if (takes_all(mesh, lists[0], lists[1], motion))
            return link_lists(builder, lists[0], lists[1], motion, pair->sign);
    }
    bool linked;
    TRY(link_in_order(builder, lists, pair->sign, &linked));
    if (linked)
        return STATUS_OK;
    return FAIL_AT(builder->scope, pair->node,
                   "the nodes of '%s' and '%s' do not match; give the curves "
                   "the same mesh with Periodic Curve or Transfinite Curve",
                   pair->curves.values[0], pair->curves.values[1]);
}

/* An edge that the case calls natural is not a cut, even where it lies on one. */
static Status drop_natural(Builder *builder, EdgeList *list) {
    const Case *spec = builder->spec;
    const Mesh *mesh = &builder->model->mesh;
    bool *is_natural;
    NEW(builder->scratch, is_natural, mesh->edge_count);
    for (int c = 0; c < spec->condition_count; c++) {
        const MeshGroup *curve = mesh_find_group(mesh, 1, spec->conditions[c].node->key);
        for (int i = 0; curve && spec->conditions[c].natural && i < curve->count; i++)
            is_natural[curve->members[i]] = true;
    }
    int kept = 0;
    for (int i = 0; i < list->count; i++)
        if (!is_natural[list->edges[i].edge])
            list->edges[kept++] = list->edges[i];
    list->count = kept;
    return STATUS_OK;
}

static Status link_cuts(Builder *builder) {
    Model *model = builder->model;
    const SectorSpec *sector = &builder->spec->sector;
    const Motion turn = {cos(model->band.period), sin(model->band.period), {0, 0}};
    EdgeList boundary;
    TRY(list_edges(builder, NULL, &boundary));
    TRY(drop_natural(builder, &boundary));
    TRY(link_lists(builder, boundary, boundary, turn, sector->sign));
    if (model->link_count > 0)
        return STATUS_OK;
    builder->flaw = FLAW_UNMATCHED_CUTS;
    return FAIL_AT(builder->scope, sector->node,
                   "no two edges of the mesh lie %g° apart about the origin; check "
                   "count, and give the cuts the same nodes with Periodic Curve",
                   360.0 / sector->count);
}

Status model_apply_boundaries(Builder *builder) {
    const Case *spec = builder->spec;
    const PeriodicSpec *pairs = spec->periodic.values;
    for (int i = 0; i < spec->condition_count; i++)
        TRY(apply_condition(builder, &spec->conditions[i]));
    for (int i = 0; i < spec->periodic.count; i++)
        TRY(link_periodic(builder, &pairs[i]));
    builder->periodic_link_count = builder->model->link_count;
    return spec->sector.count > 1 ? link_cuts(builder) : STATUS_OK;
}

Status model_connect_nodes(Builder *builder, Partition *parts) {
    const Model *model = builder->model;
    const Mesh *mesh = &model->mesh;
    TRY(partition_create(builder->scratch, mesh->vertex_count + mesh->edge_count, parts));
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int k = 1; k < 6; k++)
            partition_join(parts, mesh->triangles[t][0], mesh->triangles[t][k], 1);
    for (int i = 0; i < model->link_count; i++)
        partition_join(parts, model->links[i].from, model->links[i].to, model->links[i].sign);
    return STATUS_OK;
}
