#include "postproc/locator.h"

#include "core/constants.h"

#include <math.h>

enum { MOST_NEWTON_STEPS = 12 };
static const double ROUNDING = 1e-9;
/* A triangle's box is widened by this part of its size, for curved edges and slack. */
static const double MARGIN = 0.1;

Triangle result_mesh_triangle(const ResultMesh *mesh, int t) {
    Triangle triangle = {.node_count = mesh->nodes_per_triangle};
    for (int k = 0; k < triangle.node_count; k++) {
        const double *node = &mesh->nodes[2 * mesh->triangles[t * triangle.node_count + k]];
        triangle.nodes[k] = (Point){node[0], node[1]};
    }
    return triangle;
}

static void find_box(const Triangle *triangle, Point *low, Point *high) {
    Point least = triangle->nodes[0], most = least;
    for (const Point *node = triangle->nodes; node < triangle->nodes + triangle->node_count;
         node++) {
        least =
            (Point){node->x < least.x ? node->x : least.x, node->y < least.y ? node->y : least.y};
        most = (Point){node->x > most.x ? node->x : most.x, node->y > most.y ? node->y : most.y};
    }
    const double margin = MARGIN * point_distance(least, most);
    *low = (Point){least.x - margin, least.y - margin};
    *high = (Point){most.x + margin, most.y + margin};
}

static int cell_along(double value, double low, double high, int side) {
    const double cell = side * (value - low) / (high - low);
    return cell > 0 ? (cell < side ? (int)cell : side - 1) : 0;
}

static int column_of(const Locator *locator, Point point) {
    return cell_along(point.x, locator->low.x, locator->high.x, locator->side);
}

static int row_of(const Locator *locator, Point point) {
    return cell_along(point.y, locator->low.y, locator->high.y, locator->side);
}

/* Counts each cell's triangles or, once there is room for them, lists them from the back. */
static void distribute(Locator *locator, Body body) {
    for (int t = 0; t < locator->mesh->triangle_count; t++) {
        if (body != BODY_BOTH && locator->mesh->rotor[t] != body)
            continue;
        const Triangle triangle = result_mesh_triangle(locator->mesh, t);
        Point low, high;
        find_box(&triangle, &low, &high);
        for (int row = row_of(locator, low); row <= row_of(locator, high); row++)
            for (int column = column_of(locator, low); column <= column_of(locator, high);
                 column++) {
                int *first = &locator->first[row * locator->side + column];
                if (locator->triangles)
                    locator->triangles[--*first] = t;
                else
                    ++*first;
            }
    }
}

Status locator_create(Scope *scope, const ResultMesh *mesh, Body body, Locator *locator) {
    *locator = (Locator){.mesh = mesh,
                         .low = {INFINITY, INFINITY},
                         .high = {-INFINITY, -INFINITY},
                         .side = 1 + (int)(2 * sqrt(mesh->triangle_count))};
    for (int t = 0; t < mesh->triangle_count; t++) {
        const Triangle triangle = result_mesh_triangle(mesh, t);
        Point low, high;
        find_box(&triangle, &low, &high);
        locator->low = (Point){fmin(locator->low.x, low.x), fmin(locator->low.y, low.y)};
        locator->high = (Point){fmax(locator->high.x, high.x), fmax(locator->high.y, high.y)};
    }
    const int cells = locator->side * locator->side;
    NEW(scope, locator->first, cells + 1);
    distribute(locator, body);
    for (int cell = 1; cell <= cells; cell++) {
        if (locator->first[cell] > 1000.0 * cells - locator->first[cell - 1] ||
            locator->first[cell - 1] > 1 << 30)
            return FAIL(scope, STATUS_INPUT, "the mesh is damaged: its triangles overlap");
        locator->first[cell] += locator->first[cell - 1];
    }
    NEW(scope, locator->triangles, locator->first[cells]);
    distribute(locator, body);
    return STATUS_OK;
}

/* How far inside its triangle a location is: 1/3 at the centre, and negative outside. */
static double depth_of(Location location) {
    return fmin(fmin(location.u, location.v), 1 - location.u - location.v);
}

/* Inverts the map of the straight triangle, then of the curved one by Newton's method. The local
 * coordinates are sums of shape functions, which gives their gradients. */
static Location invert(const ResultMesh *mesh, int t, Point point) {
    const Triangle triangle = result_mesh_triangle(mesh, t);
    const Point *corner = triangle.nodes;
    const Point a = {corner[1].x - corner[0].x, corner[1].y - corner[0].y},
                b = {corner[2].x - corner[0].x, corner[2].y - corner[0].y},
                p = {point.x - corner[0].x, point.y - corner[0].y};
    const double area = a.x * b.y - a.y * b.x;
    Location at = {t, (p.x * b.y - p.y * b.x) / area, (a.x * p.y - a.y * p.x) / area, 0};
    if (triangle.node_count == 3 || depth_of(at) < -1)
        return at;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
        const ShapeFunctions shape = triangle_evaluate(&triangle, at.u, at.v);
        double change[6];
        for (int k = 0; k < 6; k++)
            change[k] = shape.dx[k] * (point.x - shape.at.x) + shape.dy[k] * (point.y - shape.at.y);
        const double du = change[1] + (change[3] + change[4]) / 2,
                     dv = change[2] + (change[4] + change[5]) / 2;
        at.u += du, at.v += dv;
        if (fabs(du) + fabs(dv) < 1e-7)
            return at;
    }
    return (Location){t, -1, -1, 0};
}

Location locator_find(const Locator *locator, Point point, double slack) {
    const int cell = row_of(locator, point) * locator->side + column_of(locator, point);
    Location best = {.triangle = -1};
    double best_depth = -slack - ROUNDING;
    for (int i = locator->first[cell]; i < locator->first[cell + 1] && best_depth < 0; i++) {
        const Location location = invert(locator->mesh, locator->triangles[i], point);
        if (isfinite(location.u + location.v) && depth_of(location) > best_depth) {
            best = location;
            best_depth = depth_of(location);
        }
    }
    return best;
}

Location locator_find_in_sectors(const Locator *locator, int sector_count, Point point) {
    for (int sector = 0; sector < sector_count; sector++) {
        Location location =
            locator_find(locator, point_rotate(point, -2 * PI * sector / sector_count), 0);
        location.sector = sector;
        if (location.triangle >= 0)
            return location;
    }
    return (Location){.triangle = -1};
}
