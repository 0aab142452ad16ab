#include "solver/iron.h"

/* Keeps 1/|B| finite where there is no field. */
static const double TINY_SQUARED = 1e-200;

Status iron_create(Scope *scope, const Problem *problem, Iron *iron) {
    *iron = (Iron){.problem = problem, .count = problem->iron.count * problem->iron.point_count};
    NEW(scope, iron->gradient, iron->count);
    NEW(scope, iron->change, iron->count);
    NEW(scope, iron->field, iron->count);
    return STATUS_OK;
}

/* The tangent is H/B across the field and dH/dB along it: across I + extra g gᵀ. */
typedef struct {
    double across, extra;
} Reluctivity;

static inline Reluctivity reluctivity_at(const BhCurve *curve, Point g) {
    const double b = sqrt(g.x * g.x + g.y * g.y + TINY_SQUARED), inverse = 1 / b;
    const BhValue value = bh_curve_evaluate(curve, b);
    const double across = value.h * inverse;
    return (Reluctivity){across, (value.slope - across) * inverse * inverse};
}

double iron_linearise(Iron *iron, Slope slope, Tensor *tensors) {
    const Elements *elements = &iron->problem->iron;
    double work = 0;
    for (int e = 0, p = 0; e < elements->count; e++)
        for (int q = 0; q < elements->point_count; q++, p++) {
            const Point g = iron->gradient[p];
            const Reluctivity nu = reluctivity_at(iron->problem->iron_curves[e], g);
            const double across = elements->weights[p] * nu.across;
            const double extra = slope == SLOPE_FROZEN ? 0 : elements->weights[p] * nu.extra;
            iron->field[p] = (Point){across * g.x, across * g.y};
            tensors[p] =
                (Tensor){across + extra * g.x * g.x, extra * g.x * g.y, across + extra * g.y * g.y};
            work += across * (g.x * g.x + g.y * g.y);
        }
    return work;
}

void iron_derivatives(const Iron *iron, double t, double *first, double *second) {
    const Elements *elements = &iron->problem->iron;
    double slope = 0, curvature = 0;
    for (int e = 0, p = 0; e < elements->count; e++)
        for (int q = 0; q < elements->point_count; q++, p++) {
            const Point d = iron->change[p],
                        g = {iron->gradient[p].x + t * d.x, iron->gradient[p].y + t * d.y};
            const Reluctivity nu = reluctivity_at(iron->problem->iron_curves[e], g);
            const double along = g.x * d.x + g.y * d.y;
            slope += elements->weights[p] * nu.across * along;
            curvature += elements->weights[p] *
                         (nu.across * (d.x * d.x + d.y * d.y) + nu.extra * along * along);
        }
    *first = slope;
    *second = curvature;
}

double iron_energy(const Iron *iron) {
    const Elements *elements = &iron->problem->iron;
    double energy = 0;
    for (int e = 0, p = 0; e < elements->count; e++)
        for (int q = 0; q < elements->point_count; q++, p++)
            energy += elements->weights[p] * bh_curve_energy(iron->problem->iron_curves[e],
                                                             point_radius(iron->gradient[p]));
    return energy;
}

void iron_peaks(const Iron *iron, double *peak, double *beyond_table) {
    const Elements *elements = &iron->problem->iron;
    *peak = *beyond_table = 0;
    for (int e = 0, p = 0; e < elements->count; e++) {
        Point sum = {0, 0};
        for (int q = 0; q < elements->point_count; q++, p++)
            sum = (Point){sum.x + iron->gradient[p].x, sum.y + iron->gradient[p].y};
        const double b = point_radius(sum) / elements->point_count;
        *peak = fmax(*peak, b);
        *beyond_table = fmax(*beyond_table, b - iron->problem->iron_curves[e]->last_b);
    }
}
