/* The network against the slotless, linear, ribless FE model of section 4.1. The network takes each
 * barrier's length over thickness from the drawing: nothing is fitted. */
#include "validation/barcaro/barcaro.h"

#include "core/constants.h"
#include "validation/solve.h"
#include "validation/wave.h"

#include <math.h>

enum { MOST_BARRIERS = 4, SLOTS = 24, TURNS = 50 };
static const double PEAK_CURRENT = 6; /* A */
/* In mm, as geometries/barcaro_barrier.geo has them. */
static const double ROTOR_RADIUS = 34.6, TIP = 0.7, CONDUCTOR_WIDTH = 0.4;

/* A flat middle, its outer face `radius` from the axis, and two wings that taper to the tip. */
typedef struct {
    double angle, radius, width; /* degrees, mm, mm */
    double machaon_angle;        /* or 0 */
} DrawnBarrier;

typedef struct {
    const char *name;
    double thickness; /* mm */
    double remanence; /* T, of magnets that fill the flat middles */
    DrawnBarrier barriers[MOST_BARRIERS];
    const char *ripple_differs;
} DrawnRotor;

static const char NO_FRINGING[] =
    "The network has no fringing, which in FE damps the high orders: electrical orders 12 and 24 "
    "agree within 8 %, but 48 and 60 are half as large again.";
static const char TRUNCATED[] =
    "The default 61 harmonics leave out the torque's electrical order 72, its second largest in "
    "this rotor. With 400 harmonics the ripple is 0.90 N m.";

/* The first MOST_BARRIERS are the rotors of figs 5.3 and 4.2. */
static const DrawnRotor ROTORS[] = {
    {"1 barrier", 3, 0, {{32.7, 24, 16, 0}}, NO_FRINGING},
    {"2 barriers", 3, 0, {{28.125, 27, 15, 0}, {39.375, 18, 14, 0}}, NULL},
    {"3 barriers", 2, 0, {{13, 30, 7, 0}, {26, 23, 11, 0}, {39, 15, 12, 0}}, NULL},
    {"4 barriers",
     2,
     0,
     {{10, 30.5, 6, 0}, {20, 25, 9, 0}, {30, 19, 11, 0}, {40, 13.5, 11, 0}},
     TRUNCATED},
    {"2 barriers with magnets", 3, 0.4, {{28.125, 27, 15, 0}, {39.375, 18, 14, 0}}, NULL},
    {"Machaon", 3, 0, {{28, 24, 13, 39.4}, {34.1, 16, 11, 44.2}}, NULL}};

static int barrier_count(const DrawnRotor *rotor) {
    int count = 0;
    while (count < MOST_BARRIERS && rotor->barriers[count].angle > 0)
        count++;
    return count;
}

/* The length of an even barrier with the same permeance, ∫ dl / t. */
static void add_network_barrier(const DrawnRotor *rotor, const DrawnBarrier *barrier, double angle,
                                Text *yaml) {
    const double t = rotor->thickness;
    const double wing = hypot(ROTOR_RADIUS * cos(angle * DEGREE) - (barrier->radius - t / 2),
                              ROTOR_RADIUS * sin(angle * DEGREE) - barrier->width / 2);
    text_add(yaml, "{angle: %g, thickness: %g, length: %g, magnet_width: %g, br: %g}, ", angle, t,
             barrier->width + 2 * wing * t * log(t / TIP) / (t - TIP), barrier->width,
             rotor->remanence);
}

static Status solve_network(Scope *scope, const DrawnRotor *rotor, SlotlessComparison *comparison) {
    Text text = {.scope = scope};
    const char *yaml;
    text_add(&text, "{slot_current: %g, slot_opening: %g, floating_core: true, barriers: [",
             TURNS * PEAK_CURRENT, CONDUCTOR_WIDTH);
    for (int i = 0; i < barrier_count(rotor); i++)
        add_network_barrier(rotor, &rotor->barriers[i], rotor->barriers[i].angle, &text);
    text_add(&text, "], machaon: [");
    for (int i = 0; i < barrier_count(rotor) && rotor->barriers[i].machaon_angle > 0; i++)
        add_network_barrier(rotor, &rotor->barriers[i], rotor->barriers[i].machaon_angle, &text);
    text_add(&text, "]}");
    TRY(text_finish(&text, &yaml));
    TRY(barcaro_machine(scope, yaml, &comparison->machine));
    return barrier_network_solve(scope, &comparison->machine, &comparison->network);
}

/* Phase A's axis is at -30° and the d axis at 45°, so a current 45° past it starts at 195°. */
static Status solve_fe(Scope *scope, const Validation *validation, const DrawnRotor *rotor,
                       Result *result) {
    const bool is_machaon = rotor->barriers[0].machaon_angle > 0;
    Text text = {.scope = scope};
    const char *name, *parameters;
    text_add(&text, "parameters.barriers=%d\nparameters.barrier_thickness=%g\n",
             barrier_count(rotor), rotor->thickness);
    for (int i = 1; i <= barrier_count(rotor); i++) {
        const DrawnBarrier *barrier = &rotor->barriers[i - 1];
        text_add(&text, "parameters.barrier_angle_%d=%g\n", i, barrier->angle);
        text_add(&text, "parameters.barrier_radius_%d=%g\n", i, barrier->radius);
        text_add(&text, "parameters.barrier_width_%d=%g\n", i, barrier->width);
        if (is_machaon)
            text_add(&text, "parameters.machaon_angle_%d=%g\n", i, barrier->machaon_angle);
    }
    if (rotor->remanence > 0)
        text_add(&text, "materials.magnet={br: %g, mu_r: 1}\n", rotor->remanence);
    TRY(text_finish(&text, &parameters));
    TRY(text_format(scope, &name, "geometries/barcaro_barrier_%s.yaml",
                    is_machaon             ? "machaon"
                    : rotor->remanence > 0 ? "magnets"
                                           : "slotless"));
    return validation_solve(
        scope, validation, name, result,
        "%sparameters.slotless=1\nmaterials.steel={mu_r: 1e5}\nwinding.turns=%d\n"
        "excitation={type: sine, peak: %g, cycles: 2, angle: 195, phases: [A, B, C]}\n"
        "sweep={from: 0, to: %g, count: %d}",
        parameters, TURNS, PEAK_CURRENT, 30 - 30.0 / SLOTLESS_STEPS, SLOTLESS_STEPS);
}

/* Eq. 5.1 on FE's samples of Br, of which those on the edge of the slot pitch count in part. */
static double fe_tooth_flux_density(const SlotlessComparison *comparison, int position, int tooth) {
    const ResultLayout *layout = &comparison->fe.layout;
    const double step = 2 * PI / layout->sample_count;
    double flux = 0;
    for (int i = 0; i < layout->sample_count; i++) {
        const double inside =
            PI / SLOTS - fabs(remainder(i * step - 2 * PI * tooth / SLOTS, 2 * PI));
        flux += comparison->fe.br[position * layout->sample_count + i] * layout->radius * step *
                fmin(fmax(0.5 + inside / step, 0), 1);
    }
    return flux / comparison->machine.tooth_width;
}

/* A period later, a tooth sees what the tooth one phase belt behind it saw. */
static void sample_both(SlotlessComparison *comparison) {
    for (int step = 0; step < TOOTH_STEPS; step++) {
        const int position = step % SLOTLESS_STEPS, periods = step / SLOTLESS_STEPS;
        const double angle = PI * step / TOOTH_STEPS;
        if (periods == 0) {
            comparison->torque[BY_NETWORK][step] = barrier_torque(comparison->network, angle);
            comparison->torque[BY_FE][step] = comparison->fe.torque[step];
        }
        for (int tooth = 0; tooth < SLOTLESS_TEETH; tooth++) {
            comparison->teeth[BY_NETWORK][tooth][step] =
                barrier_tooth_flux_density(comparison->network, angle, tooth);
            comparison->teeth[BY_FE][tooth][step] =
                fe_tooth_flux_density(comparison, position, tooth - SLOTLESS_TEETH * periods);
        }
    }
}

typedef struct {
    Waveform torque;
    double tooth_fundamental, loss_factor;
} Summary;

static Status summarise(Scope *scope, const SlotlessComparison *comparison, int by,
                        Summary *summary) {
    double *weights, *amplitudes;
    TRY(average_weights(scope, comparison->fe.angle, SLOTLESS_STEPS, true, &weights));
    *summary =
        (Summary){.torque = average_waveform(comparison->torque[by], 1, weights, SLOTLESS_STEPS)};
    for (int tooth = 0; tooth < SLOTLESS_TEETH; tooth++) {
        TRY(wave_amplitudes(scope, comparison->teeth[by][tooth], TOOTH_STEPS, &amplitudes));
        summary->tooth_fundamental += amplitudes[1] / SLOTLESS_TEETH;
        for (int order = 1; order < TOOTH_STEPS / 2; order++)
            summary->loss_factor += pow(order * amplitudes[order], 2) / SLOTLESS_TEETH;
    }
    return STATUS_OK;
}

/* The network has no fringing and gives a barrier's ends no width. Both are about a gap long, a few
 * per cent of a pole: so 5 % on the fundamentals, and 15 % on what the harmonics make. */
static Status check_rotor(Scope *scope, Validation *validation, const DrawnRotor *rotor,
                          const SlotlessComparison *comparison) {
    Summary fe, network;
    TRY(summarise(scope, comparison, BY_FE, &fe));
    TRY(summarise(scope, comparison, BY_NETWORK, &network));
    const struct {
        const char *quantity;
        Row row;
    } rows[] = {
        {"mean torque", {"N m", fe.torque.mean, network.torque.mean, .relative = 0.05}},
        {"ripple",
         {"N m", fe.torque.ripple, network.torque.ripple, .relative = 0.15,
          .differs = rotor->ripple_differs}},
        {"tooth flux density, fundamental",
         {"T", fe.tooth_fundamental, network.tooth_fundamental, .relative = 0.05}},
        {"iron-loss factor", {"T²", fe.loss_factor, network.loss_factor, .relative = 0.15}}};
    for (int i = 0; i < COUNT_OF(rows); i++)
        TRY(validation_row(validation, rows[i].row, "%s: %s", comparison->name, rows[i].quantity));
    return STATUS_OK;
}

static Status run(Scope *scope, Validation *validation) {
    for (int i = 0; i < COUNT_OF(ROTORS); i++) {
        SlotlessComparison comparison = {.name = ROTORS[i].name};
        TRY(solve_network(scope, &ROTORS[i], &comparison));
        TRY(solve_fe(scope, validation, &ROTORS[i], &comparison.fe));
        sample_both(&comparison);
        TRY(check_rotor(scope, validation, &ROTORS[i], &comparison));
        if (validation->report && i == 0)
            TRY(barcaro_draw_slotless_fields(scope, validation, &comparison));
        else if (validation->report && i < MOST_BARRIERS)
            TRY(barcaro_draw_slotless_torque(scope, validation, &comparison, (char)('a' + i - 1)));
    }
    return STATUS_OK;
}

const Benchmark BENCHMARK_BARCARO_SLOTLESS = {
    .name = "barcaro_slotless",
    .summary = "the flux-barrier network against the slotless FE model of section 4.1",
    .model = &MODEL_BARCARO,
    .run = run};
