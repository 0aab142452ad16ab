/* Figs 12 and 13: the static characteristics of the design of section 5. */
#include "validation/abdel_aziz/abdel_aziz.h"

#include "validation/figure.h"
#include "validation/solve.h"

enum { LEVELS = 6, POSITIONS = 21 };
static const double CURRENT_STEP = 5; /* A */

/* From the unaligned position, 30°, to the aligned one. */
static Status solve(Scope *scope, const Validation *validation, double current, Result *plain,
                    Result *screened) {
    const char *changes;
    TRY(text_format(scope, &changes,
                    "outputs=null\nmaterials.steel=" ABDEL_AZIZ_STEEL "\nexcitation.current.A=%g",
                    current));
    TRY(validation_solve(scope, validation, "geometries/abdel_aziz_design.yaml", plain,
                         "%s\nsweep={from: 30, to: 60, count: %d}", changes, POSITIONS));
    return validation_solve(scope, validation, "geometries/abdel_aziz_design_screened.yaml",
                            screened, "%s\nsweep={angles: [30]}", changes);
}

static void add_flux_curve(Chart *chart, const char *label, const Result *levels, int position) {
    chart_trace(chart, TRACE_MARKED, "%s", label);
    chart_point(chart, 0, 0);
    for (int i = 0; i < LEVELS; i++) {
        const int phase_a = position * levels[i].layout.phase_count;
        chart_point(chart, levels[i].current[phase_a], levels[i].flux_linkage[phase_a]);
    }
}

Status abdel_aziz_draw(Scope *scope, Validation *validation, double tube_inductance) {
    Result plain[LEVELS], screened[LEVELS];
    Chart torque = {.scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = LABEL_TORQUE};
    for (int i = 0; i < LEVELS; i++) {
        TRY(solve(scope, validation, (i + 1) * CURRENT_STEP, &plain[i], &screened[i]));
        chart_trace(&torque, TRACE_LINE, "%g A", plain[i].current[0]);
        figure_points(&torque, plain[i].angle, plain[i].torque, POSITIONS);
    }

    Chart flux = {.scope = scope, .x_label = "Current (A)", .y_label = "Flux linkage (Wb)"};
    add_flux_curve(&flux, "Aligned", plain, POSITIONS - 1);
    add_flux_curve(&flux, "Unaligned", plain, 0);
    add_flux_curve(&flux, "Screened", screened, 0);
    chart_trace(&flux, TRACE_DASHED, "Flux tubes");
    chart_point(&flux, 0, 0);
    chart_point(&flux, LEVELS * CURRENT_STEP, LEVELS * CURRENT_STEP * tube_inductance);
    TRY(figure_save(validation, &flux, "abdel_aziz",
                    "12 Flux linkage of the design by FE, in M270-35A (assumed). The two lowest "
                    "lines are the unaligned rotor with screens, by FE and by flux tubes."));
    return figure_save(validation, &torque, "abdel_aziz",
                       "13 Static torque of the design without screens, by FE in M270-35A "
                       "(assumed), from the unaligned to the aligned position.");
}
