#include "solver/elements.h"

#include <string.h>

/* Each loop is written once and compiled for each shape of element, with its sizes as constants. */
#define KERNEL static inline __attribute__((always_inline)) void
#define FOR_SHAPE(kernel, elements, ...)                                                           \
    ((elements)->node_count == 3    ? kernel(3, 1, elements, __VA_ARGS__)                          \
     : (elements)->point_count == 3 ? kernel(6, 3, elements, __VA_ARGS__)                          \
                                    : kernel(6, 1, elements, __VA_ARGS__))

Status elements_create(Scope *scope, int capacity, int node_count, int point_count,
                       Elements *elements) {
    *elements = (Elements){.node_count = node_count, .point_count = point_count};
    NEW(scope, elements->unknowns, capacity * node_count);
    NEW(scope, elements->weights, capacity * point_count);
    NEW(scope, elements->gradients, capacity * point_count * node_count);
    return STATUS_OK;
}

void elements_add(Elements *elements, const Triangle *triangle, const int *unknowns,
                  const int *signs) {
    const int nodes = elements->node_count, e = elements->count++;
    const Quadrature rule = triangle_quadrature(elements->point_count == 1 ? 1 : 2);
    memcpy(&elements->unknowns[e * nodes], unknowns, (size_t)nodes * sizeof *unknowns);
    for (int q = 0; q < rule.count; q++) {
        const ShapeFunctions shape =
            triangle_evaluate(triangle, rule.points[q].u, rule.points[q].v);
        const int point = e * rule.count + q;
        elements->weights[point] = rule.points[q].weight * shape.jacobian;
        for (int i = 0; i < nodes; i++)
            elements->gradients[point * nodes + i] =
                (Point){signs[i] * shape.dx[i], signs[i] * shape.dy[i]};
    }
}

static inline Point combine(int nodes, const Point *gradients, const double *values) {
    Point sum = {0, 0};
    for (int i = 0; i < nodes; i++) {
        sum.x += gradients[i].x * values[i];
        sum.y += gradients[i].y * values[i];
    }
    return sum;
}

static inline Point apply(Tensor tensor, Point vector) {
    return (Point){tensor.xx * vector.x + tensor.xy * vector.y,
                   tensor.xy * vector.x + tensor.yy * vector.y};
}

static inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

KERNEL differentiate(int nodes, int points, const Elements *elements,
                     const double *restrict potentials, Point *restrict gradients) {
    for (int e = 0; e < elements->count; e++) {
        double values[6];
        for (int i = 0; i < nodes; i++)
            values[i] = potentials[elements->unknowns[e * nodes + i]];
        for (int p = e * points; p < (e + 1) * points; p++)
            gradients[p] = combine(nodes, &elements->gradients[p * nodes], values);
    }
}

void elements_differentiate(const Elements *elements, const double *potentials, Point *gradients) {
    FOR_SHAPE(differentiate, elements, potentials, gradients);
}

KERNEL accumulate(int nodes, int points, const Elements *elements, const Point *restrict fluxes,
                  double *restrict sums) {
    for (int e = 0; e < elements->count; e++)
        for (int i = 0; i < nodes; i++) {
            double sum = 0;
            for (int p = e * points; p < (e + 1) * points; p++)
                sum += dot(elements->gradients[p * nodes + i], fluxes[p]);
            sums[elements->unknowns[e * nodes + i]] += sum;
        }
}

void elements_accumulate(const Elements *elements, const Point *fluxes, double *sums) {
    FOR_SHAPE(accumulate, elements, fluxes, sums);
}

KERNEL multiply_add(int nodes, int points, const Elements *elements, const int *chosen, int count,
                    const Tensor *tensors, const double *restrict vector,
                    double *restrict product) {
    for (int c = 0; c < count; c++) {
        const int e = chosen ? chosen[c] : c;
        const int *unknowns = &elements->unknowns[e * nodes];
        const Point *gradients = &elements->gradients[e * points * nodes];
        double values[6];
        Point fluxes[3];
        for (int i = 0; i < nodes; i++)
            values[i] = vector[unknowns[i]];
        for (int q = 0; q < points; q++)
            fluxes[q] =
                apply(tensors[e * points + q], combine(nodes, &gradients[q * nodes], values));
        for (int i = 0; i < nodes; i++) {
            double sum = 0;
            for (int q = 0; q < points; q++)
                sum += dot(gradients[q * nodes + i], fluxes[q]);
            product[unknowns[i]] += sum;
        }
    }
}

void elements_multiply_add(const Elements *elements, const int *chosen, int count,
                           const Tensor *tensors, const double *vector, double *product) {
    FOR_SHAPE(multiply_add, elements, chosen, count, tensors, vector, product);
}

KERNEL assemble(int nodes, int points, const Elements *elements, const Tensor *tensors,
                const int *slots, double *restrict values) {
    for (int e = 0; e < elements->count; e++) {
        const Point *gradients = &elements->gradients[e * points * nodes];
        for (int i = 0; i < nodes; i++) {
            Point fluxes[3];
            for (int q = 0; q < points; q++)
                fluxes[q] = apply(tensors[e * points + q], gradients[q * nodes + i]);
            for (int j = i; j < nodes; j++) {
                double sum = 0;
                for (int q = 0; q < points; q++)
                    sum += dot(gradients[q * nodes + j], fluxes[q]);
                values[*slots++] += i == j ? sum / 2 : sum;
            }
        }
    }
}

void elements_assemble(const Elements *elements, const Tensor *tensors, const int *slots,
                       double *values) {
    FOR_SHAPE(assemble, elements, tensors, slots, values);
}

void element_stiffness(const Triangle *triangle, const int *signs, double reluctivity, int degree,
                       double *entries) {
    const int nodes = triangle->node_count;
    const Quadrature rule = triangle_quadrature(degree);
    memset(entries, 0, (size_t)sparse_entries_of(nodes) * sizeof *entries);
    for (int q = 0; q < rule.count; q++) {
        const ShapeFunctions shape =
            triangle_evaluate(triangle, rule.points[q].u, rule.points[q].v);
        const double weight = reluctivity * rule.points[q].weight * shape.jacobian;
        double *entry = entries;
        for (int i = 0; i < nodes; i++)
            for (int j = i; j < nodes; j++)
                *entry++ += (i == j ? 0.5 : signs[i] * signs[j]) * weight *
                            (shape.dx[i] * shape.dx[j] + shape.dy[i] * shape.dy[j]);
    }
}
