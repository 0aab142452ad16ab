#include "solver/newton.h"

#include "core/constants.h"
#include "core/limits.h"
#include "solver/vector.h"

enum { MOST_LINE_STEPS = 60, MOST_STALLS = 4 };
/* A squared relative error that is accepted when it will fall no further. */
static const double ROUNDING_FLOOR = 1e-14;
/* The line search ends when the energy's slope has fallen to this part of its first value. */
static const double LINE_TOLERANCE = 0.1;
/* Each step is solved to this relative error, and more closely as the solution nears. */
static const double LARGEST_FORCING = 0.05;

Status newton_create(Scope *scope, const Problem *problem, Newton *newton) {
    const int size = problem->unknowns.total_count;
    *newton = (Newton){.scope = scope, .problem = problem};
    TRY(tangent_create(scope, problem, &newton->tangent));
    TRY(iron_create(scope, problem, &newton->iron));
    NEW(scope, newton->potentials, size);
    NEW(scope, newton->load, size);
    NEW(scope, newton->residual, size);
    NEW(scope, newton->step, size);
    NEW(scope, newton->linear_force, size);
    NEW(scope, newton->linear_change, size);
    NEW(scope, newton->centres, problem->others.count);
    return STATUS_OK;
}

static void sum_loads(const Problem *problem, const double *currents, bool with_fixed_sources,
                      double *load) {
    const int size = problem->unknowns.total_count;
    vector_clear(size, load);
    if (with_fixed_sources)
        vector_copy(size, problem->fixed_load, load);
    for (int k = 0; k < problem->phase_count; k++)
        if (currents[k] != 0)
            vector_add(size, currents[k], &problem->phase_load[k * size], load);
}

static void set_fixed_values(const Unknowns *unknowns, double *potentials) {
    vector_copy(unknowns->total_count - unknowns->free_count, unknowns->fixed,
                potentials + unknowns->free_count);
}

static void differentiate(Newton *newton) {
    tangent_multiply_linear(&newton->tangent, newton->potentials, newton->linear_force);
    elements_differentiate(&newton->problem->iron, newton->potentials, newton->iron.gradient);
}

/* Sets the residual and the tangent at the present potentials. Returns ∫ H·B, the scale of both. */
static double linearise(Newton *newton) {
    const int size = newton->problem->unknowns.total_count;
    const double work = iron_linearise(&newton->iron, SLOPE_INCREMENTAL, newton->tangent.tensors);
    vector_copy(size, newton->linear_force, newton->residual);
    elements_accumulate(&newton->problem->iron, newton->iron.field, newton->residual);
    for (int i = 0; i < size; i++)
        newton->residual[i] = newton->load[i] - newton->residual[i];
    return work + vector_dot(size, newton->potentials, newton->linear_force);
}

/* The energy along the step is convex, so its slope rises from -descent through one zero. Newton's
 * method finds it, kept inside a bracket. Slopes stay accurate when energies differ by rounding. */
static double search_line(Newton *newton, double descent) {
    const int size = newton->problem->unknowns.free_count;
    tangent_multiply_linear(&newton->tangent, newton->step, newton->linear_change);
    elements_differentiate(&newton->problem->iron, newton->step, newton->iron.change);
    const double linear_slope = vector_dot(size, newton->step, newton->linear_force) -
                                vector_dot(size, newton->step, newton->load);
    const double linear_curvature = vector_dot(size, newton->step, newton->linear_change);
    double low = 0, high = INFINITY, t = 1;
    for (int attempt = 0; attempt < MOST_LINE_STEPS; attempt++) {
        double slope, curvature;
        iron_derivatives(&newton->iron, t, &slope, &curvature);
        slope += linear_slope + t * linear_curvature;
        if (fabs(slope) <= LINE_TOLERANCE * descent || high - low < 1e-3 * t)
            break;
        *(slope < 0 ? &low : &high) = t;
        const double next = t - slope / (curvature + linear_curvature);
        t = next > low && next < fmin(high, 2 * t) ? next
            : isfinite(high)                       ? (low + high) / 2
                                                   : 2 * t;
    }
    return t;
}

/* What is linear in the potentials moves with them. */
static void advance(Newton *newton, double t) {
    const int size = newton->problem->unknowns.total_count;
    vector_add(size, t, newton->step, newton->potentials);
    vector_add(size, t, newton->linear_change, newton->linear_force);
    vector_add(2 * newton->iron.count, t, (const double *)newton->iron.change,
               (double *)newton->iron.gradient);
}

/* The energy norm hardly sees a field in very permeable iron, so the potentials are judged too. The
 * step is larger than the error that it leaves, and may be a few tolerances. */
static bool step_is_small(const Newton *newton) {
    const int size = newton->problem->unknowns.total_count;
    return vector_peak(size, newton->step) <=
           3 * newton->problem->spec->solver.tolerance * vector_peak(size, newton->potentials);
}

/* A prescribed potential may give no field at all, and ∫ H·B is then only rounding. */
static double least_scale(const Newton *newton) {
    const Unknowns *unknowns = &newton->problem->unknowns;
    const double fixed = vector_peak(unknowns->total_count - unknowns->free_count, unknowns->fixed);
    return 1e-9 * fixed * fixed / MU0;
}

static Status iterate(Newton *newton) {
    const SolverSpec *settings = &newton->problem->spec->solver;
    const int size = newton->problem->unknowns.free_count;
    const double scale_floor = least_scale(newton);
    double previous = INFINITY, least = INFINITY;
    int stalls = 0;
    for (newton->iterations = 0;; newton->iterations++) {
        const double scale = linearise(newton) + scale_floor,
                     enough = settings->tolerance * settings->tolerance * scale;
        if (!isfinite(scale))
            return FAIL(newton->scope, STATUS_DIVERGED, "the field overflowed");
        const double forcing = fmin(LARGEST_FORCING, sqrt(sqrt(previous / scale)));
        TRY(tangent_solve(&newton->tangent, newton->residual, forcing,
                          fmin(enough, previous / 25) / 4, newton->step));
        /* The Newton decrement: the square of the remaining error, in the energy norm. */
        const double descent = vector_dot(size, newton->step, newton->residual);
        if (!(descent >= 0 && isfinite(descent)))
            return FAIL(newton->scope, STATUS_DIVERGED, "the equations are too ill-conditioned");
        /* Rounding sets a floor, which extreme permeabilities raise. */
        stalls = descent < least / 4 ? 0 : stalls + 1;
        const bool at_floor =
            stalls >= MOST_STALLS && descent <= fmax(enough, ROUNDING_FLOOR * scale);
        if (at_floor || (descent <= enough && step_is_small(newton))) {
            vector_add(size, 1, newton->step, newton->potentials);
            differentiate(newton);
            return STATUS_OK;
        }
        if (newton->iterations == settings->iterations)
            return FAIL(newton->scope, STATUS_DIVERGED,
                        "the relative error is still %.1e after %d iterations; "
                        "raise solver.iterations, or check the B-H curves",
                        sqrt(descent / scale), settings->iterations);
        advance(newton, search_line(newton, descent));
        previous = descent;
        least = stalls == 0 ? descent : least;
    }
}

Status newton_solve(Newton *newton, double degrees, const double *currents) {
    const Problem *problem = newton->problem;
    const Unknowns *unknowns = &problem->unknowns;
    tangent_turn(&newton->tangent, degrees);
    sum_loads(problem, currents, true, newton->load);
    set_fixed_values(unknowns, newton->potentials);
    tangent_fill_band(&newton->tangent, newton->potentials);
    const bool has_source = problem->has_fixed_sources ||
                            vector_dot(unknowns->free_count, newton->load, newton->load) > 0;
    if (!has_source)
        vector_clear(unknowns->total_count, newton->potentials);
    differentiate(newton);
    newton->iterations = 0;
    return has_source ? iterate(newton) : STATUS_OK;
}

/* Minus the minimised function, so that its derivative in angle is the torque. */
double newton_coenergy(const Newton *newton) {
    const int size = newton->problem->unknowns.total_count;
    const double stored =
        vector_dot(size, newton->potentials, newton->linear_force) / 2 + iron_energy(&newton->iron);
    return newton->problem->length * (vector_dot(size, newton->potentials, newton->load) - stored);
}

void newton_peaks(const Newton *newton, double *peak_b, double *beyond_table) {
    iron_peaks(&newton->iron, peak_b, beyond_table);
    elements_differentiate(&newton->problem->others, newton->potentials, newton->centres);
    for (int e = 0; e < newton->problem->others.count; e++)
        *peak_b = fmax(*peak_b, point_radius(newton->centres[e]));
}

Status newton_linearise(Newton *newton, Slope slope) {
    iron_linearise(&newton->iron, slope, newton->tangent.tensors);
    return tangent_factor(&newton->tangent);
}

Status newton_respond(Newton *newton, const double *currents, bool with_fixed_sources,
                      double *potentials) {
    const Problem *problem = newton->problem;
    const int size = problem->unknowns.total_count;
    sum_loads(problem, currents, with_fixed_sources, newton->residual);
    vector_clear(size, potentials);
    if (with_fixed_sources) {
        set_fixed_values(&problem->unknowns, potentials);
        tangent_multiply_linear(&newton->tangent, potentials, newton->linear_change);
        elements_multiply_add(&problem->iron, NULL, problem->iron.count, newton->tangent.tensors,
                              potentials, newton->linear_change);
        vector_add(size, -1, newton->linear_change, newton->residual);
    }
    return cholesky_solve(newton->tangent.cholesky, newton->residual, potentials);
}

Status newton_inductance(Newton *newton, Slope slope, double *inductance) {
    const int phases = newton->problem->phase_count;
    TRY(newton_linearise(newton, slope));
    for (int k = 0; k < phases; k++) {
        double currents[LIMIT_PHASES] = {0};
        currents[k] = 1;
        TRY(newton_respond(newton, currents, false, newton->step));
        problem_flux_linkages(newton->problem, newton->step, &inductance[k * phases]);
    }
    return STATUS_OK;
}
