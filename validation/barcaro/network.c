/* The unknowns are the drops of magnetic potential across the barriers of one pole pair. The
 * rotor's potential at the gap is the sum of the drops of the barriers that span that point, and
 * the flux through a barrier is the gap flux over its span. For barrier j,
 *
 *     (l/t)_j drop_j + (D/2g) Σ_k overlap(j, k) drop_k = (D/2g) ∫_j U_s dθ ± magnet_flux_j / μ0.
 *
 * The matrix does not depend on the rotor angle, so it is solved once for each harmonic of U_s. */
#include "validation/barcaro/network.h"

#include "core/blas.h"
#include "core/complex_numbers.h"
#include "core/constants.h"

#include <lapacke.h>
#include <math.h>
#include <stdlib.h>

/* The part of the rotor surface that one barrier cuts off. A floating core is one more span, which
 * covers the pole pair and lets no flux through. */
typedef struct {
    double centre, half_angle; /* from the first pole's axis */
    double permeance;          /* length over thickness */
    double magnet;             /* A */
} Span;

/* A series holds one coefficient for each order ν = 1 + 6k of the loading, from k = first_term. */
struct BarrierNetwork {
    const BarrierMachine *machine;
    int span_count, first_term, term_count;
    Span *spans;
    double *potential, *potential_integral; /* the series of U_s and of ∫U_s dθ */
    double *currents;                       /* a series for each span: ∫K dθ over it */
    double *drops;                          /* a series for each span, then the magnets' part */
};

static int order_of(const BarrierNetwork *network, int term) {
    return 1 + 6 * (network->first_term + term);
}

double barrier_loading(const BarrierMachine *machine) {
    return machine->slots * machine->slot_current / (PI * machine->diameter);
}

int barrier_slots_per_belt(const BarrierMachine *machine) {
    return machine->slots / (6 * machine->pole_pairs);
}

/* The signed amplitude K_ν of eq. 3.1: distribution, pitch and slot-opening factors. */
static double loading_harmonic(const BarrierMachine *machine, int order) {
    if (machine->only_harmonic && order != 1 && abs(order) != machine->only_harmonic)
        return 0;
    const int belt = barrier_slots_per_belt(machine);
    const double cycles = (double)order * machine->pole_pairs;
    const double opening = cycles * machine->slot_opening / machine->diameter;
    return barrier_loading(machine) * sin(order * PI / 6) / (belt * sin(order * PI / (6 * belt))) *
           sin(cycles * PI * machine->pitch / machine->slots) *
           (opening == 0 ? 1 : sin(opening) / opening);
}

static Status list_spans(Scope *scope, BarrierNetwork *network) {
    const BarrierMachine *machine = network->machine;
    const double pole_pitch = PI / machine->pole_pairs;
    NEW(scope, network->spans, machine->poles[0].count + machine->poles[1].count + 1);
    for (int pole = 0; pole < 2; pole++)
        for (int i = 0; i < machine->poles[pole].count; i++) {
            const Barrier *barrier = &machine->poles[pole].barriers[i];
            const double length =
                barrier->length > 0 ? barrier->length : machine->diameter * barrier->angle;
            network->spans[network->span_count++] =
                (Span){.centre = pole * pole_pitch,
                       .half_angle = barrier->angle,
                       .permeance = length / barrier->thickness,
                       .magnet = (pole == 0 ? 1 : -1) * barrier->magnet_flux / MU0};
        }
    if (machine->floating_core)
        network->spans[network->span_count++] = (Span){.half_angle = pole_pitch};
    return STATUS_OK;
}

/* How much of the rotor surface up to `theta` lies in a span or its copies, plus a constant. */
static double covered_up_to(const BarrierNetwork *network, const Span *span, double theta) {
    const double period = 2 * PI / network->machine->pole_pairs, width = 2 * span->half_angle;
    const double past_start = theta - span->centre + span->half_angle;
    const double copies = floor(past_start / period);
    return copies * width + fmin(past_start - copies * period, width);
}

static double overlap(const BarrierNetwork *network, const Span *span, double centre, double half) {
    return covered_up_to(network, span, centre + half) -
           covered_up_to(network, span, centre - half);
}

static double *drops_of(const BarrierNetwork *network, int span) {
    return &network->drops[span * (network->term_count + 1)];
}

/* Fills the series of the stator, and leaves the right-hand sides in `drops`. */
static void load_spans(BarrierNetwork *network) {
    const BarrierMachine *machine = network->machine;
    for (int term = 0; term < network->term_count; term++) {
        const int order = order_of(network, term);
        const double cycles = (double)order * machine->pole_pairs;
        const double loading = loading_harmonic(machine, order);
        network->potential[term] = -loading * machine->diameter / (2 * cycles);
        network->potential_integral[term] = network->potential[term] / cycles;
        for (int j = 0; j < network->span_count; j++) {
            const double window = 2 * sin(cycles * network->spans[j].half_angle) / cycles;
            network->currents[j * network->term_count + term] = loading * window;
            drops_of(network, j)[term] =
                machine->diameter / (2 * machine->gap) * network->potential[term] * window;
        }
    }
}

/* Spans of the two poles lie half a period apart, where every harmonic has changed sign. */
static double pole_sign(const BarrierNetwork *network, int span) {
    return network->spans[span].centre == 0 ? 1 : -1;
}

static Status solve_drops(Scope *scope, BarrierNetwork *network) {
    const BarrierMachine *machine = network->machine;
    const int size = network->span_count, columns = network->term_count + 1;
    double *matrix;
    NEW(scope, matrix, size * size);
    for (int j = 0; j < size; j++) {
        const Span *span = &network->spans[j];
        for (int k = 0; k < size; k++)
            matrix[j * size + k] =
                machine->diameter / (2 * machine->gap) * pole_sign(network, j) *
                pole_sign(network, k) *
                overlap(network, &network->spans[k], span->centre, span->half_angle);
        matrix[j * size + j] += span->permeance;
        drops_of(network, j)[columns - 1] = pole_sign(network, j) * span->magnet;
    }
    TRY(blas_prepare(scope, 0));
    if (LAPACKE_dposv(LAPACK_ROW_MAJOR, 'U', size, columns, matrix, size, network->drops, columns))
        return FAIL(scope, STATUS_INPUT,
                    "the flux-barrier network has no solution; check the sizes of the barriers "
                    "and of the gap");
    return STATUS_OK;
}

Status barrier_network_solve(Scope *scope, const BarrierMachine *machine,
                             const BarrierNetwork **solved) {
    BarrierNetwork *network;
    NEW(scope, network, 1);
    network->machine = machine;
    network->first_term = -((machine->harmonics + 1) / 6);
    network->term_count = (machine->harmonics - 1) / 6 - network->first_term + 1;
    TRY(list_spans(scope, network));
    NEW(scope, network->potential, network->term_count);
    NEW(scope, network->potential_integral, network->term_count);
    NEW(scope, network->currents, network->span_count * network->term_count);
    NEW(scope, network->drops, network->span_count * (network->term_count + 1));
    load_spans(network);
    *solved = network;
    return solve_drops(scope, network);
}

/* The phasor of each harmonic of eq. 3.1 at a stator angle θ: the first term, and the ratio of each
 * term to the one before. On a pole's axis its argument is λ_ν of eq. 3.15, up to a half turn. */
typedef struct {
    double complex first, ratio;
} Phases;

static Phases phases_at(const BarrierNetwork *network, double rotor_angle, double theta) {
    const BarrierMachine *machine = network->machine;
    const double phase_axis =
        (barrier_slots_per_belt(machine) - machine->pitch) * PI / machine->slots;
    const double place = machine->pole_pairs * (theta - phase_axis);
    const double current =
        machine->pole_pairs * (rotor_angle - phase_axis) + PI / 2 + machine->current_angle;
    return (Phases){cexp(I * (order_of(network, 0) * place - current)), cexp(I * (6 * place))};
}

static double complex sum_series(const BarrierNetwork *network, const double *series,
                                 Phases phases) {
    double complex sum = 0;
    for (int term = network->term_count - 1; term >= 0; term--)
        sum = sum * phases.ratio + series[term];
    return sum * phases.first;
}

/* A span's drop, times its pole_sign. */
static double signed_drop(const BarrierNetwork *network, int span, Phases on_axis) {
    const double *drops = drops_of(network, span);
    return creal(sum_series(network, drops, on_axis)) + drops[network->term_count];
}

/* Eq. 3.19, with the integral taken span by span. */
double barrier_torque(const BarrierNetwork *network, double rotor_angle) {
    const BarrierMachine *machine = network->machine;
    const Phases on_axis = phases_at(network, rotor_angle, rotor_angle);
    double integral = 0;
    for (int j = 0; j < network->span_count; j++)
        integral +=
            signed_drop(network, j, on_axis) *
            cimag(sum_series(network, &network->currents[j * network->term_count], on_axis));
    return -MU0 * machine->diameter * machine->diameter * machine->depth / (4 * machine->gap) *
           machine->pole_pairs * integral;
}

/* The mean of the rotor's potential between the stator angles theta - half and theta + half. */
static double mean_rotor_potential(const BarrierNetwork *network, double rotor_angle, double theta,
                                   double half) {
    const Phases on_axis = phases_at(network, rotor_angle, rotor_angle);
    double integral = 0;
    for (int j = 0; j < network->span_count; j++)
        integral += pole_sign(network, j) * signed_drop(network, j, on_axis) *
                    overlap(network, &network->spans[j], theta - rotor_angle, half);
    return integral / (2 * half);
}

BarrierGapPoint barrier_gap_point(const BarrierNetwork *network, double rotor_angle, double theta) {
    /* A mean over a hair's breadth, so that a point on a barrier's end gets half of the step. */
    const double rotor = mean_rotor_potential(network, rotor_angle, theta, 1e-6);
    const double stator =
        creal(sum_series(network, network->potential, phases_at(network, rotor_angle, theta)));
    return (BarrierGapPoint){stator, rotor, MU0 * (rotor - stator) / network->machine->gap};
}

double barrier_tooth_flux_density(const BarrierNetwork *network, double rotor_angle, int tooth) {
    const BarrierMachine *machine = network->machine;
    const double theta = 2 * PI * tooth / machine->slots, half = PI / machine->slots;
    const double *integral = network->potential_integral;
    const double stator =
        cimag(sum_series(network, integral, phases_at(network, rotor_angle, theta + half)) -
              sum_series(network, integral, phases_at(network, rotor_angle, theta - half)));
    const double rotor = 2 * half * mean_rotor_potential(network, rotor_angle, theta, half);
    return MU0 * (rotor - stator) / machine->gap * machine->diameter / (2 * machine->tooth_width);
}
