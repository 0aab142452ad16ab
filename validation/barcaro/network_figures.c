/* Figs 4.3-4.10, 4.15, 4.16 and 5.10, which come from the network alone. */
#include "validation/barcaro/barcaro.h"

#include "core/constants.h"
#include "validation/figure.h"
#include "validation/wave.h"

static const char PAPER[] = "barcaro";

static Status draw_ripple_by_harmonic(Scope *scope, Validation *validation) {
    static const int HARMONICS[] = {5, 7, 11, 13};
    BarrierMachine machine;
    TRY(barcaro_machine(scope, "{}", &machine));
    Chart chart = {.scope = scope,
                   .x_label = "Barrier half-angle (electrical deg)",
                   .y_label = "Ripple, peak to peak (N m)"};
    for (int i = 0; i < COUNT_OF(HARMONICS); i++) {
        machine.only_harmonic = HARMONICS[i];
        chart_trace(&chart, TRACE_LINE, "Harmonic %d", HARMONICS[i]);
        for (int step = 20; step <= 180; step++) {
            const double electrical = step / 2.0;
            BarrierTorque wave;
            machine.poles[0].barriers->angle = electrical * DEGREE / machine.pole_pairs;
            TRY(barrier_torque_wave(scope, &machine, &wave));
            chart_point(&chart, electrical, wave.torque.ripple);
        }
    }
    return figure_save(validation, &chart, PAPER,
                       "4.3 Torque ripple that each harmonic of the electrical loading causes with "
                       "the fundamental: 24 slots, 4 poles, one barrier.");
}

/* The maps run over both angles, in degrees, wherever the barriers' ends stay apart. */
enum { MAP_SIZE = 81, MAP_MEAN = MAP_ORDER_COUNT, MAP_RIPPLE, MAP_COUNT };
static const double MAP_FIRST = 5, MAP_STEP = 0.5, LEAST_SPACING = 5;

static Status fill_map_cell(Scope *parent, const BarrierMachine *machine, int cell, Chart *maps) {
    Scope *scope;
    BarrierTorque wave;
    double *amplitudes;
    TRY(scope_open(parent, &scope));
    TRY(barrier_torque_wave(scope, machine, &wave));
    TRY(wave_amplitudes(scope, wave.samples, wave.count, &amplitudes));
    maps[MAP_MEAN].image.values[cell] = (float)wave.torque.mean;
    maps[MAP_RIPPLE].image.values[cell] = (float)wave.torque.ripple_percent;
    for (int i = 0; i < MAP_ORDER_COUNT; i++)
        maps[i].image.values[cell] = (float)amplitudes[MAP_ORDERS[i] / 6];
    scope_close(scope);
    return STATUS_OK;
}

static Status fill_maps(Scope *scope, Chart *maps) {
    BarrierMachine machine;
    TRY(barcaro_machine(scope,
                        "{slots: 48, bore_diameter: 300, depth: 400, gap: 1, slot_current: 250, "
                        "barriers: [{angle: 1, thickness: 10}, {angle: 2, thickness: 10}]}",
                        &machine));
    const double last = MAP_FIRST + MAP_STEP * (MAP_SIZE - 1);
    for (int i = 0; i < MAP_COUNT; i++) {
        maps[i] = (Chart){.scope = scope,
                          .x_label = "Half-angle of the second barrier (deg)",
                          .y_label = "Half-angle of the first barrier (deg)",
                          .z_label = i == MAP_MEAN     ? "Mean torque (N m)"
                                     : i == MAP_RIPPLE ? "Ripple (%)"
                                                       : "Amplitude (N m)",
                          .is_drawing = true};
        TRY(chart_image(&maps[i],
                        (ChartImage){MAP_SIZE, MAP_SIZE, MAP_FIRST, last, MAP_FIRST, last, NULL}));
    }
    for (int row = 0; row < MAP_SIZE; row++)
        for (int column = row + (int)(LEAST_SPACING / MAP_STEP); column < MAP_SIZE; column++) {
            machine.poles[0].barriers[0].angle = (MAP_FIRST + MAP_STEP * row) * DEGREE;
            machine.poles[0].barriers[1].angle = (MAP_FIRST + MAP_STEP * column) * DEGREE;
            TRY(fill_map_cell(scope, &machine, row * MAP_SIZE + column, maps));
        }
    return STATUS_OK;
}

static Status draw_maps(Scope *scope, Validation *validation) {
    static const char MACHINE[] = "of the 48-slot machine of Table 4.1. Assumed: barriers 10 mm "
                                  "thick without magnets, and 250 A in a slot at 45°.";
    Chart *maps;
    NEW(scope, maps, MAP_COUNT);
    TRY(fill_maps(scope, maps));
    TRY(figure_save(validation, &maps[MAP_MEAN], PAPER, "4.4 Mean torque %s", MACHINE));
    TRY(figure_save(validation, &maps[MAP_RIPPLE], PAPER, "4.5 Torque ripple %s", MACHINE));
    for (int i = 0; i < MAP_ORDER_COUNT; i++)
        TRY(figure_save(validation, &maps[i], PAPER,
                        "4.%d Torque harmonic of electrical order %d %s", 6 + i, MAP_ORDERS[i],
                        MACHINE));
    return STATUS_OK;
}

static Status draw_machaon(Scope *scope, Validation *validation, const BarrierMachine *machaon) {
    static const char *const NAMES[] = {"First pair of barriers", "Second pair", "Machaon"};
    Chart torque = {.scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = LABEL_TORQUE};
    Chart spectrum = {.scope = scope,
                      .x_label = "Order (cycles per electrical cycle)",
                      .y_label = "Amplitude (N m)"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        BarrierMachine machine = *machaon;
        BarrierTorque wave;
        double *amplitudes;
        if (i < COUNT_OF(machine.poles))
            machine.poles[0] = machine.poles[1] = machaon->poles[i];
        TRY(barrier_torque_wave(scope, &machine, &wave));
        TRY(wave_amplitudes(scope, wave.samples, wave.count, &amplitudes));
        const double period = wave.period / DEGREE;
        chart_trace(&torque, i < COUNT_OF(machine.poles) ? TRACE_DASHED : TRACE_LINE, "%s",
                    NAMES[i]);
        figure_wave(&torque, wave.samples, wave.count, period, 0, 2 * period);
        chart_trace(&spectrum, TRACE_BARS, "%s", NAMES[i]);
        for (int order = 6; order <= machine.harmonics; order += 6)
            chart_point(&spectrum, order, amplitudes[order / 6]);
    }
    TRY(figure_save(validation, &torque, PAPER,
                    "4.15 Torque of the Machaon rotor of section 4.4.2, and of rotors with only "
                    "one of its two pairs of barriers, at 300 A in a slot (assumed)."));
    return figure_save(validation, &spectrum, PAPER, "4.16 Harmonics of the torques of Fig. 4.15.");
}

static Status draw_loss_factor(Scope *scope, Validation *validation) {
    BarrierMachine machine;
    TRY(barcaro_machine(scope, "{}", &machine));
    Chart chart = {
        .scope = scope, .x_label = "Barrier half-angle (deg)", .y_label = "Iron-loss factor (T²)"};
    for (int current_angle = 50; current_angle <= 80; current_angle += 10) {
        machine.current_angle = current_angle * DEGREE;
        chart_trace(&chart, TRACE_LINE, "%d°", current_angle);
        for (int step = 40; step <= 84; step++) {
            BarrierTeeth teeth;
            machine.poles[0].barriers->angle = step / 2.0 * DEGREE;
            TRY(barrier_teeth(scope, &machine, &teeth));
            chart_point(&chart, step / 2.0, teeth.loss_factor);
        }
    }
    return figure_save(validation, &chart, PAPER,
                       "5.10 Iron-loss factor of the teeth with one barrier, for four current "
                       "angles. The thesis plots the loss density, which is in proportion to this "
                       "factor and to the square of each current angle's speed.");
}

Status barcaro_draw_network(Scope *scope, Validation *validation, const BarrierMachine *machaon) {
    TRY(draw_ripple_by_harmonic(scope, validation));
    TRY(draw_maps(scope, validation));
    TRY(draw_machaon(scope, validation, machaon));
    return draw_loss_factor(scope, validation);
}
