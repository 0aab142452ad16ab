/* Each pole and each yoke has one permeability: Σ B / Σ H(B) along its flux path. The logarithms of
 * these few numbers are found by Newton's method. Its Jacobian comes from a model with few orders,
 * which is cheap and also gives the start; only if that stalls is the full model's taken. */
#include "validation/hu_zuo/saturation.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

enum { PATH_POINTS = 48, MOST_STEPS = 100, ROUGH_ORDERS_PER_POLE = 8 };
static const double TOLERANCE = 1e-4; /* on the logarithm of each permeability */

/* One truncation of the model, with its latest field. */
typedef struct {
    HarmonicField field;
    double *permeability;
    double *residual; /* ln(the permeability that the field calls for / the one used) */
} Level;

typedef struct {
    int count; /* of parts */
    double *logarithms, *step, *jacobian;
    int *pivots;
    Level rough, full;
} Loop;

typedef struct {
    double b, h;
} PathSums;

static void add_point(const SalientMachine *machine, double b, PathSums *sums) {
    b = fmax(fabs(b), 1e-6);
    sums->b += b;
    sums->h += salient_field_strength(machine, b);
}

/* The flux is taken to vary linearly from one end of the pole to the other. */
static PathSums pole_path(const HarmonicField *field, Circle inner, double axis, double arc) {
    double flux[2];
    for (Circle end = inner; end <= inner + 1; end++)
        flux[end - inner] = harmonic_potential(field, end, axis + arc / 2) -
                            harmonic_potential(field, end, axis - arc / 2);
    const double first = harmonic_radius(field->machine, inner);
    const double last = harmonic_radius(field->machine, inner + 1);
    PathSums sums = {0};
    for (int i = 0; i < PATH_POINTS; i++) {
        const double along = (i + 0.5) / PATH_POINTS, radius = first + along * (last - first);
        add_point(field->machine, (flux[0] + along * (flux[1] - flux[0])) / (radius * arc), &sums);
    }
    return sums;
}

/* A is nil, or nearly so, on a yoke's far side, so A on its near side is the flux along it. */
static PathSums yoke_path(const HarmonicField *field, Circle circle, double start, double height) {
    const double period = 2 * PI / salient_periods(field->machine);
    PathSums sums = {0};
    for (int i = 0; i < PATH_POINTS; i++) {
        const double theta = start + period * (i + 0.5) / PATH_POINTS;
        add_point(field->machine, harmonic_potential(field, circle, theta) / height, &sums);
    }
    return sums;
}

static PathSums path_of(const HarmonicField *field, int part) {
    const SalientMachine *machine = field->machine;
    const int stator_pole = part - PART_FIRST_POLE;
    const int rotor_pole = stator_pole - salient_phases(machine);
    if (part == PART_ROTOR_YOKE)
        return yoke_path(field, CIRCLE_ROOT, field->rotor_angle,
                         machine->root_radius - machine->shaft_radius);
    if (part == PART_STATOR_YOKE)
        return yoke_path(field, CIRCLE_SLOT, 0, machine->outer_radius - machine->slot_radius);
    if (rotor_pole < 0)
        return pole_path(field, CIRCLE_BORE, 2 * PI * stator_pole / machine->stator_poles,
                         machine->stator_arc);
    return pole_path(field, CIRCLE_ROOT,
                     field->rotor_angle + 2 * PI * rotor_pole / machine->rotor_poles,
                     machine->rotor_arc);
}

static Status evaluate(Scope *scope, const Loop *loop, Level *level) {
    for (int part = 0; part < loop->count; part++)
        level->permeability[part] = exp(loop->logarithms[part]);
    TRY(harmonic_solve(scope, level->permeability, &level->field));
    for (int part = 0; part < loop->count; part++) {
        const PathSums sums = path_of(&level->field, part);
        level->residual[part] = log(sums.b / (MU0 * sums.h)) - loop->logarithms[part];
    }
    return STATUS_OK;
}

static double error_of(const Loop *loop, const Level *level) {
    return cblas_dnrm2(loop->count, level->residual, 1);
}

static Status refuse_unsettled(Scope *scope, const Loop *loop) {
    return FAIL(scope, STATUS_DIVERGED,
                "Method I: the permeabilities do not settle at %g°; check the currents and the "
                "B-H table",
                loop->full.field.rotor_angle / DEGREE);
}

/* Newton's step for a level's residual, with the Jacobian of `guide`. Far from the solution it is
 * damped towards plain substitution, since a line search there ends in false minima of the
 * residual. It changes no permeability by more than a factor e. */
static Status find_step(Scope *scope, Loop *loop, const Level *level, Level *guide) {
    const int count = loop->count;
    const double nudge = 1e-4, damping = fmin(error_of(loop, level), 1);
    cblas_dcopy(count, level->residual, 1, loop->step, 1);
    for (int part = 0; part < count; part++) {
        loop->logarithms[part] -= nudge;
        TRY(evaluate(scope, loop, guide));
        loop->logarithms[part] += nudge;
        cblas_dcopy(count, guide->residual, 1, &loop->jacobian[part * count], 1);
    }
    TRY(evaluate(scope, loop, guide));
    for (int i = 0; i < count * count; i++)
        loop->jacobian[i] = (loop->jacobian[i] - guide->residual[i % count]) / nudge;
    for (int part = 0; part < count; part++)
        loop->jacobian[part * count + part] += damping;
    if (LAPACKE_dgesv(LAPACK_COL_MAJOR, count, 1, loop->jacobian, count, loop->pivots, loop->step,
                      count))
        return refuse_unsettled(scope, loop);
    const double largest = fabs(loop->step[cblas_idamax(count, loop->step, 1)]);
    cblas_dscal(count, 1 / fmax(1, largest), loop->step, 1);
    return STATUS_OK;
}

static Status settle(Scope *scope, Loop *loop, Level *level) {
    TRY(evaluate(scope, loop, level));
    Level *guide = &loop->rough;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        const double error = error_of(loop, level);
        if (error < TOLERANCE)
            return STATUS_OK;
        if (!scope_progress(scope, 0, 0))
            return FAIL(scope, STATUS_CANCELLED, "cancelled");
        TRY(find_step(scope, loop, level, guide));
        cblas_daxpy(loop->count, 1, loop->step, 1, loop->logarithms, 1);
        TRY(evaluate(scope, loop, level));
        if (error_of(loop, level) > 0.8 * error)
            guide = level;
    }
    return refuse_unsettled(scope, loop);
}

static Status create_level(Scope *scope, HarmonicField field, int highest_order, Level *level) {
    const int count = harmonic_part_count(field.machine);
    level->field = field;
    level->field.order_count = harmonic_order_count(field.machine, highest_order);
    NEW(scope, level->field.potential, CIRCLE_COUNT * 2 * level->field.order_count);
    NEW(scope, level->permeability, count);
    NEW(scope, level->residual, count);
    return STATUS_OK;
}

Status saturation_solve(Scope *scope, const SalientMachine *machine, double rotor_angle,
                        int highest_order, HarmonicField *field) {
    const HarmonicField position = {.machine = machine, .rotor_angle = rotor_angle};
    const int rough_order =
        ROUGH_ORDERS_PER_POLE * max_int(machine->stator_poles, machine->rotor_poles);
    Loop loop = {.count = harmonic_part_count(machine)};

    NEW(scope, loop.logarithms, loop.count);
    NEW(scope, loop.step, loop.count);
    NEW(scope, loop.pivots, loop.count);
    NEW(scope, loop.jacobian, loop.count * loop.count);
    TRY(create_level(scope, position, min_int(rough_order, highest_order), &loop.rough));
    TRY(create_level(scope, position, highest_order, &loop.full));
    for (int part = 0; part < loop.count; part++)
        loop.logarithms[part] = -log(MU0 * salient_field_strength(machine, 1));
    TRY(settle(scope, &loop, &loop.rough));
    TRY(settle(scope, &loop, &loop.full));
    *field = loop.full.field;
    return STATUS_OK;
}
