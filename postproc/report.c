#include "postproc/report.h"

#include "core/constants.h"
#include "postproc/tables.h"

#include <math.h>

enum { SHOWN_ORDERS = 16, SHOWN_WAVEFORMS = 5, SHOWN_WAVES = 150, DENSITY_COLUMNS = 720 };
static const char ROTOR_ANGLE[] = "Rotor angle (°)";

typedef struct {
    const Result *result;
    Document *document;
    int position;
    int *rising; /* the positions by rotor angle */
    Harmonics harmonics;
} Report;

int report_usual_position(const Result *result) {
    const double *values = result->layout.sample_count ? result->torque : result->peak_b;
    int best = 0;
    for (int i = 1; i < result->layout.position_count; i++)
        best = fabs(values[i]) > (1 + 1e-6) * fabs(values[best]) ? i : best;
    return best;
}

static void trace_over_angle(const Report *report, const double *values, int stride, Chart *chart) {
    for (int i = 0; i < report->result->layout.position_count; i++)
        chart_point(chart, report->result->angle[report->rising[i]],
                    values[(size_t)report->rising[i] * (size_t)stride]);
}

static TraceStyle sweep_style(const Report *report) {
    return report->result->layout.position_count < 25 ? TRACE_MARKED : TRACE_LINE;
}

/* `values` has a row of `stride` for each position, and a phase every `step` along it. */
static Status add_by_phase(const Report *report, Chart start, const double *values, int stride,
                           int step) {
    const ResultLayout *layout = &report->result->layout;
    Chart *chart;
    start.x_label = ROTOR_ANGLE;
    TRY(document_chart(report->document, start, &chart));
    for (int k = 0; k < layout->phase_count; k++) {
        chart_trace(chart, sweep_style(report), "%s", layout->phases[k]);
        trace_over_angle(report, values + k * step, stride, chart);
    }
    return STATUS_OK;
}

static Status add_phases(const Report *report) {
    const Result *result = report->result;
    const int m = result->layout.phase_count;
    if (m == 0)
        return STATUS_OK;
    if (result->layout.position_count == 1) {
        Sheet *sheet;
        TRY(document_table(report->document, "phases", "Phases",
                           "phase, current (A), flux_linkage (Wb)", &sheet));
        for (int k = 0; k < m; k++) {
            sheet_text(sheet, result->layout.phases[k]);
            sheet_number(sheet, result->current[k]);
            sheet_number(sheet, result->flux_linkage[k]);
        }
        return STATUS_OK;
    }
    TRY(add_by_phase(
        report, (Chart){.name = "current", .caption = "Phase currents", .y_label = "Current (A)"},
        result->current, m, 1));
    TRY(add_by_phase(
        report,
        (Chart){.name = "flux_linkage", .caption = "Flux linkages", .y_label = "Flux linkage (Wb)"},
        result->flux_linkage, m, 1));
    if (!result->inductance)
        return STATUS_OK;
    return add_by_phase(report,
                        (Chart){.name = "inductance",
                                .caption = "Incremental self-inductances",
                                .y_label = "Inductance (H)"},
                        result->inductance, m * m, m + 1);
}

static Status add_torque(const Report *report) {
    const Waveform *torque = &report->harmonics.whole;
    const bool is_single = report->result->layout.position_count == 1;
    Chart *chart;
    document_fact(report->document, is_single ? "torque" : "mean_torque", "N m", torque->mean);
    if (is_single)
        return STATUS_OK;
    document_fact(report->document, "ripple", "N m", torque->ripple);
    document_fact(report->document, "ripple_percent", "%", torque->ripple_percent);
    TRY(document_chart(report->document,
                       (Chart){.name = "torque",
                               .caption = "Torque on the rotor, by Maxwell stress",
                               .x_label = ROTOR_ANGLE,
                               .y_label = "Torque (N m)"},
                       &chart));
    chart_trace(chart, sweep_style(report), "%s", "");
    trace_over_angle(report, report->result->torque, 1, chart);
    return STATUS_OK;
}

/* Past it, every order has under a fiftieth of the largest Br. */
static int last_shown_order(const Harmonics *harmonics) {
    double peak = 0;
    int last = min_int(10, harmonics->order_count);
    for (int n = 0; n < harmonics->order_count; n++)
        peak = fmax(peak, harmonics->orders[n].br);
    for (int n = last; n < min_int(harmonics->order_count, 150); n++)
        last = harmonics->orders[n].br > peak / 50 ? n + 1 : last;
    return last;
}

static Status add_gap_field(const Report *report) {
    const Result *result = report->result;
    const int samples = result->layout.sample_count;
    Scope *scope = report->document->scope;
    Chart *wave, *spectrum;
    GapSeries gap;
    TRY(gap_series_create(scope, &result->layout, &gap));
    gap_series_load(&gap, result, report->position);
    TRY(document_chart(report->document,
                       (Chart){.name = "gap_field",
                               .x_label = "Angle round the gap (°)",
                               .y_label = "Flux density (T)"},
                       &wave));
    TRY(document_chart(report->document,
                       (Chart){.name = "gap_spectrum",
                               .caption = "Harmonics of that field",
                               .x_label = "Order (cycles per revolution)",
                               .y_label = "Amplitude (T)"},
                       &spectrum));
    TRY(text_format(scope, &wave->caption, "The gap field at radius %.5g mm and rotor angle %.6g°",
                    1e3 * result->layout.radius, result->angle[report->position]));
    for (int is_bt = 0; is_bt < 2; is_bt++) {
        const double *values =
            (is_bt ? result->bt : result->br) + (size_t)report->position * (size_t)samples;
        chart_trace(wave, TRACE_LINE, "%s", is_bt ? "Bt" : "Br");
        chart_trace(spectrum, TRACE_BARS, "%s", is_bt ? "Bt" : "Br");
        for (int s = 0; s <= samples; s++)
            chart_point(wave, 360.0 * s / samples, values[s % samples]);
        for (int n = 1; n <= last_shown_order(&report->harmonics); n++)
            if (result->layout.sector_count == 1 || cabs(gap.br[n]) + cabs(gap.bt[n]) > 1e-9)
                chart_point(spectrum, n, cabs((is_bt ? gap.bt : gap.br)[n]));
    }
    return STATUS_OK;
}

static Status add_torque_by_order(const Report *report) {
    const Harmonics *harmonics = &report->harmonics;
    const int orders = harmonics->order_count;
    Scope *scope = report->document->scope;
    Sheet *sheet;
    Chart *chart;
    double *sizes;
    int *rising;
    TRY(document_table(report->document, "orders", "The main air-gap orders", "", &sheet));
    TRY(tables_of_orders(harmonics, SHOWN_ORDERS, sheet));
    TRY(document_chart(report->document,
                       (Chart){.name = "torque_by_order",
                               .caption = "Each air-gap order's part of the mean torque",
                               .x_label = "Order (cycles per revolution)",
                               .y_label = "Mean torque (N m)"},
                       &chart));
    chart_trace(chart, TRACE_BARS, "%s", "");
    for (int n = 0; n < last_shown_order(harmonics); n++)
        chart_point(chart, n + 1, harmonics->orders[n].mean_torque);
    if (report->result->layout.position_count == 1)
        return STATUS_OK;
    NEW(scope, sizes, orders);
    for (int n = 0; n < orders; n++)
        sizes[n] = fabs(harmonics->orders[n].mean_torque) + harmonics->orders[n].ripple;
    TRY(period_sort(scope, sizes, orders, &rising));
    TRY(document_chart(report->document,
                       (Chart){.name = "order_waveforms",
                               .caption = "The torque of the strongest orders",
                               .x_label = ROTOR_ANGLE,
                               .y_label = "Torque (N m)"},
                       &chart));
    for (int i = 1; i <= min_int(SHOWN_WAVEFORMS, orders); i++) {
        chart_trace(chart, sweep_style(report), "order %d", rising[orders - i] + 1);
        trace_over_angle(report, report->result->harmonic_torque + rising[orders - i], orders,
                         chart);
    }
    return STATUS_OK;
}

static Status add_force_densities(const Report *report) {
    const Period *period = &report->harmonics.period;
    const int samples = report->result->layout.sample_count,
              columns = min_int(DENSITY_COLUMNS, samples);
    ForceDensity density;
    TRY(force_density_create(report->document->scope, report->result, FRAME_STATOR, &density));
    for (int is_tangential = 0; is_tangential < 2; is_tangential++) {
        Chart *chart;
        TRY(document_chart(
            report->document,
            (Chart){.name = is_tangential ? "tangential_force" : "radial_force",
                    .caption = is_tangential
                                   ? "Tangential force density on the rotor, in the stator frame"
                                   : "Radial force density, in the stator frame",
                    .x_label = "Angle round the gap (°)",
                    .y_label = ROTOR_ANGLE,
                    .z_label = "Force density (kPa)"},
            &chart));
        TRY(chart_image(
            chart, (ChartImage){columns, period->count, 180.0 / columns, 360 - 180.0 / columns,
                                period->first,
                                report->result->angle[period->position[period->count - 1]], NULL}));
        for (int row = 0; row < period->count; row++) {
            force_density_load(&density, period->position[row]);
            for (int column = 0; column < columns; column++) {
                const int from = (int)((long)column * samples / columns),
                          to = (int)((long)(column + 1) * samples / columns);
                double sum = 0;
                for (int s = from; s < to; s++)
                    sum += (is_tangential ? density.tangential : density.radial)[s];
                chart->image.values[row * columns + column] = (float)(1e-3 * sum / (to - from));
            }
        }
    }
    return STATUS_OK;
}

/* The strongest waves, drawn last so that they lie on top. */
static Status add_wave_chart(const Report *report, const ForceSpectrum *spectrum,
                             bool is_tangential) {
    Scope *scope = report->document->scope;
    Chart *chart;
    double *sizes;
    int *rising;
    NEW(scope, sizes, spectrum->count);
    for (int i = 0; i < spectrum->count; i++)
        sizes[i] = fabs(is_tangential ? spectrum->waves[i].tangential : spectrum->waves[i].radial);
    TRY(period_sort(scope, sizes, spectrum->count, &rising));
    TRY(document_chart(
        report->document,
        (Chart){.x_label = "Circumferential order (positive travels counter-clockwise)",
                .y_label = "Temporal order",
                .z_label = "Amplitude (kPa)",
                .log_z = true},
        &chart));
    const char *kind = is_tangential ? "tangential" : "radial",
               *frame = frame_name(spectrum->frame);
    TRY(text_format(scope, &chart->name, "%s_waves_%s", kind, frame));
    TRY(text_format(
        scope, &chart->caption,
        "The strongest %s force waves in the %s frame; orders count cycles per revolution", kind,
        frame));
    chart_trace(chart, TRACE_COLOURED, "%s", "");
    for (int i = max_int(spectrum->count - SHOWN_WAVES, 0); i < spectrum->count; i++)
        if (sizes[rising[i]] > 1e-3 * sizes[rising[spectrum->count - 1]])
            chart_coloured_point(chart, spectrum->waves[rising[i]].circumferential,
                                 spectrum->waves[rising[i]].temporal, 1e-3 * sizes[rising[i]]);
    return STATUS_OK;
}

static Status add_force_waves(const Report *report) {
    Scope *scope = report->document->scope;
    if (report->harmonics.period.count < 2) {
        const char *remark;
        TRY(text_format(scope, &remark, "Force waves are left out: %s.",
                        report->harmonics.no_period ? report->harmonics.no_period
                                                    : "there is one position"));
        document_remark(report->document, remark);
        return STATUS_OK;
    }
    TRY(add_force_densities(report));
    for (Frame frame = FRAME_STATOR; frame <= FRAME_ROTOR; frame++) {
        ForceSpectrum spectrum;
        Sheet *sheet;
        TRY(force_spectrum_find(scope, report->result, frame,
                                min_int(150, report->result->layout.order_count), &spectrum));
        TRY(add_wave_chart(report, &spectrum, false));
        TRY(add_wave_chart(report, &spectrum, true));
        if (frame == FRAME_STATOR) {
            TRY(document_table(report->document, "waves",
                               "The main force waves in the stator frame", "", &sheet));
            TRY(tables_of_waves(&spectrum, SHOWN_ORDERS, sheet));
        }
    }
    return STATUS_OK;
}

static void add_run_facts(const Result *result, Document *document) {
    double peak_b = 0;
    for (int i = 0; i < result->layout.position_count; i++)
        peak_b = fmax(peak_b, result->peak_b[i]);
    if (result->estimate.present && result->layout.sample_count)
        document_fact(document, "torque_mesh_error", "N m", result->estimate.torque);
    document_fact(document, "peak_b", "T", peak_b);
    document_fact(document, "positions", NULL, result->layout.position_count);
    document_fact(document, "solved", NULL, result->layout.field_count);
    document_fact(document, "unknowns", NULL, result->layout.unknown_count);
    if (result->store && store_has(result->store, "/regeneration"))
        document_remark(document, "This cycle was regenerated from a stroke that is not exact; the "
                                  "result's /regeneration holds the measured error.");
}

Status report_describe(const Result *result, int position, Document *document) {
    const bool turns = result->layout.sample_count > 0;
    Report report = {.result = result, .document = document, .position = position};
    document->inputs = result->layout.case_yaml;
    TRY(period_sort(document->scope, result->angle, result->layout.position_count, &report.rising));
    if (turns) {
        TRY(harmonics_find(document->scope, result, 0, &report.harmonics));
        TRY(add_torque(&report));
    }
    add_run_facts(result, document);
    TRY(add_phases(&report));
    if (!turns)
        return STATUS_OK;
    TRY(add_gap_field(&report));
    TRY(add_torque_by_order(&report));
    return add_force_waves(&report);
}
