/* Figs 11-22. Figures come in pairs, the double layers' and then the single layers'. */
#include "validation/ma/ma.h"

#include "validation/figure.h"

static const char PAPER[] = "ma";
static const char LABEL_ORDER[] = "Order (cycles per revolution)";

static int is_single_layer(MaWinding winding) {
    return winding >= MA_SLC;
}

static char panel(MaWinding winding) {
    return winding == MA_DLC || winding == MA_SLC ? 'a' : 'b';
}

static void add_spectrum(Chart *chart, const char *label, const double *amplitudes) {
    chart_trace(chart, TRACE_BARS, "%s", label);
    for (int order = 1; order <= MA_ORDERS; order++)
        chart_point(chart, order, amplitudes[order]);
}

Status ma_draw_fields(Scope *scope, Validation *validation, const MaFields *fields) {
    const MaWinding winding = fields->winding;
    const int number = fields->supply->first_figure + 2 * is_single_layer(winding);
    Chart wave = {.scope = scope, .x_label = LABEL_GAP_ANGLE, .y_label = "Br (T)"};
    chart_trace(&wave, TRACE_LINE, "FE");
    figure_wave(&wave, fields->result.br, fields->result.layout.sample_count, 360, 0, 360);
    chart_columns(&wave, TRACE_DASHED, "MMF × permeance", &fields->wave, "theta", "br");
    TRY(figure_save(validation, &wave, PAPER, "%d%c Radial gap field of the %s winding, %s.",
                    number, panel(winding), MA_CASES[winding].name, fields->supply->name));

    Chart spectrum = {.scope = scope, .x_label = LABEL_ORDER, .y_label = "Amplitude of Br (T)"};
    add_spectrum(&spectrum, "FE", fields->fe_br);
    add_spectrum(&spectrum, "MMF × permeance", fields->br);
    return figure_save(validation, &spectrum, PAPER,
                       "%d%c Spectrum of the radial gap field of the %s winding, %s.", number + 1,
                       panel(winding), MA_CASES[winding].name, fields->supply->name);
}

static void add_order_torque(Chart *chart, const Result *result, int order) {
    chart_trace(chart, TRACE_LINE, "Order %d", order);
    for (int i = 0; i < result->layout.position_count; i++)
        chart_point(chart, result->angle[i],
                    result->harmonic_torque[i * result->layout.order_count + order - 1]);
}

static Status draw_waveforms(Scope *scope, Validation *validation, const MaTorques *torques) {
    const Result *result = &torques->result;
    Chart chart = {.scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = LABEL_TORQUE};
    chart_trace(&chart, TRACE_LINE, "All orders");
    figure_points(&chart, result->angle, result->torque, result->layout.position_count);
    chart_trace(&chart, TRACE_DASHED, "Orders 1-%d", MA_ORDERS);
    figure_points(&chart, result->angle, torques->harmonics.torque, result->layout.position_count);
    add_order_torque(&chart, result, torques->driving);
    add_order_torque(&chart, result, torques->braking);
    return figure_save(validation, &chart, PAPER,
                       "%d%c FE torque of the %s winding at 10 A rms over one period of its "
                       "ripple, with the orders that drive and brake most.",
                       19 + is_single_layer(torques->winding), panel(torques->winding),
                       MA_CASES[torques->winding].name);
}

static Status draw_means(Scope *scope, Validation *validation, const MaTorques pair[2]) {
    const int number = 21 + is_single_layer(pair->winding);
    Chart means = {.scope = scope, .x_label = LABEL_ORDER, .y_label = "Mean torque (N m)"};
    Chart shares = {.scope = scope, .x_label = LABEL_ORDER, .y_label = "Share of the mean (%)"};
    for (int i = 0; i < 2; i++) {
        chart_trace(&means, TRACE_BARS, "%s", MA_CASES[pair[i].winding].name);
        chart_trace(&shares, TRACE_BARS, "%s", MA_CASES[pair[i].winding].name);
        for (int order = 1; order <= MA_ORDERS; order++) {
            const Harmonic *harmonic = &pair[i].harmonics.orders[order - 1];
            chart_point(&means, order, harmonic->mean_torque);
            chart_point(&shares, order, harmonic->mean_share);
        }
    }
    TRY(figure_save(validation, &means, PAPER,
                    "%da Mean torque of each order of the gap field, by FE at 10 A rms.", number));
    return figure_save(validation, &shares, PAPER,
                       "%db Each order's share of the mean torque, by FE at 10 A rms.", number);
}

Status ma_draw_torques(Scope *scope, Validation *validation,
                       const MaTorques torques[MA_WINDING_COUNT]) {
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++)
        TRY(draw_waveforms(scope, validation, &torques[winding]));
    TRY(draw_means(scope, validation, &torques[MA_DLC]));
    return draw_means(scope, validation, &torques[MA_SLC]);
}
