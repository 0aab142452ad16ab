/* In the rotor's frame the magnets' flux linkage is a constant vector along d, and the saliency
 * (Ld - Lq) / 2 a constant that turns twice as fast. Slots add ripple at multiples of twice the
 * phase count, which a mean over 5 or 7 positions removes. */
#include "solver/d_axis.h"

#include "solver/newton.h"
#include "solver/vector.h"

/* The mean vector must keep this part of the samples' size, or it does not turn with the rotor. */
static const double LEAST_COHERENCE = 0.75;
/* Saliency is measured with the iron at this flux density, so that thin ribs do not hide it. */
static const double SALIENCY_TESLA = 1.6;
static const double LEAST_SALIENCY = 2e-3; /* of the self-inductance */
static const double LAG_TOLERANCE = 5;     /* electrical degrees */

typedef struct {
    Excitation *excitation;
    bool has_magnets;
    int count;
    double *values; /* for each position: the flux linkages, or without magnets the inductances */
    double *currents, *response;
} Samples;

static double angle_of(const Samples *samples, int i) {
    return 360.0 * i / (samples->count * samples->excitation->spec->cycles);
}

static double *values_of(const Samples *samples, int i) {
    const int m = samples->excitation->phase_count;
    return &samples->values[i * (samples->has_magnets ? m : m * m)];
}

static Status take_samples(Scope *scope, const Problem *problem, Samples *samples) {
    const int m = problem->phase_count;
    Newton newton;
    TRY(newton_create(scope, problem, &newton));
    NEW(scope, samples->values, samples->count * m * m);
    NEW(scope, samples->currents, m);
    NEW(scope, samples->response, m);
    for (int i = 0; i < samples->count; i++) {
        if (!scope_progress(scope, 0, 0))
            return FAIL(scope, STATUS_CANCELLED, "interrupted");
        vector_clear(problem->unknowns.total_count, newton.potentials);
        const Status status = newton_solve(&newton, angle_of(samples, i), samples->currents);
        if (status != STATUS_OK)
            return FAIL(scope, status, "no d axis was found at rotor angle %g°: %s",
                        angle_of(samples, i), scope_message(scope));
        if (samples->has_magnets) {
            problem_flux_linkages(problem, newton.potentials, values_of(samples, i));
            continue;
        }
        for (int point = 0; point < newton.iron.count; point++)
            newton.iron.gradient[point] = (Point){SALIENCY_TESLA, 0};
        TRY(newton_inductance(&newton, SLOPE_FROZEN, values_of(samples, i)));
    }
    return STATUS_OK;
}

/* A current i gives the flux linkage L0 i + S conj(i), where S = (Ld - Lq) / 2 × exp(2i d). */
static double complex saliency_at(const Samples *samples, int i) {
    const Excitation *excitation = samples->excitation;
    const int m = excitation->phase_count;
    double complex saliency = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double complex unit = axis ? I : 1;
        excitation_from_dq(excitation, angle_of(samples, i), unit, samples->currents);
        for (int k = 0; k < m; k++)
            samples->response[k] = vector_dot(m, &values_of(samples, i)[k * m], samples->currents);
        saliency +=
            unit * excitation_to_dq(excitation, angle_of(samples, i), samples->response) / 2;
    }
    return saliency;
}

typedef struct {
    double complex mean;
    double size; /* what |mean| would be if every sample pointed the same way */
} Direction;

static Direction measure(const Samples *samples) {
    const Excitation *excitation = samples->excitation;
    Direction direction = {0};
    for (int i = 0; i < samples->count; i++) {
        const double *linkages = values_of(samples, i);
        const double complex vector =
            samples->has_magnets ? excitation_to_dq(excitation, angle_of(samples, i), linkages)
                                 : saliency_at(samples, i);
        double square = 0;
        for (int k = 0; k < excitation->phase_count; k++)
            square += excitation->is_fed[k] ? linkages[k] * linkages[k] : 0;
        direction.mean += vector / samples->count;
        direction.size +=
            (samples->has_magnets ? sqrt(2 * square / excitation->fed_count) : cabs(vector)) /
            samples->count;
    }
    return direction;
}

static void reverse_lags(Excitation *excitation) {
    for (int k = 0; k < excitation->phase_count; k++)
        excitation->lag[k] = -excitation->lag[k];
}

/* Each phase's own no-load flux linkage should lag as its current is told to. */
static void check_lags(Scope *scope, const Samples *samples, const Coils *coils) {
    const Excitation *excitation = samples->excitation;
    for (int k = 0; k < excitation->phase_count; k++) {
        double complex fundamental = 0;
        for (int i = 0; i < samples->count; i++)
            fundamental += values_of(samples, i)[k] * cexp(2 * PI * I * i / samples->count);
        const double miss =
            remainder(carg(fundamental) / DEGREE + excitation->d_axis - excitation->lag[k], 360);
        if (excitation->is_fed[k] && fabs(miss) > LAG_TOLERANCE) {
            scope_warn(scope,
                       "the flux linkage of phase %s is %.0f electrical degrees from where the "
                       "sequence puts it; give each phase's lag in excitation.lags",
                       coils->phases[k], miss);
            return;
        }
    }
}

static Status check_saliency(Scope *scope, const Samples *samples, Direction direction) {
    double largest = 0;
    for (int k = 0; k < samples->excitation->phase_count; k++)
        largest = fmax(largest, samples->values[k * (samples->excitation->phase_count + 1)]);
    if (direction.size < LEAST_SALIENCY * largest)
        return FAIL_AT(scope, samples->excitation->spec->node,
                       "the rotor has neither magnets nor saliency, and so no d axis; use type "
                       "sine");
    return STATUS_OK;
}

/* Park's transform separates d from q only when the phases make no backward wave. */
static Status check_balance(Scope *scope, const Excitation *excitation) {
    double complex backward = 0;
    for (int k = 0; k < excitation->phase_count; k++)
        backward += excitation->is_fed[k] ? cexp(2 * I * excitation->lag[k] * DEGREE) : 0;
    if (cabs(backward) > 1e-3)
        return FAIL_AT(scope, excitation->spec->node,
                       "id and iq need a balanced set of phases; two phases need lags: [0, 90]");
    return STATUS_OK;
}

static Status find(Scope *scope, const Problem *problem, const Coils *coils, Samples *samples) {
    Excitation *excitation = samples->excitation;
    TRY(check_balance(scope, excitation));
    TRY(take_samples(scope, problem, samples));
    const Direction forward = measure(samples);
    reverse_lags(excitation);
    const Direction backward = measure(samples);
    const bool is_reversed = cabs(backward.mean) > cabs(forward.mean);
    const Direction direction = is_reversed ? backward : forward;
    if (!is_reversed)
        reverse_lags(excitation);
    if (!samples->has_magnets)
        TRY(check_saliency(scope, samples, direction));
    if (!(cabs(direction.mean) > LEAST_COHERENCE * direction.size))
        return FAIL_AT(scope, excitation->spec->node,
                       "there is no d axis, because the flux linkages do not make %g cycles a "
                       "revolution in this sequence; check cycles (the pole pairs) and the phases",
                       excitation->spec->cycles);
    if (is_reversed)
        scope_warn(scope, "the phase sequence runs against counter-clockwise rotation, so id and "
                          "iq feed the phases in the reverse order");
    excitation->d_axis = carg(direction.mean) / DEGREE / (samples->has_magnets ? 1 : 2);
    if (samples->has_magnets)
        check_lags(scope, samples, coils);
    return STATUS_OK;
}

Status d_axis_find(Scope *scope, const Problem *problem, const Coils *coils,
                   Excitation *excitation) {
    if (!model_has_band(problem->model))
        return FAIL_AT(scope, excitation->spec->node, "id and iq need a rotor, and so a band");
    Samples samples = {.excitation = excitation,
                       .has_magnets = problem->has_fixed_sources,
                       .count = excitation->fed_count % 5 ? 5 : 7};
    Scope *scratch;
    TRY(scope_open(scope, &scratch));
    const Status status = find(scratch, problem, coils, &samples);
    scope_close(scratch);
    return status;
}
