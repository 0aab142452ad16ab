/* Flux linkages and torque over id and iq, as means over rotor position. */
#include "analysis/map_points.h"

enum { USUAL_STEPS = 5 };

/* In the rotor's frame, ripple has the multiples of 2 m cycles in an electrical cycle, and in a
 * lopsided machine others too. N positions cancel every order but the multiples of N, if they are
 * spread over a span that does not put them all on one phase of that ripple. */
static double span_of(const FluxMap *map, int positions) {
    int rest = 2 * map->phase_count;
    while (gcd(rest, positions) > 1)
        rest /= gcd(rest, positions);
    return 360 / map->cycles * rest / (2 * map->phase_count);
}

static Status lay_out(Scope *scope, const Machine *machine, const MapPlan *plan,
                      const Excitation *frame, FluxMap *map) {
    const bool has_magnets = machine->problem.has_fixed_sources;
    Numbers id, iq;
    TRY(map_axis(scope, plan->id, has_magnets ? -plan->reach : 0, plan->reach,
                 (1 + has_magnets) * USUAL_STEPS + 1, &id));
    TRY(map_axis(scope, plan->iq, 0, plan->reach, USUAL_STEPS + 1, &iq));
    if (id.count < 2 || iq.count < 2 || id.values[0] > 0 || id.values[id.count - 1] < 0 ||
        iq.values[0] > 0 || iq.values[iq.count - 1] <= 0)
        return FAIL(scope, STATUS_INPUT,
                    "--id and --iq each need two values or more and must span zero, and --iq must "
                    "go above it");
    map->torque = (Surface){id.count, iq.count, id.values, iq.values, NULL};
    map->cycles = frame->spec->cycles;
    NEW(scope, map->phases, frame->fed_count);
    for (int k = 0; k < frame->phase_count; k++)
        if (frame->is_fed[k])
            map->phases[map->phase_count++] = machine->coils.phases[k];
    return STATUS_OK;
}

/* The cell of the grid that a point belongs to. */
static int cell_of(const Surface *grid, int index) {
    const int cells = grid->rows * grid->columns,
              step = serpentine(index / cells, index % cells, cells);
    const int column = step / grid->rows;
    return serpentine(column, step % grid->rows, grid->rows) * grid->columns + column;
}

Status dq_points(Scope *scope, const Machine *machine, const MapPlan *plan, FluxMap *map,
                 MapPoints *points) {
    const Surface *grid = &map->torque;
    const int phases = machine->coils.phase_count;
    TRY(machine_dq_frame(scope, machine, &points->frame));
    TRY(lay_out(scope, machine, plan, &points->frame, map));
    points->positions = plan->positions ? plan->positions : map->phase_count % 7 ? 7 : 11;
    TRY(map_points_allocate(scope, (double)points->positions * grid->rows * grid->columns, phases,
                            points));
    for (int position = 0; position < points->positions; position++)
        for (int step = 0; step < grid->rows * grid->columns; step++) {
            const int i = points->count++, cell = cell_of(grid, i);
            /* From an axis of symmetry, so that the mirror image of every position is among them.
             */
            points->angles[i] = excitation_aligned_angle(&points->frame) +
                                span_of(map, points->positions) * position / points->positions;
            excitation_from_dq(&points->frame, points->angles[i],
                               CMPLX(grid->row_axis[cell / grid->columns],
                                     grid->column_axis[cell % grid->columns]),
                               &points->currents[i * phases]);
        }
    return STATUS_OK;
}

void dq_gather(const MapPoints *points, FluxMap *map) {
    for (int i = 0; i < points->count; i++) {
        const double *record = map_record(points, points->frame.phase_count, i);
        const double complex flux =
            excitation_to_dq(&points->frame, points->angles[i], record + RECORD_FLUX_LINKAGES);
        const int cell = cell_of(&map->torque, i);
        map->torque.values[cell] += record[RECORD_TORQUE] / points->positions;
        map->flux_d.values[cell] += creal(flux) / points->positions;
        map->flux_q.values[cell] += cimag(flux) / points->positions;
    }
}
