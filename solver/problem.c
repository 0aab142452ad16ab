#include "solver/problem.h"

#include "solver/loads.h"
#include "solver/vector.h"

#include <string.h>

const Material *problem_material(const Problem *problem, int triangle) {
    const RegionSpec *regions = problem->spec->regions.values;
    const int index = regions[problem->model->region[triangle]].material_index;
    return &problem->materials[index < 0 ? problem->spec->materials.count : index];
}

void problem_gather(const Problem *problem, int triangle, int *unknowns, int *signs) {
    const Mesh *mesh = &problem->model->mesh;
    for (int k = 0; k < mesh_nodes_per_triangle(mesh); k++) {
        unknowns[k] = problem->unknowns.index[mesh->triangles[triangle][k]];
        signs[k] = problem->unknowns.sign[mesh->triangles[triangle][k]] < 0 ? -1 : 1;
    }
}

static Status create_materials(Scope *scope, Problem *problem) {
    const MaterialSpec *specs = problem->spec->materials.values;
    const int count = problem->spec->materials.count;
    NEW(scope, problem->materials, count + 1);
    for (int i = 0; i <= count; i++)
        TRY(material_create(scope, i < count ? &specs[i] : NULL, &problem->materials[i]));
    return STATUS_OK;
}

static bool is_screen(const Problem *problem, int triangle) {
    const RegionSpec *regions = problem->spec->regions.values;
    return regions[problem->model->region[triangle]].screen;
}

/* Fills the two sets of elements, and lists the linear triangles' entries unmerged. */
static Status create_elements(Scope *scope, Scope *scratch, Problem *problem, Sparse *unmerged) {
    const Mesh *mesh = &problem->model->mesh;
    const int nodes = mesh_nodes_per_triangle(mesh), entries = sparse_entries_of(nodes);
    int linear_count = 0, iron_count = 0;
    for (int t = 0; t < mesh->triangle_count; t++)
        if (!is_screen(problem, t))
            ++*(problem_material(problem, t)->is_linear ? &linear_count : &iron_count);
    TRY(elements_create(scope, iron_count, nodes, mesh->order == 2 ? 3 : 1, &problem->iron));
    TRY(elements_create(scope, linear_count, nodes, 1, &problem->others));
    // NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers
    NEW(scope, problem->iron_curves, iron_count);
    TRY(sparse_create(scratch, (linear_count + iron_count) * entries, unmerged));
    unmerged->count = linear_count * entries;

    for (int t = 0; t < mesh->triangle_count; t++) {
        if (is_screen(problem, t))
            continue;
        const Material *material = problem_material(problem, t);
        const Triangle triangle = mesh_triangle(mesh, t);
        int unknowns[6], signs[6];
        problem_gather(problem, t, unknowns, signs);
        const int first = entries * (material->is_linear ? problem->others.count
                                                         : linear_count + problem->iron.count);
        sparse_list_entries(unknowns, nodes, &unmerged->at[first]);
        if (material->is_linear)
            element_stiffness(&triangle, signs, material->reluctivity, mesh->order == 2 ? 4 : 1,
                              &unmerged->value[first]);
        else
            problem->iron_curves[problem->iron.count] = &material->curve;
        elements_add(material->is_linear ? &problem->others : &problem->iron, &triangle, unknowns,
                     signs);
    }
    return STATUS_OK;
}

/* Merges repeated entries. Those that a linear triangle touches come first. */
static Status merge_entries(Scope *scope, Scope *scratch, const Sparse *unmerged,
                            Problem *problem) {
    const int iron_entries = problem->iron.count * sparse_entries_of(problem->iron.node_count);
    const int count = unmerged->count + iron_entries, size = problem->unknowns.total_count;
    Pattern pattern;
    int *merged;
    TRY(pattern_create(scratch, size, count, &pattern));
    pattern_build(&pattern, unmerged->at, count, NULL);
    const int capacity = pattern.column_start[size];
    NEW(scratch, merged, capacity);
    memset(merged, -1, (size_t)capacity * sizeof *merged);
    NEW(scope, problem->entries, capacity);
    NEW(scope, problem->iron_slots, iron_entries);
    NEW(scope, problem->linear.value, min_int(capacity, unmerged->count));
    problem->linear.at = problem->entries;

    for (int i = 0; i < count; i++) {
        int *entry = &merged[pattern.slot[i]];
        if (*entry < 0) {
            *entry = problem->entry_count++;
            problem->entries[*entry] = unmerged->at[i];
        }
        if (i < unmerged->count) {
            problem->linear.value[*entry] += unmerged->value[i];
            problem->linear.count = problem->entry_count;
        } else {
            problem->iron_slots[i - unmerged->count] = *entry;
        }
    }
    return STATUS_OK;
}

Status problem_create(Scope *scope, const Case *spec, const Model *model, const Coils *coils,
                      Problem *problem) {
    *problem = (Problem){.spec = spec,
                         .model = model,
                         .phase_count = coils->phase_count,
                         .length = spec->depth * spec->sector.count};
    Scope *scratch;
    Sparse unmerged;
    TRY(create_materials(scope, problem));
    TRY(unknowns_create(scope, spec, model, &problem->unknowns));
    TRY(scope_open(scope, &scratch));
    TRY(create_elements(scope, scratch, problem, &unmerged));
    TRY(merge_entries(scope, scratch, &unmerged, problem));
    scope_close(scratch);
    return loads_create(scope, coils, problem);
}

void problem_flux_linkages(const Problem *problem, const double *potentials,
                           double *flux_linkages) {
    const int size = problem->unknowns.total_count;
    for (int k = 0; k < problem->phase_count; k++)
        flux_linkages[k] =
            problem->length * vector_dot(size, &problem->phase_load[k * size], potentials);
}

void problem_node_potentials(const Problem *problem, const double *potentials, double *at_nodes) {
    for (int node = 0; node < mesh_node_count(&problem->model->mesh); node++)
        at_nodes[node] = problem->unknowns.sign[node] * potentials[problem->unknowns.index[node]];
}
