#include "postproc/field.h"

#include "core/constants.h"

#include <math.h>

/* A point on a curved boundary may lie just outside the triangles that stand for it. */
static const double SLACK = 0.02;
/* Angles are printed to five digits, and may be typed back. */
static const double SAME_ANGLE = 5e-5;

static int element_order(const ResultMesh *mesh) {
    return mesh->nodes_per_triangle / 3;
}

static Status allocate(Scope *scope, const ResultLayout *layout, Field *field) {
    const ResultMesh *drawn = &layout->mesh;
    const int order = element_order(drawn), samples = layout->sample_count;
    if ((double)layout->sector_count * max_int(drawn->node_count, drawn->triangle_count) > 2e8)
        return FAIL(scope, STATUS_INPUT, "the whole machine has too many nodes to place");
    ResultMesh *mesh = &field->mesh;
    field->first_band_triangle = layout->sector_count * drawn->triangle_count;
    *mesh =
        (ResultMesh){.node_count = layout->sector_count * drawn->node_count + (order + 1) * samples,
                     .triangle_count = field->first_band_triangle + 2 * (samples / order),
                     .region_count = drawn->region_count + (samples > 0),
                     .nodes_per_triangle = drawn->nodes_per_triangle};
    NEW(scope, mesh->nodes, 2 * mesh->node_count);
    NEW(scope, field->potential, mesh->node_count);
    NEW(scope, mesh->triangles, mesh->nodes_per_triangle * mesh->triangle_count);
    NEW(scope, mesh->region, mesh->triangle_count);
    NEW(scope, mesh->rotor, mesh->triangle_count);
    NEW(scope, mesh->region_name, mesh->region_count);
    NEW(scope, mesh->region_material, mesh->region_count);
    NEW(scope, mesh->region_kind, mesh->region_count);
    for (int r = 0; r < mesh->region_count; r++) {
        const bool is_band = r == drawn->region_count;
        mesh->region_name[r] = is_band ? "band" : drawn->region_name[r];
        mesh->region_material[r] = is_band ? "air" : drawn->region_material[r];
        mesh->region_kind[r] = is_band ? REGION_AIR : drawn->region_kind[r];
    }
    return STATUS_OK;
}

static void set_node(Field *field, int node, Point at, double potential) {
    field->mesh.nodes[2 * node] = at.x;
    field->mesh.nodes[2 * node + 1] = at.y;
    field->potential[node] = potential;
}

static void place_sector(const Result *result, FieldSource source, const double *stored, int sector,
                         Field *field) {
    const ResultLayout *layout = &result->layout;
    const ResultMesh *drawn = &layout->mesh;
    const double stator = source.rotation + 360.0 * sector / layout->sector_count,
                 rotor = stator + fmod(result->field_angle[source.row] + layout->rotor_offset, 360);
    const Point axis[2] = {point_rotate((Point){1, 0}, stator * DEGREE),
                           point_rotate((Point){1, 0}, rotor * DEGREE)};
    const int sign = source.sign * (sector % 2 ? layout->sector_sign : 1);
    const int each = drawn->nodes_per_triangle;
    for (int t = 0; t < drawn->triangle_count; t++) {
        const int copy = sector * drawn->triangle_count + t;
        const Point turn = axis[drawn->rotor[t]];
        field->mesh.region[copy] = drawn->region[t];
        field->mesh.rotor[copy] = drawn->rotor[t];
        for (int k = 0; k < each; k++) {
            const int node = drawn->triangles[t * each + k];
            const double x = drawn->nodes[2 * node], y = drawn->nodes[2 * node + 1];
            field->mesh.triangles[copy * each + k] = sector * drawn->node_count + node;
            set_node(field, sector * drawn->node_count + node,
                     (Point){turn.x * x - turn.y * y, turn.y * x + turn.x * y},
                     sign * stored[node]);
        }
    }
}

/* Regeneration carries one phase's coil, or one magnet, to the place of another. Each triangle
 * takes the name of the like region that really stands there. */
static Status rename_regions(Scope *scope, const Result *result, Body body, Field *field) {
    const ResultLayout *layout = &result->layout;
    const ResultMesh *drawn = &layout->mesh;
    const double turned = body == BODY_ROTOR ? field->angle + layout->rotor_offset : 0;
    Locator locator;
    TRY(locator_create(scope, drawn, body, &locator));
    for (int t = 0; t < field->first_band_triangle; t++) {
        const int kind = drawn->region_kind[field->mesh.region[t]];
        if (field->mesh.rotor[t] != body)
            continue;
        const Triangle triangle = result_mesh_triangle(&field->mesh, t);
        const Point centre = point_rotate(triangle_centre(&triangle), -turned * DEGREE);
        const int found = locator_find_in_sectors(&locator, layout->sector_count, centre).triangle;
        if (found >= 0 && drawn->region_kind[drawn->region[found]] == kind)
            field->mesh.region[t] = drawn->region[found];
    }
    return STATUS_OK;
}

static FieldValue in_band(const Field *field, Point point) {
    const double radius = point_radius(point);
    const double complex step = CMPLX(point.x, point.y) / radius;
    double complex wave = 1, b = 0;
    double potential = field->gap_potential;
    for (int n = 0; n <= field->gap.layout->order_count; n++, wave *= step) {
        const GapTerm term = gap_series_term(&field->gap, n, radius);
        potential += creal(term.potential * wave);
        b += CMPLX(creal(term.br * wave), creal(term.bt * wave));
    }
    b *= step;
    return (FieldValue){true, field->mesh.region_count - 1, potential, {creal(b), cimag(b)}};
}

/* Br and Bt leave a constant in A open. It is chosen to agree with the stator's side of the band.
 */
static void level_gap_potential(Field *field, int node_count) {
    enum { ENOUGH = 32 };
    const double radius = field->gap.layout->stator_radius;
    double sum = 0;
    int count = 0;
    for (int node = 0; node < node_count && count < ENOUGH; node++) {
        const Point at = {field->mesh.nodes[2 * node], field->mesh.nodes[2 * node + 1]};
        if (fabs(point_radius(at) - radius) < 1e-3 * fabs(radius - field->gap.layout->radius)) {
            sum += field->potential[node] - in_band(field, at).potential;
            count++;
        }
    }
    field->gap_potential = count ? sum / count : 0;
}

/* Rings of nodes from the inner circle to the outer, one node for each sample. */
static Status place_band_nodes(Scope *scope, const ResultLayout *layout, int first, Field *field) {
    const int order = element_order(&field->mesh), samples = layout->sample_count;
    const double inner = fmin(layout->stator_radius, layout->rotor_radius),
                 outer = fmax(layout->stator_radius, layout->rotor_radius);
    double complex *amplitudes;
    NEW(scope, amplitudes, layout->order_count + 1);
    for (int ring = 0; ring <= order; ring++, first += samples) {
        const double radius = inner + (outer - inner) * ring / order;
        for (int n = 0; n <= layout->order_count; n++)
            amplitudes[n] = gap_series_term(&field->gap, n, radius).potential;
        fft_synthesise(field->gap.fft, amplitudes, layout->order_count + 1,
                       &field->potential[first]);
        for (int s = 0; s < samples; s++)
            set_node(field, first + s, point_rotate((Point){radius, 0}, 2 * PI * s / samples),
                     field->potential[first + s] + field->gap_potential);
    }
    return STATUS_OK;
}

static void join_band_nodes(int samples, int first, Field *field) {
    /* The two triangles of a cell: each node's ring and sample, in halves of the cell. */
    static const int HALVES[2][6][2] = {{{0, 0}, {2, 0}, {2, 2}, {1, 0}, {2, 1}, {1, 1}},
                                        {{0, 0}, {2, 2}, {0, 2}, {1, 1}, {1, 2}, {0, 1}}};
    ResultMesh *mesh = &field->mesh;
    const int order = element_order(mesh);
    for (int t = field->first_band_triangle; t < mesh->triangle_count; t++) {
        const int cell = (t - field->first_band_triangle) / 2;
        mesh->region[t] = mesh->region_count - 1;
        for (int k = 0; k < mesh->nodes_per_triangle; k++) {
            const int *half = HALVES[(t - field->first_band_triangle) % 2][k];
            mesh->triangles[t * mesh->nodes_per_triangle + k] =
                first + half[0] * order / 2 * samples +
                (cell * order + half[1] * order / 2) % samples;
        }
    }
}

static Status fill_band(Scope *scope, const Result *result, int position, Field *field) {
    const ResultLayout *layout = &result->layout;
    const int first = layout->sector_count * layout->mesh.node_count;
    const double width = fabs(log(layout->stator_radius / layout->rotor_radius));
    if (!(width > 0 && width * layout->order_count < 1000 &&
          fabs(log(layout->radius / layout->rotor_radius)) < width))
        return FAIL(scope, STATUS_INPUT, "%s is damaged: the radii of /airgap are out of range",
                    result->path);
    TRY(gap_series_create(scope, layout, &field->gap));
    gap_series_load(&field->gap, result, position);
    level_gap_potential(field, first);
    join_band_nodes(layout->sample_count, first, field);
    return place_band_nodes(scope, layout, first, field);
}

Status field_create(Scope *scope, const Result *result, int position, Field *field) {
    const ResultLayout *layout = &result->layout;
    const FieldSource source = result->field[position];
    double *stored;
    *field = (Field){.angle = result->angle[position]};
    NEW(scope, stored, layout->mesh.node_count);
    TRY(result_read_potential(result, source.row, stored));
    TRY(allocate(scope, layout, field));
    for (int sector = 0; sector < layout->sector_count; sector++)
        place_sector(result, source, stored, sector, field);
    if (!result->solved[position]) {
        TRY(rename_regions(scope, result, BODY_STATOR, field));
        TRY(rename_regions(scope, result, BODY_ROTOR, field));
    }
    return layout->sample_count ? fill_band(scope, result, position, field) : STATUS_OK;
}

FieldValue field_in_triangle(const Field *field, int t, double u, double v) {
    const Triangle triangle = result_mesh_triangle(&field->mesh, t);
    const ShapeFunctions shape = triangle_evaluate(&triangle, u, v);
    FieldValue value = {.is_inside = true, .region = field->mesh.region[t]};
    for (int k = 0; k < triangle.node_count; k++) {
        const double potential =
            field->potential[field->mesh.triangles[t * triangle.node_count + k]];
        value.potential += potential * shape.value[k];
        value.b.x += potential * shape.dy[k];
        value.b.y -= potential * shape.dx[k];
    }
    return value;
}

Status field_at(Scope *scope, Field *field, Point point, FieldValue *value) {
    const ResultLayout *layout = field->gap.layout;
    const double radius = point_radius(point);
    if (layout && (radius - layout->stator_radius) * (radius - layout->rotor_radius) <= 0) {
        *value = in_band(field, point);
        return STATUS_OK;
    }
    if (!field->locator.mesh)
        TRY(locator_create(scope, &field->mesh, BODY_BOTH, &field->locator));
    const Location at = locator_find(&field->locator, point, SLACK);
    *value = at.triangle < 0 ? (FieldValue){0} : field_in_triangle(field, at.triangle, at.u, at.v);
    return STATUS_OK;
}

Status field_find_position(Scope *scope, const Result *result, double degrees, int *position) {
    *position = 0;
    for (int i = 1; i < result->layout.position_count; i++)
        if (fabs(result->angle[i] - degrees) < fabs(result->angle[*position] - degrees))
            *position = i;
    if (fabs(result->angle[*position] - degrees) > SAME_ANGLE * fmax(1, fabs(degrees)))
        return FAIL(scope, STATUS_INPUT,
                    "%s has no position at rotor angle %g°; the nearest is %.7g°", result->path,
                    degrees, result->angle[*position]);
    return STATUS_OK;
}
