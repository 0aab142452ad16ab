/* Geometry and shape functions of one triangle, straight with 3 nodes or curved with 6. */
#pragma once

#include <stdbool.h>

typedef struct {
    double x, y;
} Point;

Point point_rotate(Point point, double radians);
double point_distance(Point a, Point b);
double point_radius(Point point);
Point point_midway(Point a, Point b);
/* The angle about the origin from a to b, in (-π, π]. */
double point_turn(Point a, Point b);

typedef struct {
    int node_count;
    Point nodes[6];
} Triangle;

/* The six nodes in the local coordinates (u, v). */
extern const Point TRIANGLE_LOCAL_NODES[6];

/* The weights of a rule sum to 1/2, the local area. */
typedef struct {
    double u, v, weight;
} QuadraturePoint;

typedef struct {
    int count;
    const QuadraturePoint *points;
} Quadrature;

/* The smallest rule that is exact for polynomials of this degree, up to 4. */
Quadrature triangle_quadrature(int degree);

/* The shape functions at one point. */
typedef struct {
    Point at;
    double jacobian; /* area per local area; not positive where the triangle is inverted */
    double value[6], dx[6], dy[6];
} ShapeFunctions;

ShapeFunctions triangle_evaluate(const Triangle *triangle, double u, double v);
double triangle_area(const Triangle *triangle);
Point triangle_centre(const Triangle *triangle);
/* True when the Jacobian is positive everywhere in the triangle. */
bool triangle_is_valid(const Triangle *triangle);
