/* Figs 4.2 and 5.3-5.5: the network beside the slotless FE model. */
#include "validation/barcaro/barcaro.h"

#include "core/constants.h"
#include "validation/figure.h"

enum { GAP_SAMPLES = 720 };
/* Degrees, for the four poles of these machines. */
static const double CYCLE = 180, TORQUE_PERIOD = 30;

Status barcaro_draw_slotless_torque(Scope *scope, Validation *validation,
                                    const SlotlessComparison *comparison, char panel) {
    Chart chart = {.scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = LABEL_TORQUE};
    chart_trace(&chart, TRACE_LINE, "FE");
    figure_wave(&chart, comparison->torque[BY_FE], SLOTLESS_STEPS, TORQUE_PERIOD, 0,
                2 * TORQUE_PERIOD);
    chart_trace(&chart, TRACE_DASHED, "Network");
    figure_wave(&chart, comparison->torque[BY_NETWORK], SLOTLESS_STEPS, TORQUE_PERIOD, 0,
                2 * TORQUE_PERIOD);
    return figure_save(validation, &chart, "barcaro",
                       "4.2%c Torque of the slotless machine with %s in a pole (sizes assumed).",
                       panel, comparison->name);
}

static Status draw_gap(Scope *scope, Validation *validation, const SlotlessComparison *comparison) {
    double stator[GAP_SAMPLES], rotor[GAP_SAMPLES], br[GAP_SAMPLES];
    for (int i = 0; i < GAP_SAMPLES; i++) {
        const BarrierGapPoint point =
            barrier_gap_point(comparison->network, 0, CYCLE * DEGREE * i / GAP_SAMPLES);
        stator[i] = point.stator_potential;
        rotor[i] = point.rotor_potential;
        br[i] = point.br;
    }
    const double barrier_angle = comparison->machine.poles[0].barriers->angle / DEGREE;

    Chart chart = {.scope = scope, .x_label = LABEL_GAP_ANGLE, .y_label = "Magnetic potential (A)"};
    chart_trace(&chart, TRACE_LINE, "Stator");
    figure_wave(&chart, stator, GAP_SAMPLES, CYCLE, 0, CYCLE);
    chart_trace(&chart, TRACE_LINE, "Rotor");
    figure_wave(&chart, rotor, GAP_SAMPLES, CYCLE, 0, CYCLE);
    TRY(figure_save(validation, &chart, "barcaro",
                    "5.3 The network's magnetic potentials, with one barrier of %g°. The stator's "
                    "steps ring because its series ends at harmonic %d.",
                    barrier_angle, comparison->machine.harmonics));

    chart = (Chart){.scope = scope, .x_label = LABEL_GAP_ANGLE, .y_label = "Br (T)"};
    chart_trace(&chart, TRACE_LINE, "FE");
    figure_wave(&chart, comparison->fe.br, comparison->fe.layout.sample_count, 360, 0, CYCLE);
    chart_trace(&chart, TRACE_DASHED, "Network");
    figure_wave(&chart, br, GAP_SAMPLES, CYCLE, 0, CYCLE);
    return figure_save(validation, &chart, "barcaro",
                       "5.4 Radial gap field, with one barrier of %g° and linear iron.",
                       barrier_angle);
}

Status barcaro_draw_slotless_fields(Scope *scope, Validation *validation,
                                    const SlotlessComparison *comparison) {
    TRY(draw_gap(scope, validation, comparison));
    Chart chart = {
        .scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = "Tooth flux density (T)"};
    for (int tooth = 0; tooth < SLOTLESS_TEETH; tooth++) {
        chart_trace(&chart, TRACE_LINE, "Tooth %d, FE", tooth);
        figure_wave(&chart, comparison->teeth[BY_FE][tooth], TOOTH_STEPS, CYCLE, 0, CYCLE);
        chart_trace(&chart, TRACE_DASHED, "Tooth %d, network", tooth);
        chart_same_colour(&chart);
        figure_wave(&chart, comparison->teeth[BY_NETWORK][tooth], TOOTH_STEPS, CYCLE, 0, CYCLE);
    }
    return figure_save(validation, &chart, "barcaro",
                       "5.5 Flux density in two neighbouring teeth over an electrical cycle, with "
                       "the current at 45°. The iron is linear, so nothing limits it.");
}
