#include "postproc/flux_map.h"

#include "core/limits.h"

#include <math.h>

enum { SURFACE_COUNT = 3 };

typedef struct {
    const char *path, *units;
} Dataset;

/* For each kind: the two axes, then the surfaces. */
static const Dataset DATASETS[2][2 + SURFACE_COUNT] = {{{"/map/current", "A"},
                                                        {"/map/angle", "deg"},
                                                        {"/map/torque", "N m"},
                                                        {"/map/flux_linkage", "Wb"},
                                                        {"/map/coenergy", "J"}},
                                                       {{"/map/id", "A"},
                                                        {"/map/iq", "A"},
                                                        {"/map/torque", "N m"},
                                                        {"/map/flux_d", "Wb"},
                                                        {"/map/flux_q", "Wb"}}};

static Surface *surface_of(FluxMap *map, int i) {
    Surface *const surfaces[2][SURFACE_COUNT] = {{&map->torque, &map->flux_linkage, &map->coenergy},
                                                 {&map->torque, &map->flux_d, &map->flux_q}};
    return surfaces[map->kind][i];
}

Status flux_map_allocate(Scope *scope, FluxMap *map) {
    for (int i = 0; i < SURFACE_COUNT; i++) {
        Surface *surface = surface_of(map, i);
        *surface = map->torque;
        NEW(scope, surface->values, surface->rows * surface->columns);
    }
    return STATUS_OK;
}

Status flux_map_write(Scope *scope, const FluxMap *map, const ResultLayout *inputs,
                      const char *path) {
    const Dataset *datasets = DATASETS[map->kind];
    const Surface *grid = &map->torque;
    FluxMap view = *map;
    Store *store;
    TRY(store_create(scope, path, "map", &store));
    TRY(result_put_inputs(scope, store, inputs->case_yaml, inputs->files, inputs->file_count));
    TRY(store_write(store, datasets[0].path, STORE_DOUBLE, SHAPE1(grid->rows), datasets[0].units,
                    grid->row_axis));
    TRY(store_write(store, datasets[1].path, STORE_DOUBLE, SHAPE1(grid->columns), datasets[1].units,
                    grid->column_axis));
    for (int i = 0; i < SURFACE_COUNT; i++)
        TRY(store_write(store, datasets[2 + i].path, STORE_DOUBLE,
                        SHAPE2(grid->rows, grid->columns), datasets[2 + i].units,
                        surface_of(&view, i)->values));
    TRY(store_write_strings(store, "/map/phase", map->phases, map->phase_count));
    TRY(store_set_number(store, "/map", "cycles", STORE_DOUBLE, map->cycles));
    if (map->kind == MAP_RELUCTANCE) {
        TRY(store_set_number(store, "/map", "fed_phase", STORE_INT, map->phase));
        TRY(store_write(store, "/map/coupling", STORE_DOUBLE, (Shape){0}, "1", &map->coupling));
    }
    if (map->shift)
        TRY(store_write(store, "/map/shift", STORE_DOUBLE, SHAPE1(map->phase_count), "deg",
                        map->shift));
    if (!isnan(map->resistance))
        TRY(store_write(store, "/map/resistance", STORE_DOUBLE, (Shape){0}, "ohm",
                        &map->resistance));
    return store_commit(store);
}

static Status read_axis(Scope *scope, Store *store, const char *file, const char *path,
                        double **values, int *count) {
    Shape shape = SHAPE1(-1);
    TRY(store_read_doubles(store, path, &shape, values));
    *count = shape.size[0];
    bool rises = *count > 0 && *count <= LIMIT_POSITIONS;
    for (int i = 1; i < *count; i++)
        rises = rises && (*values)[i] > (*values)[i - 1];
    return rises ? STATUS_OK
                 : FAIL(scope, STATUS_INPUT, "%s is damaged: %s does not rise", file, path);
}

static Status read_optional(Store *store, const char *path, double *value) {
    double *stored = &(double){NAN};
    if (store_has(store, path))
        TRY(store_read_doubles(store, path, &(Shape){0}, &stored));
    *value = *stored;
    return STATUS_OK;
}

Status flux_map_read(Scope *scope, const char *path, FluxMap *map) {
    Store *store;
    Surface grid;
    double phase = 0;
    TRY(store_open(scope, path, "map", &store));
    *map = (FluxMap){.kind = store_has(store, "/map/id") ? MAP_DQ : MAP_RELUCTANCE};
    const Dataset *datasets = DATASETS[map->kind];
    TRY(read_axis(scope, store, path, datasets[0].path, &grid.row_axis, &grid.rows));
    TRY(read_axis(scope, store, path, datasets[1].path, &grid.column_axis, &grid.columns));
    for (int i = 0; i < SURFACE_COUNT; i++) {
        TRY(store_read_doubles(store, datasets[2 + i].path, &SHAPE2(grid.rows, grid.columns),
                               &grid.values));
        *surface_of(map, i) = grid;
    }
    TRY(store_read_strings(store, "/map/phase", &map->phases, &map->phase_count));
    TRY(store_get_number(store, "/map", "cycles", &map->cycles));
    if (map->kind == MAP_RELUCTANCE)
        TRY(store_get_number(store, "/map", "fed_phase", &phase));
    if (phase < 0 || phase >= map->phase_count || map->phase_count > LIMIT_PHASES ||
        map->cycles <= 0 || grid.rows < 2)
        return FAIL(scope, STATUS_INPUT, "%s is damaged: /map is inconsistent", path);
    map->phase = (int)phase;
    if (store_has(store, "/map/shift"))
        TRY(store_read_doubles(store, "/map/shift", &SHAPE1(map->phase_count), &map->shift));
    TRY(read_optional(store, "/map/resistance", &map->resistance));
    TRY(read_optional(store, "/map/coupling", &map->coupling));
    return store_read_text(store, "/input/case", &map->case_yaml);
}
