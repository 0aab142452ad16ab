#include "solver/tangent.h"

#include "solver/vector.h"

/* A factorisation costs about twenty solves, and shortens the steps that follow it. */
enum { MOST_CG_STEPS = 10 };

static void note_edge_ends(Tangent *tangent, const int *triangle_unknowns) {
    const Unknowns *unknowns = &tangent->problem->unknowns;
    for (int k = 0; k < 3 && tangent->problem->model->mesh.order == 2; k++) {
        const int middle = triangle_unknowns[3 + k];
        if (middle >= unknowns->vertex_count && middle < unknowns->free_count)
            tangent->edge_ends[middle - unknowns->vertex_count] =
                (Coordinate){triangle_unknowns[k], triangle_unknowns[(k + 1) % 3]};
    }
}

Status tangent_create(Scope *scope, const Problem *problem, Tangent *tangent) {
    const Unknowns *unknowns = &problem->unknowns;
    const int triangles = band_size(&problem->model->band), first = problem->entry_count;
    const int band_entries = triangles * sparse_entries_of(problem->iron.node_count);
    *tangent = (Tangent){.problem = problem, .radians = NAN};
    NEW(scope, tangent->tensors, problem->iron.count * problem->iron.point_count);
    NEW(scope, tangent->factored, problem->iron.count * problem->iron.point_count);
    NEW(scope, tangent->drift, problem->iron.count * problem->iron.point_count);
    NEW(scope, tangent->drifted, problem->iron.count + 1);
    NEW(scope, tangent->factored_image, unknowns->total_count);
    NEW(scope, tangent->band_triangles, triangles);
    TRY(sparse_create(scope, first + band_entries, &tangent->matrix));
    memcpy(tangent->matrix.at, problem->entries, (size_t)first * sizeof *problem->entries);
    tangent->band =
        (Sparse){band_entries, tangent->matrix.at + first, tangent->matrix.value + first};
    NEW(scope, tangent->edge_ends, unknowns->free_count - unknowns->vertex_count);
    for (int t = 0; t < problem->model->mesh.triangle_count; t++) {
        int indices[6], signs[6];
        problem_gather(problem, t, indices, signs);
        note_edge_ends(tangent, indices);
    }
    NEW(scope, tangent->remainder, unknowns->total_count);
    NEW(scope, tangent->preconditioned, unknowns->total_count);
    NEW(scope, tangent->search, unknowns->total_count);
    NEW(scope, tangent->image, unknowns->total_count);
    return cholesky_create(scope, unknowns->free_count, unknowns->vertex_count,
                           tangent->matrix.count, &tangent->cholesky);
}

void tangent_turn(Tangent *tangent, double degrees) {
    const Problem *problem = tangent->problem;
    const Model *model = problem->model;
    const double radians = fmod(degrees + problem->spec->band.offset, 360) * DEGREE;
    if (!model_has_band(model) || radians == tangent->radians)
        return;
    tangent->radians = radians;
    tangent->is_analysed = tangent->is_factored = false;
    band_triangulate(&model->band, radians, mesh_node_count(&model->mesh), tangent->band_triangles);
    const int nodes = mesh_nodes_per_triangle(&model->mesh), entries = sparse_entries_of(nodes);
    for (int t = 0; t < band_size(&model->band); t++) {
        const BandTriangle *joined = &tangent->band_triangles[t];
        Triangle triangle = {.node_count = nodes};
        int unknowns[6], signs[6];
        for (int k = 0; k < nodes; k++) {
            triangle.nodes[k] =
                k < 3 ? joined->corners[k]
                      : point_midway(joined->corners[k - 3], joined->corners[(k - 2) % 3]);
            unknowns[k] = problem->unknowns.index[joined->nodes[k]];
            signs[k] = joined->signs[k] * problem->unknowns.sign[joined->nodes[k]];
        }
        note_edge_ends(tangent, unknowns);
        sparse_list_entries(unknowns, nodes, &tangent->band.at[t * entries]);
        element_stiffness(&triangle, signs, 1 / MU0, model->mesh.order,
                          &tangent->band.value[t * entries]);
    }
}

void tangent_fill_band(const Tangent *tangent, double *potentials) {
    const Unknowns *unknowns = &tangent->problem->unknowns;
    for (int t = 0; t < unknowns->free_count - unknowns->mesh_count; t++) {
        const BandTriangle *joined = &tangent->band_triangles[t];
        for (int k = 1; k < 3; k++) {
            double sum = 0;
            for (int end = k; end < k + 2; end++) {
                const int node = joined->nodes[end % 3];
                sum += joined->signs[end % 3] * unknowns->sign[node] *
                       potentials[unknowns->index[node]];
            }
            potentials[unknowns->index[joined->nodes[3 + k]]] = joined->signs[3 + k] * sum / 2;
        }
    }
}

void tangent_multiply_linear(const Tangent *tangent, const double *vector, double *product) {
    vector_clear(tangent->problem->unknowns.total_count, product);
    sparse_multiply_add(&tangent->problem->linear, vector, product);
    sparse_multiply_add(&tangent->band, vector, product);
}

Status tangent_factor(Tangent *tangent) {
    const Problem *problem = tangent->problem;
    const Sparse *linear = &problem->linear;
    if (!tangent->is_analysed)
        TRY(cholesky_analyse(tangent->cholesky, tangent->matrix.at, tangent->matrix.count,
                             tangent->edge_ends));
    tangent->is_analysed = true;
    vector_copy(linear->count, linear->value, tangent->matrix.value);
    vector_clear(problem->entry_count - linear->count, tangent->matrix.value + linear->count);
    elements_assemble(&problem->iron, tangent->tensors, problem->iron_slots, tangent->matrix.value);
    tangent->is_factored = false;
    TRY(cholesky_factor(tangent->cholesky, tangent->matrix.value));
    tangent->is_factored = true;
    memcpy(tangent->factored, tangent->tensors,
           (size_t)(problem->iron.count * problem->iron.point_count) * sizeof(Tensor));
    return STATUS_OK;
}

/* Lists the triangles whose reluctivity has moved since the factorisation, and by how much.
 * Returns the largest factor by which any has fallen. */
static double find_drift(Tangent *tangent, double negligible) {
    double softening = 1;
    const Elements *iron = &tangent->problem->iron;
    tangent->drifted_count = 0;
    for (int e = 0; e < iron->count; e++) {
        bool has_moved = false;
        for (int p = e * iron->point_count; p < (e + 1) * iron->point_count; p++) {
            const Tensor now = tangent->tensors[p], then = tangent->factored[p];
            const Tensor drift = tangent->drift[p] =
                (Tensor){now.xx - then.xx, now.xy - then.xy, now.yy - then.yy};
            if (then.xx + then.yy > softening * (now.xx + now.yy))
                softening = (then.xx + then.yy) / (now.xx + now.yy);
            /* Determinant over trace is within a factor of two of the smaller eigenvalue. */
            has_moved |= (fabs(drift.xx) + fabs(drift.xy) + fabs(drift.yy)) * (now.xx + now.yy) >
                         negligible * (now.xx * now.yy - now.xy * now.xy);
        }
        tangent->drifted[tangent->drifted_count] = e;
        tangent->drifted_count += has_moved;
    }
    return softening;
}

static Status precondition(Tangent *tangent, double *squared_error) {
    TRY(cholesky_solve(tangent->cholesky, tangent->remainder, tangent->preconditioned));
    *squared_error = vector_dot(tangent->problem->unknowns.free_count, tangent->remainder,
                                tangent->preconditioned);
    return STATUS_OK;
}

/* The tangent is the factored matrix M plus the drift. M times the search direction follows from
 * the same recurrence as the direction, so only the drifted triangles are multiplied. */
static Status conjugate_gradients(Tangent *tangent, double relative, double enough,
                                  double *solution) {
    const int size = tangent->problem->unknowns.free_count;
    double error, energy = 0;
    /* Where the iron has left saturation, the factor understates the error. */
    enough /= find_drift(tangent, relative);
    TRY(precondition(tangent, &error));
    if (error <= enough) {
        vector_copy(size, tangent->preconditioned, solution);
        return STATUS_OK;
    }

    vector_copy(size, tangent->preconditioned, tangent->search);
    vector_copy(size, tangent->remainder, tangent->factored_image);
    for (int step = 0; step < MOST_CG_STEPS; step++) {
        vector_copy(size, tangent->factored_image, tangent->image);
        elements_multiply_add(&tangent->problem->iron, tangent->drifted, tangent->drifted_count,
                              tangent->drift, tangent->search, tangent->image);
        const double length = error / vector_dot(size, tangent->search, tangent->image),
                     previous = error;
        vector_add(size, length, tangent->search, solution);
        vector_add(size, -length, tangent->image, tangent->remainder);
        energy += length * error;
        TRY(precondition(tangent, &error));
        if (error <= fmax(enough, relative * relative * energy))
            return STATUS_OK;
        const double carried = error / previous;
        for (int i = 0; i < size; i++) {
            tangent->search[i] = tangent->preconditioned[i] + carried * tangent->search[i];
            tangent->factored_image[i] =
                tangent->remainder[i] + carried * tangent->factored_image[i];
        }
    }
    tangent->is_factored = false; /* what was found still descends, but the next step refactors */
    return STATUS_OK;
}

Status tangent_solve(Tangent *tangent, const double *right, double relative, double enough,
                     double *solution) {
    const Unknowns *unknowns = &tangent->problem->unknowns;
    vector_clear(unknowns->total_count, solution);
    if (tangent->is_factored) {
        vector_copy(unknowns->free_count, right, tangent->remainder);
        return conjugate_gradients(tangent, relative, enough, solution);
    }
    TRY(tangent_factor(tangent));
    return cholesky_solve(tangent->cholesky, right, solution);
}
