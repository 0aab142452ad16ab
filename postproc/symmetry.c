#include "postproc/symmetry.h"

#include "core/constants.h"

#include <math.h>
#include <string.h>

enum { OUTSIDE = -1 };
enum { NODE_FIXED = 1, NODE_LINKED = 2 };

/* Shapes that differ by less than this part of the band's radius are the same. */
static const double RESOLUTION = 2e-6;
static const double SAME_SOURCE = 1e-6;
static const double CORNER = 0.8; /* rad; an outline that bends less is taken for a curve */

/* What lies at a point. The sources are in polar axes, so that turning does not change them. */
typedef struct {
    int substance;
    bool is_held; /* its triangle touches a prescribed potential */
    double current_density;
    Point magnet;
} Content;

typedef struct {
    Point at;
    Content content;
    bool is_beside_fixed_edge;
} Probe;

struct Symmetry {
    const ResultLayout *layout;
    const RegionSpec *regions;
    Locator locator;
    int *substance; /* of each region: the first region that is magnetically the same */
    int *node_flags;
    Probe *probes;
    int probe_count;
    bool has_applied_field; /* a prescribed potential other than zero */
    bool has_open_cut;      /* a side of the sector that is not joined to the next */
};

static bool same_number(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static bool is_like_air(const MaterialSpec *material) {
    return !material ||
           (!material->bh && material->mu_r == 1 && isnan(material->br) && isnan(material->hc));
}

static bool same_material(const MaterialSpec *a, const MaterialSpec *b) {
    if (is_like_air(a) || is_like_air(b))
        return is_like_air(a) && is_like_air(b);
    const size_t size = a->bh_file.size;
    return a == b || (same_number(a->mu_r, b->mu_r) && same_number(a->br, b->br) &&
                      same_number(a->hc, b->hc) && a->fill == b->fill && size == b->bh_file.size &&
                      a->columns.count + b->columns.count + a->units.count + b->units.count == 0 &&
                      (size == 0 || memcmp(a->bh_file.bytes, b->bh_file.bytes, size) == 0));
}

static Status classify_regions(Scope *scope, const Case *spec, Symmetry *symmetry) {
    const ResultMesh *mesh = &symmetry->layout->mesh;
    const RegionSpec *regions = symmetry->regions;
    NEW(scope, symmetry->substance, mesh->region_count);
    for (int r = 0; r < mesh->region_count; r++) {
        int like = 0;
        while (like < r && (mesh->region_kind[like] != mesh->region_kind[r] ||
                            !same_material(case_material(spec, &regions[like]),
                                           case_material(spec, &regions[r]))))
            like++;
        symmetry->substance[r] = like;
    }
    return STATUS_OK;
}

static bool is_held(const Symmetry *symmetry, int triangle) {
    const ResultMesh *mesh = &symmetry->layout->mesh;
    const int *nodes = &mesh->triangles[triangle * mesh->nodes_per_triangle];
    const int *flags = symmetry->node_flags;
    return (flags[nodes[0]] | flags[nodes[1]] | flags[nodes[2]]) & NODE_FIXED;
}

static Content content_at(const Symmetry *symmetry, Point point) {
    const ResultLayout *layout = symmetry->layout;
    const Location at = locator_find_in_sectors(&symmetry->locator, layout->sector_count, point);
    if (at.triangle < 0)
        return (Content){.substance = OUTSIDE};
    const int r = layout->mesh.region[at.triangle], sign = at.sector % 2 ? layout->sector_sign : 1;
    const RegionSpec *region = &symmetry->regions[r];
    Content content = {.substance = symmetry->substance[r],
                       .is_held = is_held(symmetry, at.triangle)};
    if (!isnan(region->current_density))
        content.current_density = sign * region->current_density;
    if (region->magnetisation) {
        const Point drawn = point_rotate(point, -2 * PI * at.sector / layout->sector_count);
        content.magnet =
            point_rotate((Point){sign, 0}, region->direction * DEGREE +
                                               (region->twist - 1) * atan2(drawn.y, drawn.x));
    }
    return content;
}

static Status mark_nodes(Scope *scope, const Case *spec, const Model *model, Body body,
                         Symmetry *symmetry) {
    NEW(scope, symmetry->node_flags, symmetry->layout->mesh.node_count);
    for (const BoundarySpec *edge = spec->conditions;
         edge && edge < spec->conditions + spec->condition_count; edge++)
        if (!edge->natural && (edge->potential != 0 || edge->per_x != 0 || edge->per_y != 0))
            symmetry->has_applied_field = true;
    const int vertices = model ? model->mesh.vertex_count : 0;
    for (int i = 0; model && i < model->fixed_count; i++)
        if (model->fixed[i].node < vertices)
            symmetry->node_flags[model->fixed[i].node] |= NODE_FIXED;
    for (int i = 0; model && i < model->link_count; i++)
        if (model->links[i].from < vertices && model->links[i].to < vertices) {
            symmetry->node_flags[model->links[i].from] |= NODE_LINKED;
            symmetry->node_flags[model->links[i].to] |= NODE_LINKED;
        }
    /* An applied field belongs to the stator, unless the rotor has an edge that could carry it. */
    bool has_fixed_edge = false;
    for (int t = 0; t < symmetry->layout->mesh.triangle_count; t++)
        has_fixed_edge |= symmetry->layout->mesh.rotor[t] == body && is_held(symmetry, t);
    symmetry->has_applied_field &= body == BODY_STATOR || has_fixed_edge;
    return STATUS_OK;
}

/* A stored mesh has no edges, so they are found again from its corners. */
static Status connect(Scope *scope, const ResultMesh *stored, Mesh *mesh) {
    *mesh = (Mesh){.order = 1,
                   .vertex_count = stored->node_count,
                   .triangle_count = stored->triangle_count,
                   .surface = stored->region};
    NEW(scope, mesh->nodes, mesh->vertex_count);
    NEW(scope, mesh->triangles, mesh->triangle_count);
    memcpy(mesh->nodes, stored->nodes, (size_t)mesh->vertex_count * sizeof *mesh->nodes);
    for (int t = 0; t < mesh->triangle_count; t++)
        memcpy(mesh->triangles[t], &stored->triangles[t * stored->nodes_per_triangle],
               3 * sizeof(int));
    return mesh_connect(scope, mesh);
}

static bool is_outline(const Symmetry *symmetry, const Mesh *mesh, Body body, int edge) {
    const ResultMesh *stored = &symmetry->layout->mesh;
    const int *sides = mesh->edge_triangles[edge];
    return stored->rotor[sides[0]] == body &&
           (sides[1] < 0 || stored->region[sides[0]] != stored->region[sides[1]]);
}

/* The angle that each outline edge would span on the curve that it stands for: the least by which
 * the outline bends at its ends, corners aside. */
static Status find_bends(Scope *scope, const Symmetry *symmetry, const Mesh *mesh, Body body,
                         double **bends) {
    int *last, *before; /* for each vertex, a list of the ends (2 edge + 0 or 1) that meet there */
    NEW(scope, last, mesh->vertex_count);
    NEW(scope, before, 2 * mesh->edge_count);
    NEW(scope, *bends, mesh->edge_count);
    for (int edge = 0; edge < mesh->edge_count; edge++)
        (*bends)[edge] = CORNER;
    for (int end = 0; end < 2 * mesh->edge_count; end++) {
        if (!is_outline(symmetry, mesh, body, end / 2))
            continue;
        const int vertex = mesh->edges[end / 2][end % 2];
        const Point at = mesh->nodes[vertex], to = mesh->nodes[mesh->edges[end / 2][1 - end % 2]];
        before[end] = last[vertex] - 1;
        last[vertex] = end + 1;
        for (int other = before[end]; other >= 0; other = before[other]) {
            const Point from = mesh->nodes[mesh->edges[other / 2][1 - other % 2]];
            const double bend = fabs(point_turn((Point){at.x - from.x, at.y - from.y},
                                                (Point){to.x - at.x, to.y - at.y}));
            (*bends)[end / 2] = fmin((*bends)[end / 2], bend);
            (*bends)[other / 2] = fmin((*bends)[other / 2], bend);
        }
    }
    return STATUS_OK;
}

/* The probes stand clear of the error with which an edge follows its curve: bend/8 of its length
 * for a chord, and bend³/512 for a parabola. The margins let its image be twice as long. */
static void add_probes(Symmetry *symmetry, const Mesh *mesh, int edge, double bend,
                       bool has_model) {
    const ResultMesh *stored = &symmetry->layout->mesh;
    const int t = mesh->edge_triangles[edge][0];
    int k = 0;
    while (mesh->triangles[t][3 + k] != mesh->vertex_count + edge)
        k++;
    const Triangle triangle = result_mesh_triangle(stored, t);
    const Point from = triangle.nodes[k], to = triangle.nodes[(k + 1) % 3];
    const bool is_curved = triangle.node_count == 6;
    const Point middle = is_curved ? triangle.nodes[3 + k] : point_midway(from, to);
    const double clearance = fmin(is_curved ? bend * bend * bend / 16 : 0.75 * bend, 0.15) +
                             RESOLUTION * symmetry->layout->radius / point_distance(from, to);
    const int *flags = symmetry->node_flags, *ends = mesh->edges[edge];
    for (int side = -1; side <= 1; side += 2) {
        const Point at = {middle.x + side * clearance * (to.y - from.y),
                          middle.y - side * clearance * (to.x - from.x)};
        const Content content = content_at(symmetry, at);
        symmetry->probes[symmetry->probe_count++] =
            (Probe){at, content, content.is_held && flags[ends[0]] & flags[ends[1]] & NODE_FIXED};
        if (has_model && side > 0 && mesh->edge_triangles[edge][1] < 0 &&
            content.substance != OUTSIDE && !((flags[ends[0]] | flags[ends[1]]) & NODE_LINKED))
            symmetry->has_open_cut = true;
    }
}

/* Chords hide from those probes any shift under several times their sag. But the vertices lie on
 * the curve, and chords never leave its hollow side, so a probe can stand just outside each bend.
 */
static Status add_vertex_probes(Scope *scratch, Symmetry *symmetry, const Mesh *mesh, Body body) {
    static const double LEAST_BEND = 1e-3;
    int *degree, (*neighbours)[2];
    NEW(scratch, degree, mesh->vertex_count);
    NEW(scratch, neighbours, mesh->vertex_count);
    for (int edge = 0; edge < mesh->edge_count; edge++)
        for (int k = 0; k < 2 && is_outline(symmetry, mesh, body, edge); k++) {
            const int vertex = mesh->edges[edge][k];
            neighbours[vertex][degree[vertex] % 2] = mesh->edges[edge][1 - k];
            degree[vertex] += mesh->edge_triangles[edge][1] < 0 ? 3 : 1; /* interfaces only */
        }
    for (int vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (degree[vertex] != 2)
            continue;
        const Point at = mesh->nodes[vertex], from = mesh->nodes[neighbours[vertex][0]],
                    to = mesh->nodes[neighbours[vertex][1]];
        const double bend =
            point_turn((Point){at.x - from.x, at.y - from.y}, (Point){to.x - at.x, to.y - at.y});
        if (fabs(bend) < LEAST_BEND || fabs(bend) > CORNER)
            continue;
        const double clearance =
            bend * bend * bend / 32 +
            copysign(RESOLUTION * symmetry->layout->radius / point_distance(from, to), bend);
        const Point outside = {at.x + clearance * (to.y - from.y),
                               at.y - clearance * (to.x - from.x)};
        symmetry->probes[symmetry->probe_count++] =
            (Probe){outside, content_at(symmetry, outside), false};
    }
    return STATUS_OK;
}

Status symmetry_create(Scope *scope, const ResultLayout *layout, const Case *spec,
                       const Model *model, Body body, Symmetry **created) {
    if (spec->regions.count != layout->mesh.region_count)
        return FAIL(scope, STATUS_INPUT, "the stored case and mesh have different regions");
    NEW(scope, *created, 1);
    Symmetry *symmetry = *created;
    *symmetry = (Symmetry){.layout = layout, .regions = spec->regions.values};
    TRY(locator_create(scope, &layout->mesh, body, &symmetry->locator));
    TRY(classify_regions(scope, spec, symmetry));
    TRY(mark_nodes(scope, spec, model, body, symmetry));

    Scope *scratch;
    Mesh mesh;
    double *bends;
    TRY(scope_open(scope, &scratch));
    TRY(connect(scratch, &layout->mesh, &mesh));
    TRY(find_bends(scratch, symmetry, &mesh, body, &bends));
    NEW(scope, symmetry->probes, 2 * mesh.edge_count + mesh.vertex_count);
    for (int edge = 0; edge < mesh.edge_count; edge++)
        if (is_outline(symmetry, &mesh, body, edge))
            add_probes(symmetry, &mesh, edge, bends[edge], model != NULL);
    if (layout->mesh.nodes_per_triangle == 3)
        TRY(add_vertex_probes(scratch, symmetry, &mesh, body));
    scope_close(scratch);
    return STATUS_OK;
}

static bool has_sources(const Content *image, const Content *content, int sign) {
    const Point magnet = {sign * content->magnet.x, sign * content->magnet.y};
    return point_distance(image->magnet, magnet) <= SAME_SOURCE &&
           fabs(image->current_density - sign * content->current_density) <=
               SAME_SOURCE * fabs(content->current_density);
}

static bool is_multiple(double degrees, double step) {
    return fabs(remainder(degrees, step)) < 1e-7;
}

int symmetry_signs(const Symmetry *symmetry, double degrees) {
    if ((symmetry->has_applied_field && !is_multiple(degrees, 360)) ||
        (symmetry->has_open_cut && !is_multiple(degrees, 360.0 / symmetry->layout->sector_count)))
        return 0;
    int signs = symmetry->has_applied_field ? SIGN_SAME : SIGN_EITHER;
    for (int i = 0; i < symmetry->probe_count && signs; i++) {
        const Probe *probe = &symmetry->probes[i];
        const Content image = is_multiple(degrees, 360)
                                  ? probe->content
                                  : content_at(symmetry, point_rotate(probe->at, degrees * DEGREE));
        if (image.substance != probe->content.substance ||
            (probe->is_beside_fixed_edge && !image.is_held))
            return 0;
        signs &= (has_sources(&image, &probe->content, 1) ? SIGN_SAME : 0) |
                 (has_sources(&image, &probe->content, -1) ? SIGN_OPPOSITE : 0);
    }
    return signs;
}

int symmetry_nearest_signs(const Symmetry *symmetry, double degrees) {
    double agreement = 0;
    for (const Probe *probe = symmetry->probes; probe < symmetry->probes + symmetry->probe_count;
         probe++) {
        const Content *content = &probe->content;
        if (point_radius(content->magnet) == 0 && content->current_density == 0)
            continue;
        const Content image = content_at(symmetry, point_rotate(probe->at, degrees * DEGREE));
        const double currents = image.current_density * content->current_density;
        agreement += image.magnet.x * content->magnet.x + image.magnet.y * content->magnet.y +
                     (currents > 0) - (currents < 0);
    }
    return agreement == 0 ? SIGN_EITHER : agreement > 0 ? SIGN_SAME : SIGN_OPPOSITE;
}

const Locator *symmetry_locator(const Symmetry *symmetry) {
    return &symmetry->locator;
}
