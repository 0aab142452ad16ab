#include "core/result.h"

#include "core/constants.h"
#include "core/text.h"

/* A dataset with one row for each position. */
typedef struct {
    const char *path, *units;
    StoreType type;
    Shape shape;
    const void *row;
} Series;

enum { MOST_SERIES = 20 };

static int list_series(const ResultLayout *layout, const Position *position, const int *solved,
                       Series list[MOST_SERIES]) {
    const int p = layout->position_count, m = layout->phase_count;
    const Series always[] = {
        {"/sweep/angle", "deg", STORE_DOUBLE, SHAPE1(p), &position->angle},
        {"/sweep/torque", "N m", STORE_DOUBLE, SHAPE1(p), &position->torque},
        {"/sweep/coenergy", "J", STORE_DOUBLE, SHAPE1(p), &position->coenergy},
        {"/sweep/peak_b", "T", STORE_DOUBLE, SHAPE1(p), &position->peak_b},
        {"/sweep/iterations", NULL, STORE_INT, SHAPE1(p), &position->iterations},
        {"/sweep/solved", NULL, STORE_INT, SHAPE1(p), solved},
        {"/sweep/force", "N", STORE_DOUBLE, SHAPE2(p, 2), position->force},
        {"/sweep/current", "A", STORE_DOUBLE, SHAPE2(p, m), position->current},
        {"/sweep/flux_linkage", "Wb", STORE_DOUBLE, SHAPE2(p, m), position->flux_linkage},
        {"/field/row", NULL, STORE_INT, SHAPE1(p), &position->field.row},
        {"/field/sign", NULL, STORE_INT, SHAPE1(p), &position->field.sign},
        {"/field/rotation", "deg", STORE_DOUBLE, SHAPE1(p), &position->field.rotation}};
    int count = 0;
    for (int i = 0; i < COUNT_OF(always); i++)
        list[count++] = always[i];
    if (layout->has_inductance)
        list[count++] =
            (Series){"/sweep/inductance", "H", STORE_DOUBLE, SHAPE3(p, m, m), position->inductance};
    if (layout->sample_count > 0) {
        const Shape samples = SHAPE2(p, layout->sample_count);
        list[count++] = (Series){"/airgap/br", "T", STORE_DOUBLE, samples, position->br};
        list[count++] = (Series){"/airgap/bt", "T", STORE_DOUBLE, samples, position->bt};
        list[count++] = (Series){"/harmonics/torque", "N m", STORE_DOUBLE,
                                 SHAPE2(p, layout->order_count), position->harmonic_torque};
    }
    return count;
}

Status result_put_inputs(Scope *scope, Store *store, const char *case_yaml, const InputFile *files,
                         int file_count) {
    const char **names;
    NEW(scope, names, file_count);
    TRY(store_write_text(store, "/input/case", case_yaml));
    for (int i = 0; i < file_count; i++) {
        const char *path;
        names[i] = files[i].path;
        TRY(text_format(scope, &path, "/input/files/%s", names[i]));
        TRY(store_write_bytes(store, path, files[i].bytes, files[i].size));
    }
    return store_write_strings(store, "/input/file_name", names, file_count);
}

static Status write_mesh(Store *store, const ResultLayout *layout) {
    const ResultMesh *mesh = &layout->mesh;
    const Shape triangles = SHAPE1(mesh->triangle_count);
    TRY(store_write(store, "/mesh/nodes", STORE_DOUBLE, SHAPE2(mesh->node_count, 2), "m",
                    mesh->nodes));
    TRY(store_write(store, "/mesh/triangles", STORE_INT,
                    SHAPE2(mesh->triangle_count, mesh->nodes_per_triangle), NULL, mesh->triangles));
    TRY(store_write(store, "/mesh/region", STORE_INT, triangles, NULL, mesh->region));
    TRY(store_write(store, "/mesh/rotor", STORE_INT, triangles, NULL, mesh->rotor));
    TRY(store_write_strings(store, "/mesh/region_name", mesh->region_name, mesh->region_count));
    TRY(store_write_strings(store, "/mesh/region_material", mesh->region_material,
                            mesh->region_count));
    TRY(store_write(store, "/mesh/region_kind", STORE_INT, SHAPE1(mesh->region_count), NULL,
                    mesh->region_kind));
    TRY(store_set_number(store, "/mesh", "depth", STORE_DOUBLE, layout->depth));
    TRY(store_set_number(store, "/mesh", "rotor_offset", STORE_DOUBLE, layout->rotor_offset));
    TRY(store_set_number(store, "/mesh", "sector_count", STORE_INT, layout->sector_count));
    TRY(store_set_number(store, "/mesh", "sector_sign", STORE_INT, layout->sector_sign));
    TRY(store_set_number(store, "/mesh", "stator_poles", STORE_INT, layout->stator_poles));
    TRY(store_set_number(store, "/mesh", "rotor_poles", STORE_INT, layout->rotor_poles));
    return store_set_number(store, "/mesh", "unknowns", STORE_INT, layout->unknown_count);
}

static Status write_gap_axes(Scope *scope, Store *store, const ResultLayout *layout) {
    double *theta;
    int *order;
    NEW(scope, theta, layout->sample_count);
    NEW(scope, order, layout->order_count);
    for (int s = 0; s < layout->sample_count; s++)
        theta[s] = 360.0 * s / layout->sample_count;
    for (int n = 0; n < layout->order_count; n++)
        order[n] = n + 1;
    TRY(store_write(store, "/airgap/theta", STORE_DOUBLE, SHAPE1(layout->sample_count), "deg",
                    theta));
    TRY(store_write(store, "/harmonics/order", STORE_INT, SHAPE1(layout->order_count), NULL,
                    order));
    TRY(store_set_number(store, "/airgap", "radius", STORE_DOUBLE, layout->radius));
    TRY(store_set_number(store, "/airgap", "stator_radius", STORE_DOUBLE, layout->stator_radius));
    return store_set_number(store, "/airgap", "rotor_radius", STORE_DOUBLE, layout->rotor_radius);
}

Status result_begin(Scope *scope, const char *path, const ResultLayout *layout, Store **created) {
    TRY(store_create(scope, path, "sweep", created));
    Store *store = *created;
    TRY(result_put_inputs(scope, store, layout->case_yaml, layout->files, layout->file_count));
    TRY(write_mesh(store, layout));
    if (layout->sample_count > 0)
        TRY(write_gap_axes(scope, store, layout));
    const Position none = {0};
    Series series[MOST_SERIES];
    const int count = list_series(layout, &none, NULL, series);
    for (int i = 0; i < count; i++)
        TRY(store_write(store, series[i].path, series[i].type, series[i].shape, series[i].units,
                        NULL));
    TRY(store_write_strings(store, "/sweep/phase", layout->phases, layout->phase_count));
    TRY(store_set_number(store, "/sweep", "cycles", STORE_DOUBLE, layout->cycles));
    TRY(store_set_number(store, "/sweep", "is_cycle", STORE_INT, layout->is_cycle));
    TRY(store_write(store, "/field/angle", STORE_DOUBLE, SHAPE1(layout->field_count), "deg", NULL));
    return store_write(store, "/field/potential", STORE_DOUBLE,
                       SHAPE2(layout->field_count, layout->mesh.node_count), "Wb/m", NULL);
}

Status result_put(Store *store, const ResultLayout *layout, int index, const Position *position) {
    const int solved = position->solved;
    Series series[MOST_SERIES];
    const int count = list_series(layout, position, &solved, series);
    for (int i = 0; i < count; i++)
        if (series[i].shape.rank == 1 || series[i].shape.size[1] > 0)
            TRY(store_write_row(store, series[i].path, series[i].type, index, series[i].row));
    if (!solved)
        return STATUS_OK;
    const int row = position->field.row;
    TRY(store_write_row(store, "/field/angle", STORE_DOUBLE, row, &position->angle));
    return store_write_row(store, "/field/potential", STORE_DOUBLE, row, position->potential);
}

Status result_put_estimate(Store *store, const ErrorEstimate *estimate) {
    const Shape orders = SHAPE1(estimate->order_count), scalar = {0};
    TRY(store_write(store, "/estimate/torque", STORE_DOUBLE, scalar, "N m", &estimate->torque));
    TRY(store_write(store, "/estimate/flux_linkage", STORE_DOUBLE, scalar, "Wb",
                    &estimate->flux_linkage));
    TRY(store_write(store, "/estimate/order", STORE_INT, orders, NULL, estimate->order));
    return store_write(store, "/estimate/br", STORE_DOUBLE, orders, "T", estimate->br);
}
