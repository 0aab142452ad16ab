#include "mesh/triangle.h"

#include <math.h>

const Point TRIANGLE_LOCAL_NODES[6] = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}};

Point point_rotate(Point point, double radians) {
    const double c = cos(radians), s = sin(radians);
    return (Point){c * point.x - s * point.y, s * point.x + c * point.y};
}

double point_distance(Point a, Point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

double point_radius(Point point) {
    return point_distance(point, (Point){0, 0});
}

Point point_midway(Point a, Point b) {
    return (Point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

double point_turn(Point a, Point b) {
    return atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
}

/* Dunavant, "High degree efficient symmetrical Gaussian quadrature rules for the triangle". */
Quadrature triangle_quadrature(int degree) {
#define THREE_POINTS(a, w)                                                                         \
    {(a), (a), (w)}, {1 - 2 * (a), (a), (w)}, {                                                    \
        (a), 1 - 2 * (a), (w)                                                                      \
    }
    static const QuadraturePoint first[] = {{1.0 / 3, 1.0 / 3, 0.5}};
    static const QuadraturePoint second[] = {THREE_POINTS(1.0 / 6, 1.0 / 6)};
    static const QuadraturePoint fourth[] = {
        THREE_POINTS(0.44594849091596489, 0.11169079483900573),
        THREE_POINTS(0.091576213509770743, 0.054975871827660934)};
#undef THREE_POINTS
    if (degree <= 1)
        return (Quadrature){1, first};
    return degree == 2 ? (Quadrature){3, second} : (Quadrature){6, fourth};
}

ShapeFunctions triangle_evaluate(const Triangle *triangle, double u, double v) {
    const double w = 1 - u - v;
    const double linear[3][6] = {{w, u, v}, {-1, 1, 0}, {-1, 0, 1}};
    const double quadratic[3][6] = {
        {w * (2 * w - 1), u * (2 * u - 1), v * (2 * v - 1), 4 * w * u, 4 * u * v, 4 * v * w},
        {1 - 4 * w, 4 * u - 1, 0, 4 * (w - u), 4 * v, -4 * v},
        {1 - 4 * w, 0, 4 * v - 1, -4 * u, 4 * u, 4 * (w - v)}};
    const double(*local)[6] = triangle->node_count == 6 ? quadratic : linear;
    const double *value = local[0], *du = local[1], *dv = local[2];

    const Point origin = triangle->nodes[0];
    ShapeFunctions shape = {.at = origin};
    Point along_u = {0, 0}, along_v = {0, 0};
    for (int i = 1; i < triangle->node_count; i++) {
        const Point node = {triangle->nodes[i].x - origin.x, triangle->nodes[i].y - origin.y};
        shape.at.x += value[i] * node.x, shape.at.y += value[i] * node.y;
        along_u.x += du[i] * node.x, along_u.y += du[i] * node.y;
        along_v.x += dv[i] * node.x, along_v.y += dv[i] * node.y;
    }
    shape.jacobian = along_u.x * along_v.y - along_u.y * along_v.x;
    const double inverse = 1 / shape.jacobian;
    for (int i = 0; i < 6; i++) {
        shape.value[i] = value[i];
        shape.dx[i] = (along_v.y * du[i] - along_u.y * dv[i]) * inverse;
        shape.dy[i] = (along_u.x * dv[i] - along_v.x * du[i]) * inverse;
    }
    return shape;
}

double triangle_area(const Triangle *triangle) {
    const Quadrature rule = triangle_quadrature(2);
    double area = 0;
    for (int q = 0; q < rule.count; q++) {
        const QuadraturePoint point = rule.points[q];
        area += point.weight * triangle_evaluate(triangle, point.u, point.v).jacobian;
    }
    return area;
}

Point triangle_centre(const Triangle *triangle) {
    return triangle_evaluate(triangle, 1.0 / 3, 1.0 / 3).at;
}

/* The Jacobian is a quadratic. It is positive if it is so at the corners and along each edge,
 * where its Bézier coefficients a, b, c give the test b > -sqrt(a c). */
bool triangle_is_valid(const Triangle *triangle) {
    const Point *local = TRIANGLE_LOCAL_NODES;
    double jacobian[6];
    for (int i = 0; i < 6; i++) {
        jacobian[i] = triangle_evaluate(triangle, local[i].x, local[i].y).jacobian;
        if (!(jacobian[i] > 0))
            return false;
    }
    for (int k = 0; k < 3; k++) {
        const double a = jacobian[k], c = jacobian[(k + 1) % 3];
        if (2 * jacobian[3 + k] - (a + c) / 2 <= -sqrt(a * c))
            return false;
    }
    return true;
}
