#include "core/result.h"

#include "core/limits.h"
#include "core/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Status require(Scope *scope, const Result *result, bool condition, const char *what) {
    if (!condition)
        return FAIL(scope, STATUS_INPUT, "%s is damaged: %s is out of range", result->path, what);
    return STATUS_OK;
}

static Status read_doubles(const Result *result, const char *path, Shape shape, double **values) {
    return store_read_doubles(result->store, path, &shape, values);
}

/* Whole numbers from 0 up to, but not including, `end`. */
static Status read_indices(Scope *scope, const Result *result, const char *path, Shape shape,
                           int end, int **values) {
    TRY(store_read_ints(result->store, path, &shape, values));
    const size_t count = (size_t)shape.size[0] * (size_t)(shape.rank == 2 ? shape.size[1] : 1);
    for (size_t i = 0; i < count; i++)
        TRY(require(scope, result, (*values)[i] >= 0 && (*values)[i] < end, path));
    return STATUS_OK;
}

static Status get_integer(Scope *scope, const Result *result, const char *name, int least,
                          int *value) {
    double number;
    TRY(store_get_number(result->store, "/mesh", name, &number));
    TRY(require(scope, result, number >= least && number <= LIMIT_UNKNOWNS, name));
    *value = (int)number;
    return STATUS_OK;
}

static Status read_mesh(Scope *scope, Result *result) {
    Store *store = result->store;
    ResultMesh *mesh = &result->layout.mesh;
    Shape nodes = SHAPE2(-1, 2), triangles;
    TRY(store_read_doubles(store, "/mesh/nodes", &nodes, &mesh->nodes));
    TRY(store_shape(store, "/mesh/triangles", &triangles));
    mesh->node_count = nodes.size[0];
    mesh->triangle_count = triangles.size[0];
    mesh->nodes_per_triangle = triangles.size[1];
    TRY(require(scope, result,
                triangles.rank == 2 && triangles.size[0] > 0 &&
                    (triangles.size[1] == 3 || triangles.size[1] == 6),
                "/mesh/triangles"));
    TRY(read_indices(scope, result, "/mesh/triangles", triangles, mesh->node_count,
                     &mesh->triangles));
    int material_count;
    TRY(store_read_strings(store, "/mesh/region_name", &mesh->region_name, &mesh->region_count));
    TRY(store_read_strings(store, "/mesh/region_material", &mesh->region_material,
                           &material_count));
    TRY(require(scope, result, material_count == mesh->region_count, "/mesh/region_material"));
    const Shape each = SHAPE1(mesh->triangle_count);
    TRY(read_indices(scope, result, "/mesh/region", each, mesh->region_count, &mesh->region));
    TRY(read_indices(scope, result, "/mesh/rotor", each, 2, &mesh->rotor));
    return read_indices(scope, result, "/mesh/region_kind", SHAPE1(mesh->region_count),
                        REGION_SCREEN + 1, &mesh->region_kind);
}

static Status read_machine(Scope *scope, Result *result) {
    ResultLayout *layout = &result->layout;
    TRY(store_get_number(result->store, "/mesh", "depth", &layout->depth));
    TRY(store_get_number(result->store, "/mesh", "rotor_offset", &layout->rotor_offset));
    TRY(store_get_number(result->store, "/sweep", "cycles", &layout->cycles));
    double is_cycle;
    TRY(store_get_number(result->store, "/sweep", "is_cycle", &is_cycle));
    layout->is_cycle = is_cycle != 0;
    TRY(get_integer(scope, result, "sector_count", 1, &layout->sector_count));
    TRY(get_integer(scope, result, "sector_sign", -1, &layout->sector_sign));
    TRY(get_integer(scope, result, "stator_poles", 0, &layout->stator_poles));
    TRY(get_integer(scope, result, "rotor_poles", 0, &layout->rotor_poles));
    TRY(get_integer(scope, result, "unknowns", 0, &layout->unknown_count));
    return require(scope, result,
                   abs(layout->sector_sign) == 1 && layout->sector_count <= 1000 &&
                       layout->depth > 0 && layout->cycles >= 0,
                   "an attribute of /mesh");
}

static Status read_inputs(Scope *scope, Result *result) {
    ResultLayout *layout = &result->layout;
    const char **names;
    TRY(store_read_text(result->store, "/input/case", &layout->case_yaml));
    TRY(store_read_strings(result->store, "/input/file_name", &names, &layout->file_count));
    NEW(scope, layout->files, layout->file_count);
    for (int i = 0; i < layout->file_count; i++) {
        InputFile *file = &layout->files[i];
        const char *path;
        file->path = names[i];
        TRY(text_format(scope, &path, "/input/files/%s", names[i]));
        /* These names are written out again by `export`, and must stay inside its folder. */
        TRY(require(scope, result, names[i][0] != '/' && !strstr(path, "/../"),
                    "/input/file_name"));
        TRY(store_read_bytes(result->store, path, &file->bytes, &file->size));
    }
    return STATUS_OK;
}

static Status read_sweep(Scope *scope, Result *result) {
    ResultLayout *layout = &result->layout;
    Shape positions = SHAPE1(-1);
    TRY(store_read_doubles(result->store, "/sweep/angle", &positions, &result->angle));
    TRY(store_read_strings(result->store, "/sweep/phase", &layout->phases, &layout->phase_count));
    const int p = layout->position_count = positions.size[0], m = layout->phase_count;
    TRY(require(scope, result, p >= 1 && p <= LIMIT_POSITIONS && m <= LIMIT_PHASES, "/sweep"));
    TRY(read_doubles(result, "/sweep/torque", positions, &result->torque));
    TRY(read_doubles(result, "/sweep/coenergy", positions, &result->coenergy));
    TRY(read_doubles(result, "/sweep/peak_b", positions, &result->peak_b));
    TRY(store_read_ints(result->store, "/sweep/iterations", &positions, &result->iterations));
    TRY(read_indices(scope, result, "/sweep/solved", positions, 2, &result->solved));
    TRY(read_doubles(result, "/sweep/force", SHAPE2(p, 2), &result->force));
    TRY(read_doubles(result, "/sweep/current", SHAPE2(p, m), &result->current));
    TRY(read_doubles(result, "/sweep/flux_linkage", SHAPE2(p, m), &result->flux_linkage));
    layout->has_inductance = store_has(result->store, "/sweep/inductance");
    if (layout->has_inductance)
        TRY(read_doubles(result, "/sweep/inductance", SHAPE3(p, m, m), &result->inductance));
    return STATUS_OK;
}

static Status read_gap(Scope *scope, Result *result) {
    ResultLayout *layout = &result->layout;
    Shape samples = SHAPE2(layout->position_count, -1), orders = samples;
    TRY(store_read_doubles(result->store, "/airgap/br", &samples, &result->br));
    TRY(read_doubles(result, "/airgap/bt", samples, &result->bt));
    TRY(store_read_doubles(result->store, "/harmonics/torque", &orders, &result->harmonic_torque));
    layout->sample_count = samples.size[1];
    layout->order_count = orders.size[1];
    TRY(store_get_number(result->store, "/airgap", "radius", &layout->radius));
    TRY(store_get_number(result->store, "/airgap", "stator_radius", &layout->stator_radius));
    TRY(store_get_number(result->store, "/airgap", "rotor_radius", &layout->rotor_radius));
    return require(scope, result,
                   layout->order_count > 0 && layout->sample_count > 2.0 * layout->order_count &&
                       layout->radius > 0,
                   "/airgap");
}

static Status read_field_sources(Scope *scope, Result *result) {
    ResultLayout *layout = &result->layout;
    Shape fields = SHAPE1(-1), positions = SHAPE1(layout->position_count);
    int *row, *sign;
    double *rotation;
    TRY(store_read_doubles(result->store, "/field/angle", &fields, &result->field_angle));
    layout->field_count = fields.size[0];
    TRY(read_indices(scope, result, "/field/row", positions, layout->field_count, &row));
    TRY(store_read_ints(result->store, "/field/sign", &positions, &sign));
    TRY(read_doubles(result, "/field/rotation", positions, &rotation));
    NEW(scope, result->field, layout->position_count);
    for (int i = 0; i < layout->position_count; i++) {
        TRY(require(scope, result, sign[i] == 1 || sign[i] == -1, "/field/sign"));
        result->field[i] = (FieldSource){row[i], sign[i], rotation[i]};
    }
    return STATUS_OK;
}

static Status read_estimate(Result *result) {
    ErrorEstimate *estimate = &result->estimate;
    Shape orders = SHAPE1(-1);
    double *torque, *flux_linkage;
    TRY(read_doubles(result, "/estimate/torque", (Shape){0}, &torque));
    TRY(read_doubles(result, "/estimate/flux_linkage", (Shape){0}, &flux_linkage));
    *estimate = (ErrorEstimate){.present = true, .torque = *torque, .flux_linkage = *flux_linkage};
    TRY(store_read_ints(result->store, "/estimate/order", &orders, &estimate->order));
    estimate->order_count = orders.size[0];
    return read_doubles(result, "/estimate/br", orders, &estimate->br);
}

Status result_open(Scope *scope, const char *path, Result *result) {
    *result = (Result){.path = path};
    TRY(store_open(scope, path, "sweep", &result->store));
    TRY(read_sweep(scope, result));
    TRY(read_mesh(scope, result));
    TRY(read_machine(scope, result));
    TRY(read_inputs(scope, result));
    TRY(read_field_sources(scope, result));
    if (store_has(result->store, "/airgap") || store_has(result->store, "/harmonics"))
        TRY(read_gap(scope, result));
    return store_has(result->store, "/estimate") ? read_estimate(result) : STATUS_OK;
}

Status result_read_potential(const Result *result, int row, double *potential) {
    if (result->potentials) {
        const size_t nodes = (size_t)result->layout.mesh.node_count;
        memcpy(potential, &result->potentials[(size_t)row * nodes], nodes * sizeof *potential);
        return STATUS_OK;
    }
    return store_read_row(result->store, "/field/potential", row, result->layout.mesh.node_count,
                          potential);
}
