#include "postproc/history.h"

#include "core/constants.h"

#include <math.h>

/* An image may lie just outside a curved boundary of a mesh that is not symmetric. */
static const double SLACK = 0.1;

/* What each node of a triangle gives to the value at a point. */
typedef struct HistoryProbe {
    const int *nodes;
    HistoryValue weights[6];
} HistoryProbe;

static int find_turn(History *history, double degrees) {
    for (int i = 0; i < history->turn_count; i++)
        if (fabs(remainder(degrees - history->turns[i], 360)) < 1e-6)
            return i;
    history->turns[history->turn_count] = degrees;
    return history->turn_count++;
}

Status history_create(Scope *scope, const Result *result, const Period *period,
                      const double *potentials, Body body, History *history) {
    const int each = period->count ? period->count : result->layout.position_count;
    const int spans = !period->count       ? 1
                      : body == BODY_ROTOR ? period->repeats
                      : period->sign < 0   ? 2
                                           : 1;
    *history = (History){.result = result,
                         .body = body,
                         .count = spans * each,
                         .repeats = period->count ? period->repeats / spans : 0};
    NEW(scope, history->values, history->count);
    NEW(scope, history->sources, history->count);
    NEW(scope, history->turns, history->count);
    for (int sample = 0; sample < history->count; sample++) {
        const int span = sample / each,
                  position = period->count ? period->position[sample % each] : sample;
        const FieldSource source = result->field[position];
        const double travel = (span ? 360.0 * span / period->repeats : 0) +
                              result->angle[position] - result->field_angle[source.row];
        history->sources[sample] = (struct HistorySource){
            &potentials[(size_t)source.row * (size_t)result->layout.mesh.node_count],
            find_turn(history, (body == BODY_ROTOR ? travel : 0) - source.rotation),
            source.sign * (span % 2 ? period->sign : 1)};
    }
    NEW(scope, history->probes, history->turn_count);
    return locator_create(scope, &result->layout.mesh, body, &history->locator);
}

static Location locate(const History *history, Point point) {
    const int sectors = history->result->layout.sector_count;
    Location found = locator_find_in_sectors(&history->locator, sectors, point);
    for (int sector = 0; sector < sectors && found.triangle < 0; sector++) {
        found =
            locator_find(&history->locator, point_rotate(point, -2 * PI * sector / sectors), SLACK);
        found.sector = sector;
    }
    return found;
}

static HistoryProbe probe_at(const ResultLayout *layout, Location at) {
    const Triangle triangle = result_mesh_triangle(&layout->mesh, at.triangle);
    const ShapeFunctions shape = triangle_evaluate(&triangle, at.u, at.v);
    const double radius = point_radius(shape.at), sign = at.sector % 2 ? layout->sector_sign : 1;
    const Point out =
        radius > 0 ? (Point){shape.at.x / radius, shape.at.y / radius} : (Point){1, 0};
    HistoryProbe probe = {.nodes = &layout->mesh.triangles[at.triangle * triangle.node_count]};
    for (int k = 0; k < triangle.node_count; k++)
        probe.weights[k] = (HistoryValue){sign * shape.value[k],
                                          sign * (shape.dy[k] * out.x - shape.dx[k] * out.y),
                                          -sign * (shape.dx[k] * out.x + shape.dy[k] * out.y)};
    return probe;
}

/* Across a curved boundary of an unsymmetric mesh, an image may fall in another material. It is
 * then drawn towards the middle of the point's own triangle. */
static Location find_image(History *history, Location own, double degrees) {
    const ResultMesh *mesh = &history->result->layout.mesh;
    const Triangle triangle = result_mesh_triangle(mesh, own.triangle);
    if (fabs(remainder(degrees, 360)) < 1e-6)
        return own;
    for (int attempt = 0; attempt < 2; attempt++) {
        const Point point =
            attempt ? triangle_centre(&triangle) : triangle_evaluate(&triangle, own.u, own.v).at;
        const Location image = locate(history, point_rotate(point, degrees * DEGREE));
        if (image.triangle < 0 || mesh->region_kind[mesh->region[image.triangle]] !=
                                      mesh->region_kind[mesh->region[own.triangle]])
            continue;
        const Triangle other = result_mesh_triangle(mesh, image.triangle);
        history->is_uneven |=
            attempt || fabs(triangle_area(&other) / triangle_area(&triangle) - 1) > 1e-4;
        return image;
    }
    history->is_uneven = true;
    return own;
}

void history_follow(History *history, int triangle, double u, double v) {
    const ResultLayout *layout = &history->result->layout;
    for (int i = 0; i < history->turn_count; i++)
        history->probes[i] =
            probe_at(layout, find_image(history, (Location){triangle, u, v, 0}, history->turns[i]));
    for (int sample = 0; sample < history->count; sample++) {
        const struct HistorySource *source = &history->sources[sample];
        const HistoryProbe *probe = &history->probes[source->turn];
        HistoryValue value = {0};
        for (int k = 0; k < layout->mesh.nodes_per_triangle; k++) {
            const double potential = source->sign * source->potential[probe->nodes[k]];
            value.potential += potential * probe->weights[k].potential;
            value.radial += potential * probe->weights[k].radial;
            value.tangential += potential * probe->weights[k].tangential;
        }
        history->values[sample] = value;
    }
}
