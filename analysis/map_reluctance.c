/* One phase over current and angle. The other phases are each solved at a few angles, to find where
 * they repeat it. */
#include "analysis/map_points.h"

#include "solver/vector.h"

enum { USUAL_ANGLES = 121, PROBES = 3 };
/* In 24ths of the reach. The steps start fine, where the aligned curve has its knee. */
static const double USUAL_CURRENTS[] = {0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24};
static const CurrentSteps USUAL_STEPS = {USUAL_CURRENTS, COUNT_OF(USUAL_CURRENTS)};
/* Phases are alike when their flux linkages agree to this part of the peak. */
static const double ALIKE = 0.02;

static Status choose_phase(Scope *scope, const Machine *machine, const char *name, int *phase) {
    *phase = name ? coils_find_phase(&machine->coils, name) : 0;
    for (int k = machine->coils.phase_count - 1; k >= 0 && !name; k--)
        *phase = machine->excitation.is_fed[k] ? k : *phase;
    return *phase >= 0 ? STATUS_OK : FAIL(scope, STATUS_INPUT, "no coil carries phase '%s'", name);
}

static bool covers_cycle(const FluxMap *map) {
    return surface_last_column(&map->torque) - map->torque.column_axis[0] >
           360 / map->cycles - 1e-6;
}

static Status lay_out(Scope *scope, const Machine *machine, const MapPlan *plan, FluxMap *map) {
    const Case *spec = &machine->spec;
    Numbers currents, angles = plan->angles;
    if (machine->problem.has_fixed_sources)
        return FAIL_AT(scope, spec->node,
                       "a machine with magnets has a dq map, not a reluctance map");
    map->cycles = spec->machine.rotor_poles                   ? spec->machine.rotor_poles
                  : spec->excitation.type == EXCITATION_PULSE ? spec->excitation.cycles
                                                              : 0;
    if (map->cycles == 0)
        return FAIL_AT(scope, spec->node, "a reluctance map needs machine.rotor_poles");
    map->phases = machine->coils.phases;
    map->phase_count = machine->coils.phase_count;
    TRY(choose_phase(scope, machine, plan->phase, &map->phase));
    TRY(map_current_axis(scope, plan->currents, USUAL_STEPS, plan->reach, false, &currents));
    if (angles.count == 0)
        TRY(numbers_space_evenly(scope, 0, 360 / map->cycles, USUAL_ANGLES, &angles));
    if (currents.values[0] < 0 || currents.values[currents.count - 1] == 0)
        return FAIL(scope, STATUS_INPUT, "a reluctance map's currents must be positive");
    const int zero = currents.values[0] > 0; /* a row that needs no solving */
    map->torque = (Surface){
        .rows = currents.count + zero, .columns = angles.count, .column_axis = angles.values};
    NEW(scope, map->torque.row_axis, map->torque.rows);
    vector_copy(currents.count, currents.values, map->torque.row_axis + zero);
    return STATUS_OK;
}

static void add_point(MapPoints *points, const FluxMap *map, double angle, int phase,
                      double current) {
    points->angles[points->count] = angle;
    points->currents[points->count++ * map->phase_count + phase] = current;
}

Status reluctance_points(Scope *scope, const Machine *machine, const MapPlan *plan, FluxMap *map,
                         MapPoints *points) {
    const Surface *grid = &map->torque;
    TRY(lay_out(scope, machine, plan, map));
    TRY(map_points_allocate(scope, (grid->rows - 1.0) * grid->columns + PROBES * map->phase_count,
                            map->phase_count, points));
    for (int column = 0; column < grid->columns; column++)
        for (int step = 0; step < grid->rows - 1; step++)
            add_point(points, map, grid->column_axis[column], map->phase,
                      grid->row_axis[1 + serpentine(column, step, grid->rows - 1)]);
    for (int k = 0; k < map->phase_count && covers_cycle(map); k++)
        for (int probe = 0; probe < PROBES && k != map->phase; probe++)
            add_point(points, map, (probe + 0.3) / PROBES * 360 / map->cycles, k,
                      surface_last_row(grid));
    return STATUS_OK;
}

/* The multiple of a stroke by which phase k follows the mapped one, or NaN. */
static double find_shift(const MapPoints *points, const FluxMap *map, int first_probe, int k) {
    const Surface *flux = &map->flux_linkage;
    const int top = flux->rows - 1;
    const double cycle = 360 / map->cycles, start = flux->column_axis[0];
    double shift = NAN,
           least = ALIKE * vector_peak(flux->columns, &flux->values[top * flux->columns]);
    for (int strokes = 0; strokes < map->phase_count; strokes++) {
        const double candidate = cycle * strokes / map->phase_count;
        double worst = 0;
        for (int i = first_probe; i < first_probe + PROBES; i++) {
            const double angle = points->angles[i] - candidate - start;
            worst =
                fmax(worst,
                     fabs(map_record(points, map->phase_count, i)[RECORD_FLUX_LINKAGES + k] -
                          surface_in_row(flux, top, start + angle - cycle * floor(angle / cycle))));
        }
        shift = worst < least ? candidate : shift;
        least = fmin(least, worst);
    }
    return shift;
}

static double find_coupling(const MapPoints *points, const FluxMap *map, int count) {
    double peaks[2] = {0}; /* of the other phases, and of the fed one */
    for (int i = 0; i < count; i++)
        for (int k = 0; k < map->phase_count; k++)
            peaks[k == map->phase] =
                fmax(peaks[k == map->phase],
                     fabs(map_record(points, map->phase_count, i)[RECORD_FLUX_LINKAGES + k]));
    return peaks[1] > 0 ? peaks[0] / peaks[1] : 0;
}

Status reluctance_gather(Scope *scope, const MapPoints *points, FluxMap *map) {
    const Surface *grid = &map->torque;
    int index = 0;
    for (int column = 0; column < grid->columns; column++)
        for (int step = 0; step < grid->rows - 1; step++) {
            const int cell =
                (1 + serpentine(column, step, grid->rows - 1)) * grid->columns + column;
            const double *record = map_record(points, map->phase_count, index++);
            map->torque.values[cell] = record[RECORD_TORQUE];
            map->coenergy.values[cell] = record[RECORD_COENERGY];
            map->flux_linkage.values[cell] = record[RECORD_FLUX_LINKAGES + map->phase];
        }
    map->coupling = find_coupling(points, map, index);
    if (!covers_cycle(map))
        return STATUS_OK;
    NEW(scope, map->shift, map->phase_count);
    for (int k = 0; k < map->phase_count && map->shift; k++) {
        if (k == map->phase)
            continue;
        map->shift[k] = find_shift(points, map, index, k);
        index += PROBES;
        if (isnan(map->shift[k]))
            map->shift = NULL;
    }
    return STATUS_OK;
}
