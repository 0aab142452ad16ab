/* The shifts, the orders and the errors of regeneration, on FE force waves (Tables 4-10). The paper
 * gives no dimensions, so the machines are the bundled ones with its pole numbers. */
#include "validation/abdalmagid/abdalmagid.h"

#include "core/constants.h"
#include "validation/solve.h"

#include <math.h>
#include <string.h>

/* These rows test symmetry, which holds on any symmetric mesh and for any number of positions. */
enum { STROKE_POSITIONS = 6 };
static const char COARSE[] = "mesh.scale=3";
/* Per cent: far above the solver's tolerance, and far below what a wrong shift or order does. */
static const double SYMMETRY_TOLERANCE = 0.01;

static double rule(const Rules *rules, const char *name) {
    return model_output_value(&rules->outputs, name);
}

/* Counter-clockwise. */
static double shift_in(const Rules *rules, Frame frame) {
    return frame == FRAME_STATOR ? rule(rules, "stator_shift") : -rule(rules, "rotor_shift");
}

static Status try_shifts(Scope *scope, Validation *validation, const Published *paper, int line) {
    Rules rules;
    Result result;
    GapWaves waves;
    TRY(abdalmagid_rules(scope, validation->benchmark->model, paper, line, &rules));
    const double stroke = rule(&rules, "stroke");
    TRY(validation_solve(scope, validation, rules.case_file, &result,
                         "%s\nsweep={angles: [%.17g, %.17g]}", COARSE, 0.35 * stroke,
                         1.35 * stroke));
    for (Frame frame = FRAME_STATOR; frame <= FRAME_ROTOR; frame++) {
        TRY(gap_waves_find(scope, &result, frame, &waves));
        const Row row = {"%", 0, gap_waves_misfit(&waves, shift_in(&rules, frame)),
                         .tolerance = SYMMETRY_TOLERANCE};
        TRY(validation_row(validation, row, "%s, %s: misfit of the next stroke, with our shift",
                           rules.name, frame_name(frame)));
    }
    if (strcmp(rules.name, "6/14") != 0)
        return STATUS_OK;
    const Row row = {"%", 0, gap_waves_misfit(&waves, -published_number(paper, line, "shift")),
                     SYMMETRY_TOLERANCE, .differs = "Table 4's shift for the 6/14 is wrong."};
    return validation_row(validation, row, "%s, rotor: the same with Table 4's shift", rules.name);
}

/* One machine, solved at every position of a revolution, and by `regenerate: true`. */
typedef struct {
    Rules rules;
    Result revolution, regenerated;
} Solutions;

static Status solve(Scope *scope, const Validation *validation, Solutions *solutions) {
    const Rules *rules = &solutions->rules;
    TRY(validation_solve(scope, validation, rules->case_file, &solutions->revolution,
                         "%s\nsweep={cycle: mechanical, count: %g}", COARSE,
                         STROKE_POSITIONS * rule(rules, "strokes_per_revolution")));
    return validation_solve(scope, validation, rules->case_file, &solutions->regenerated,
                            "%s\nsweep={cycle: electrical, count: %g, regenerate: true}", COARSE,
                            STROKE_POSITIONS * rule(rules, "phases"));
}

/* The largest wave that the model's table of orders forbids, in per cent of the largest of all. */
static double stray_wave(const Rules *rules, Frame frame, const WaveSpectrum *spectrum) {
    const int strokes = (int)rule(rules, "strokes_per_revolution");
    const char *heading = frame == FRAME_STATOR ? "stator_order" : "rotor_order";
    double stray = 0;
    for (int v = -MOST_SPATIAL; v <= MOST_SPATIAL; v++) {
        int allowed = -1; /* the temporal orders that exist are this, modulo the strokes */
        for (int row = 0; row < sheet_row_count(&rules->orders); row++)
            if (sheet_value(&rules->orders, row, "spatial_order") == v)
                allowed = modulo((int)sheet_value(&rules->orders, row, heading), strokes);
        for (int u = 0; u < spectrum->temporal_count; u++)
            if (u % strokes != allowed)
                stray = fmax(stray, spectrum->amplitude[u][MOST_SPATIAL + v]);
    }
    return 100 * stray / wave_spectrum_peak(spectrum);
}

static double period_strokes(const Rules *rules, Frame frame) {
    return 1 + rule(rules, frame == FRAME_STATOR ? "stator_parts" : "rotor_parts");
}

static Status find_spectra(Scope *scope, const Solutions *solutions, Frame frame,
                           Spectra *spectra) {
    const Rules *rules = &solutions->rules;
    const int period = STROKE_POSITIONS * (int)period_strokes(rules, frame);
    GapWaves waves;
    WaveSpectrum stroke, regenerated;
    spectra->frame = frame;
    TRY(gap_waves_find(scope, &solutions->revolution, frame, &waves));
    TRY(wave_spectrum_find(scope, &waves, waves.position_count, 0, &spectra->revolution));
    TRY(wave_spectrum_find(scope, &waves, period, 0, &spectra->period));
    TRY(wave_spectrum_find(scope, &waves, STROKE_POSITIONS, shift_in(rules, frame), &stroke));
    TRY(wave_spectrum_of_result(scope, &solutions->regenerated, frame, &stroke, &regenerated));
    TRY(wave_spectrum_errors(scope, &spectra->period, &spectra->revolution,
                             &spectra->period_error));
    TRY(wave_spectrum_errors(scope, &stroke, &spectra->revolution, &spectra->stroke_error));
    return wave_spectrum_errors(scope, &regenerated, &spectra->revolution,
                                &spectra->regenerated_error);
}

static Status compare_table(Scope *scope, Validation *validation, const Solutions *solutions,
                            const Published *paper, int line) {
    const Rules *rules = &solutions->rules;
    const Frame frame =
        strcmp(published_text(paper, line, "frame"), "rotor") == 0 ? FRAME_ROTOR : FRAME_STATOR;
    Spectra spectra;
    TRY(find_spectra(scope, solutions, frame, &spectra));

    const double saving = (double)solutions->revolution.layout.field_count /
                          solutions->regenerated.layout.field_count;
    const double stroke_bound = published_number(paper, line, "stroke_error");
    const struct {
        const char *name;
        Row row;
    } rows[] = {
        {"solves for a revolution, p.u.",
         {NULL, published_number(paper, line, "revolution_time"), .computed = saving}},
        {"solves for a period, p.u.",
         {NULL, published_number(paper, line, "period_time"),
          .computed = period_strokes(rules, frame)}},
        {"error from one period",
         {"%", 0, wave_spectrum_peak(&spectra.period_error),
          .tolerance = published_number(paper, line, "period_error")}},
        {"error from one stroke",
         {"%", 0, wave_spectrum_peak(&spectra.stroke_error), .tolerance = stroke_bound}},
        {"error of regenerate: true",
         {"%", 0, wave_spectrum_peak(&spectra.regenerated_error), .tolerance = stroke_bound}},
    };
    for (int i = 0; i < COUNT_OF(rows); i++)
        TRY(validation_row(validation, rows[i].row, "Table %s, %s, %s: %s",
                           published_text(paper, line, "table"), rules->name, frame_name(frame),
                           rows[i].name));
    const Row stray = {"%", 0, stray_wave(rules, frame, &spectra.revolution),
                       .tolerance = SYMMETRY_TOLERANCE};
    TRY(validation_row(validation, stray, "%s, %s: largest wave outside our orders", rules->name,
                       frame_name(frame)));
    if (!validation->report)
        return STATUS_OK;
    return abdalmagid_draw_spectra(scope, validation, paper, line, rules->name, &spectra);
}

/* The file has each machine's stator table, then its rotor table. */
static Status compare_machine(Scope *scope, Validation *validation, const Published *paper,
                              int line) {
    Solutions solutions;
    TRY(abdalmagid_rules(scope, validation->benchmark->model, paper, line, &solutions.rules));
    TRY(solve(scope, validation, &solutions));
    TRY(compare_table(scope, validation, &solutions, paper, line));
    return compare_table(scope, validation, &solutions, paper, line + 1);
}

static Status run(Scope *scope, Validation *validation) {
    Published shifts, errors;
    TRY(published_read(scope, "abdalmagid/table_4.csv", &shifts));
    TRY(published_read(scope, "abdalmagid/tables_5_to_10.csv", &errors));
    for (int line = 0; line < shifts.row_count; line++)
        TRY(try_shifts(scope, validation, &shifts, line));
    for (int line = 0; line < errors.row_count; line += 2)
        TRY(compare_machine(scope, validation, &errors, line));
    return validation->report ? abdalmagid_draw_wave(scope, validation) : STATUS_OK;
}

const Benchmark BENCHMARK_ABDALMAGID_FE = {.name = "abdalmagid_fe",
                                           .summary =
                                               "force spectra from a stroke and a period against a "
                                               "whole revolution, within the paper's errors",
                                           .model = &MODEL_ABDALMAGID,
                                           .run = run};
