/* Flux linkages and torque over id and iq, as means over rotor position. */
#include "analysis/map_points.h"

/* In 20ths of the reach. The steps start fine, since thin ribs saturate at a small current. */
static const double USUAL_CURRENTS[] = {0, 1, 2, 4, 7, 11, 15, 20};
static const CurrentSteps USUAL_STEPS = {USUAL_CURRENTS, COUNT_OF(USUAL_CURRENTS)};
enum { USUAL_POSITIONS = 7 };

/* N positions over an electrical cycle cancel every order of ripple but the multiples of N. In the
 * rotor's frame the orders are even, and the strongest are multiples of 2 m. */
static int count_positions(Scope *scope, int asked, int phase_count) {
    int count = asked ? asked : USUAL_POSITIONS;
    while (gcd(count, 2 * phase_count) > 1)
        count++;
    if (asked && count != asked)
        scope_note(scope, "%d positions are taken, since %d would fall in step with the ripple",
                   count, asked);
    return count;
}

static Status lay_out(Scope *scope, const Machine *machine, const MapPlan *plan,
                      const Excitation *frame, FluxMap *map) {
    const bool has_magnets = machine->problem.has_fixed_sources;
    Numbers id, iq;
    TRY(map_current_axis(scope, plan->id, USUAL_STEPS, plan->reach, has_magnets, &id));
    TRY(map_current_axis(scope, plan->iq, USUAL_STEPS, plan->reach, false, &iq));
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
    points->positions = count_positions(scope, plan->positions, map->phase_count);
    TRY(map_points_allocate(scope, (double)points->positions * grid->rows * grid->columns, phases,
                            points));
    for (int position = 0; position < points->positions; position++)
        for (int step = 0; step < grid->rows * grid->columns; step++) {
            const int i = points->count++, cell = cell_of(grid, i);
            /* From an axis of symmetry, so that the mirror image of every position is among them.
             */
            points->angles[i] = excitation_aligned_angle(&points->frame) +
                                360 / map->cycles * position / points->positions;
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
