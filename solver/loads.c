#include "solver/loads.h"

/* Adds ∫ J N + Hc (m × ∇N)·z over a triangle, since B = (∂A/∂y, -∂A/∂x). */
static void add_sources(const Problem *problem, int t, double density, const RegionSpec *magnet,
                        double *load) {
    const Triangle triangle = mesh_triangle(&problem->model->mesh, t);
    const Quadrature rule = triangle_quadrature(4);
    const double coercivity = magnet ? problem_material(problem, t)->coercivity : 0;
    const Point centre = triangle_centre(&triangle);
    int unknowns[6], signs[6];
    problem_gather(problem, t, unknowns, signs);
    for (int q = 0; q < rule.count; q++) {
        const ShapeFunctions shape =
            triangle_evaluate(&triangle, rule.points[q].u, rule.points[q].v);
        Point field = {0, 0};
        if (magnet) {
            const double theta = atan2(centre.y, centre.x) + point_turn(centre, shape.at);
            field = point_rotate((Point){coercivity, 0},
                                 magnet->direction * DEGREE + magnet->twist * theta);
        }
        for (int i = 0; i < triangle.node_count; i++)
            load[unknowns[i]] +=
                signs[i] * rule.points[q].weight * shape.jacobian *
                (density * shape.value[i] + field.x * shape.dy[i] - field.y * shape.dx[i]);
    }
}

static void add_coil_side(const Problem *problem, const CoilSide *side, double *load) {
    double area = 0;
    for (int i = 0; i < side->triangle_count; i++) {
        const Triangle triangle = mesh_triangle(&problem->model->mesh, side->triangles[i]);
        area += triangle_area(&triangle);
    }
    for (int i = 0; i < side->triangle_count; i++)
        add_sources(problem, side->triangles[i],
                    side->turns / (problem->spec->machine.paths * area), NULL, load);
}

Status loads_create(Scope *scope, const Coils *coils, Problem *problem) {
    const Unknowns *unknowns = &problem->unknowns;
    const RegionSpec *regions = problem->spec->regions.values;
    NEW(scope, problem->fixed_load, unknowns->total_count);
    NEW(scope, problem->phase_load, coils->phase_count * unknowns->total_count);
    for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++)
        add_coil_side(
            problem, side,
            &problem->phase_load[coils_find_phase(coils, side->phase) * unknowns->total_count]);
    for (int t = 0; t < problem->model->mesh.triangle_count; t++) {
        const RegionSpec *region = &regions[problem->model->region[t]];
        const double density = isnan(region->current_density) ? 0 : region->current_density;
        if (density != 0 || region->magnetisation)
            add_sources(problem, t, density, region->magnetisation ? region : NULL,
                        problem->fixed_load);
    }
    for (int i = 0; i < unknowns->total_count; i++)
        if (i < unknowns->free_count ? problem->fixed_load[i] != 0
                                     : unknowns->fixed[i - unknowns->free_count] != 0)
            problem->has_fixed_sources = true;
    return STATUS_OK;
}
