/* Figs 2, 3 and 17-36. */
#include "validation/abdalmagid/abdalmagid.h"

#include "core/constants.h"
#include "validation/figure.h"
#include "validation/solve.h"

#include <math.h>

static const char PAPER[] = "abdalmagid";

Status abdalmagid_draw_wave(Scope *scope, Validation *validation) {
    enum { POSITIONS = 90, STROKE = POSITIONS / 3, FIRST_SHOWN = 20, COLUMNS = 360 };
    static const char LABEL[] = "Radial force density (MPa)";
    Result result;
    ForceDensity density;
    TRY(validation_solve(scope, validation, "geometries/srm_6_4.yaml", &result,
                         "sweep={cycle: electrical, count: %d, regenerate: true}", POSITIONS));
    TRY(force_density_create(scope, &result, FRAME_STATOR, &density));
    const int count = result.layout.sample_count;

    Chart waves = {.scope = scope, .x_label = LABEL_GAP_ANGLE, .y_label = LABEL};
    Chart map = {
        .scope = scope, .x_label = LABEL_GAP_ANGLE, .y_label = LABEL_ROTOR_ANGLE, .z_label = LABEL};
    TRY(chart_image(&map, (ChartImage){COLUMNS, POSITIONS, 0, 360 - 360.0 / COLUMNS, 0,
                                       result.angle[POSITIONS - 1], NULL}));
    for (int i = 0; i < POSITIONS; i++) {
        force_density_load(&density, i);
        for (int sample = 0; sample < count; sample++)
            density.radial[sample] *= 1e-6;
        for (int column = 0; column < COLUMNS; column++)
            map.image.values[i * COLUMNS + column] =
                (float)density.radial[column * count / COLUMNS];
        if (i % STROKE == FIRST_SHOWN) {
            chart_trace(&waves, TRACE_LINE, "Rotor at %g°", result.angle[i]);
            figure_wave(&waves, density.radial, count, 360, 0, 360);
        }
    }
    TRY(figure_save(validation, &waves, PAPER,
                    "2 Radial force density of the bundled 6/4 machine at three rotor angles, a "
                    "stroke apart: cuts through the paper's surface."));
    return figure_save(validation, &map, PAPER,
                       "3 The same force density over an electrical cycle, of which one stroke is "
                       "solved and two are regenerated.");
}

/* One point for each wave that is compared, coloured by its value in `values`. */
static Chart wave_chart(Scope *scope, const WaveSpectrum *reference, const WaveSpectrum *values,
                        double scale, const char *label) {
    const double least = LEAST_COMPARED_WAVE * wave_spectrum_peak(reference);
    Chart chart = {.scope = scope,
                   .x_label = "Spatial order (cycles round the gap)",
                   .y_label = "Temporal order (cycles per revolution)",
                   .z_label = label};
    chart_trace(&chart, TRACE_COLOURED, "%s", "");
    for (int u = 0; u < reference->temporal_count; u++)
        for (int v = u == 0 ? 0 : -MOST_SPATIAL; v <= MOST_SPATIAL; v++)
            if (reference->amplitude[u][MOST_SPATIAL + v] >= least)
                chart_coloured_point(&chart, v, u, scale * values->amplitude[u][MOST_SPATIAL + v]);
    return chart;
}

Status abdalmagid_draw_spectra(Scope *scope, Validation *validation, const Published *paper,
                               int line, const char *machine, const Spectra *spectra) {
    const struct {
        const char *heading, *source;
        const WaveSpectrum *values;
        bool is_error;
    } figures[] = {{"revolution_figure", "from a whole revolution", &spectra->revolution, false},
                   {"period_figure", "from one period", &spectra->period, false},
                   {"period_error_figure", "from one period, against a whole revolution",
                    &spectra->period_error, true},
                   {"stroke_error_figure", "from one stroke, against a whole revolution",
                    &spectra->stroke_error, true}};
    for (int i = 0; i < COUNT_OF(figures); i++) {
        const double number = published_number(paper, line, figures[i].heading);
        if (isnan(number))
            continue;
        const bool is_error = figures[i].is_error;
        Chart chart = wave_chart(scope, &spectra->revolution, figures[i].values,
                                 is_error ? 1 : 1e-3, is_error ? "Error (%)" : "Amplitude (kPa)");
        chart.log_z = true;
        TRY(figure_save(
            validation, &chart, PAPER, "%g %s of the %s force waves of the %s machine, %s. %s",
            number, is_error ? "Error" : "Amplitude",
            spectra->frame == FRAME_STATOR ? "stator's radial" : "rotor's tangential", machine,
            figures[i].source,
            is_error ? "Only waves over 1 % of the largest are shown."
                     : "The mesh is coarse and a stroke has few positions, so the pattern is "
                       "exact but the amplitudes are rough."));
    }
    return STATUS_OK;
}
