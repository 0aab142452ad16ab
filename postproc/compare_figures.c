#include "postproc/compare_figures.h"

#include <ctype.h>
#include <math.h>

static const char *const QUANTITIES[] = {"Torque", "Flux linkage", "Br", "Bt", "Mean torque"};
static const char *const AXES[] = {"Rotor angle (°)", "Angle round the gap (°)",
                                   "Order (cycles per revolution)"};
enum { MOST_BARS = 30, MOST_MARKS = 120 };

/* A phase's name is the user's, and this becomes a file's. */
static Status name_chart(const Match *match, const char *ending, Chart *chart) {
    Text name = {.scope = chart->scope};
    for (const char *at = match->series->name; *at; at++)
        text_add(&name, "%c", isalnum((unsigned char)*at) || *at & 0x80 ? *at : '_');
    text_add(&name, "%s", ending);
    TRY(text_finish(&name, &chart->name));
    return text_format(chart->scope, &chart->y_label, "%s (%s)",
                       QUANTITIES[match->series->quantity], series_unit(match->series->quantity));
}

/* Of a spectrum, only the first orders that can be seen. */
static void trace_curve(const Match *match, const Curve *curve, Chart *chart) {
    for (int i = 0, shown = 0; i < curve->count; i++)
        if (match->series->axis != AXIS_ORDER ||
            (fmax(fabs(match->paired[0].y[i]), fabs(match->paired[1].y[i])) > match->peak / 200 &&
             shown++ < MOST_BARS))
            chart_point(chart, curve->x[i], curve->y[i]);
}

static Status add_overlay(const Match *match, const char *const *names, Document *document) {
    const bool is_spectrum = match->series->axis == AXIS_ORDER;
    const Curve *other = is_spectrum ? &match->paired[1] : &match->series->curve;
    Chart *chart;
    const char *where = "";
    TRY(document_chart(document, (Chart){.x_label = AXES[match->series->axis]}, &chart));
    TRY(name_chart(match, "", chart));
    if (!isnan(match->angle))
        TRY(text_format(chart->scope, &where, " at rotor angle %.6g°", match->angle));
    TRY(text_format(chart->scope, &chart->caption, "The worst error%s is %.3g %% of peak", where,
                    100 * match_relative_error(match)));
    chart_trace(chart, is_spectrum ? TRACE_BARS : TRACE_LINE, "%s", names[0]);
    trace_curve(match, is_spectrum ? &match->paired[0] : &match->reference, chart);
    chart_trace(chart,
                is_spectrum                 ? TRACE_BARS
                : other->count > MOST_MARKS ? TRACE_DASHED
                                            : TRACE_POINTS,
                "%s", names[1]);
    trace_curve(match, other, chart);
    return STATUS_OK;
}

static Status add_harmonics(const Match *match, const char *const *names, Document *document) {
    Chart *chart;
    TRY(document_chart(
        document, (Chart){.caption = "Amplitudes by order", .x_label = AXES[AXIS_ORDER]}, &chart));
    TRY(name_chart(match, "_harmonics", chart));
    for (int side = 0; side < 2; side++) {
        chart_trace(chart, TRACE_BARS, "%s", names[side]);
        for (int i = 0, shown = 0; i < match->harmonic_count && shown < MOST_BARS; i++) {
            const HarmonicError *harmonic = &match->harmonics[i];
            if (fmax(fabs(harmonic->reference), fabs(harmonic->other)) < match->peak / 200)
                continue;
            chart_point(chart, harmonic->order, side ? harmonic->other : harmonic->reference);
            shown++;
        }
    }
    return STATUS_OK;
}

Status comparison_add_figures(const Comparison *comparison, const char *reference_name,
                              const char *other_name, Document *document) {
    const char *const names[] = {reference_name, other_name};
    for (int i = 0; i < comparison->count; i++)
        TRY(add_overlay(&comparison->matches[i], names, document));
    for (int i = 0; i < comparison->count; i++)
        if (comparison->matches[i].harmonic_count > 0)
            TRY(add_harmonics(&comparison->matches[i], names, document));
    return STATUS_OK;
}
