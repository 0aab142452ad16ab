#include "analysis/error_indicator.h"

#include "mesh/point_index.h"
#include "mesh/refine.h"

#include <stdlib.h>

static Status find_children(Scope *scope, const Mesh *coarse, const PointIndex *vertices, int t,
                            ErrorIndicator *indicator) {
    const Mesh *fine = &indicator->fine->model->mesh;
    const int *nodes = coarse->triangles[t];
    const double tolerance =
        1e-4 * point_distance(coarse->nodes[nodes[0]], coarse->nodes[nodes[1]]);
    int found[6];
    for (int k = 0; k < 6; k++)
        found[k] = point_index_find(vertices, coarse->nodes[nodes[k]], tolerance);
    for (int child = 0; child < 4; child++)
        for (int k = 0; k < 3; k++) {
            const int corner = found[REFINE_CHILDREN[child][k]];
            const int edge =
                mesh_find_edge(fine, corner, found[REFINE_CHILDREN[child][(k + 1) % 3]]);
            if (edge < 0)
                return FAIL(
                    scope, STATUS_INPUT,
                    "two parts of the mesh have nodes at the same place, so it cannot be refined");
            indicator->children[t][child][k] = corner;
            indicator->children[t][child][3 + k] = fine->vertex_count + edge;
            indicator->first_child[t] =
                fine->edge_triangles[edge][0]; /* the last edge is an inner one */
        }
    return STATUS_OK;
}

Status error_indicator_create(Scope *scope, const Mesh *coarse, const Problem *fine,
                              ErrorIndicator *indicator) {
    *indicator = (ErrorIndicator){.fine = fine, .triangle_count = coarse->triangle_count};
    NEW(scope, indicator->children, coarse->triangle_count);
    NEW(scope, indicator->first_child, coarse->triangle_count);
    NEW(scope, indicator->energy, coarse->triangle_count);
    NEW(scope, indicator->share, coarse->triangle_count);
    PointIndex vertices;
    TRY(point_index_create(scope, fine->model->mesh.nodes, fine->model->mesh.vertex_count,
                           &vertices));
    for (int t = 0; t < coarse->triangle_count; t++)
        TRY(find_children(scope, coarse, &vertices, t, indicator));
    return STATUS_OK;
}

/* For each child's nodes, the parent's shape functions there. */
static void tabulate_parent(int node_count, double weights[4][6][6]) {
    Triangle parent = {.node_count = node_count};
    for (int k = 0; k < 6; k++)
        parent.nodes[k] = TRIANGLE_LOCAL_NODES[k];
    for (int child = 0; child < 4; child++)
        for (int k = 0; k < 6; k++) {
            const int *corners = REFINE_CHILDREN[child];
            const Point at =
                point_midway(parent.nodes[corners[k % 3]], parent.nodes[corners[(k + k / 3) % 3]]);
            const ShapeFunctions shape = triangle_evaluate(&parent, at.x, at.y);
            for (int i = 0; i < 6; i++)
                weights[child][k][i] = shape.value[i];
        }
}

/* ∫ ∇surplus · (dH/dB) ∇surplus over one child, from its centre. */
static double child_energy(const Problem *fine, const Material *material, const int *nodes,
                           const double *potentials, const double *surplus) {
    const Mesh *mesh = &fine->model->mesh;
    Triangle triangle = {.node_count = mesh_nodes_per_triangle(mesh)};
    for (int k = 0; k < triangle.node_count; k++)
        triangle.nodes[k] = mesh->nodes[nodes[k]];
    const ShapeFunctions shape = triangle_evaluate(&triangle, 1.0 / 3, 1.0 / 3);
    Point field = {0, 0}, error = {0, 0};
    for (int k = 0; k < triangle.node_count; k++) {
        field = (Point){field.x + shape.dx[k] * potentials[nodes[k]],
                        field.y + shape.dy[k] * potentials[nodes[k]]};
        error = (Point){error.x + shape.dx[k] * surplus[k], error.y + shape.dy[k] * surplus[k]};
    }
    const double squared = error.x * error.x + error.y * error.y;
    if (material->is_linear)
        return shape.jacobian * material->reluctivity * squared;
    const double b = point_radius(field) + 1e-30,
                 along = (field.x * error.x + field.y * error.y) / b;
    const BhValue value = bh_curve_evaluate(&material->curve, b);
    return shape.jacobian * (value.h / b * (squared - along * along) + value.slope * along * along);
}

void error_indicator_add(ErrorIndicator *indicator, const double *potentials, double error) {
    const int node_count = mesh_nodes_per_triangle(&indicator->fine->model->mesh);
    double weights[4][6][6], total = 0;
    tabulate_parent(node_count, weights);
    for (int t = 0; t < indicator->triangle_count; t++) {
        const Material *material = problem_material(indicator->fine, indicator->first_child[t]);
        double parent[6] = {0};
        for (int child = 0; child < 4; child++)
            for (int k = 0; k < 3; k++)
                parent[REFINE_CHILDREN[child][k]] = potentials[indicator->children[t][child][k]];
        indicator->energy[t] = 0;
        for (int child = 0; child < 4; child++) {
            const int *nodes = indicator->children[t][child];
            double surplus[6] = {0};
            for (int k = 0; k < node_count; k++) {
                surplus[k] = potentials[nodes[k]];
                for (int i = 0; i < 6; i++)
                    surplus[k] -= weights[child][k][i] * parent[i];
            }
            indicator->energy[t] +=
                child_energy(indicator->fine, material, nodes, potentials, surplus);
        }
        total += indicator->energy[t];
    }
    for (int t = 0; total > 0 && t < indicator->triangle_count; t++)
        indicator->share[t] = fmax(indicator->share[t], error * indicator->energy[t] / total);
}

static int compare_falling(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first < second) - (first > second);
}

Status error_indicator_mark(Scope *scope, const ErrorIndicator *indicator, double fraction,
                            bool **marked) {
    const int count = indicator->triangle_count;
    double *sorted, wanted = 0;
    NEW(scope, sorted, count);
    NEW(scope, *marked, count);
    for (int t = 0; t < count; t++) {
        sorted[t] = indicator->share[t];
        wanted += fraction * sorted[t];
    }
    qsort(sorted, (size_t)count, sizeof *sorted, compare_falling);
    int last = 0;
    while (last + 1 < count && (wanted -= sorted[last]) > 0)
        last++;
    /* The margin keeps equal shares together, whatever rounding the threads gave them. */
    for (int t = 0; t < count; t++)
        (*marked)[t] = indicator->share[t] >= 0.999 * sorted[last];
    return STATUS_OK;
}
