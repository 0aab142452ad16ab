#include "postproc/compare_tables.h"

#include "postproc/table_filling.h"

#include <math.h>

static double percent(const Match *match, double error) {
    return error == 0 ? 0 : match->peak > 0 ? 100 * error / match->peak : NAN;
}

static void add_error_cell(const Comparison *comparison, const Match *match, int column,
                           Sheet *sheet) {
    const Series *series = match->series;
    const double numbers[] = {
        match->point_count, match->peak,  match->worst, percent(match, match->worst),
        match->worst_at,    match->angle, match->rms,   percent(match, match->rms),
        match->mesh_error};
    const char *const texts[] = {series->name, series->column ? series->column : "",
                                 series_unit(series->quantity)};
    if (column < COUNT_OF(texts))
        sheet_text(sheet, texts[column]);
    else if (column < COUNT_OF(texts) + COUNT_OF(numbers))
        sheet_number(sheet, numbers[column - COUNT_OF(texts)]);
    else
        sheet_text(sheet, isnan(comparison->tolerance)           ? ""
                          : comparison_passes(comparison, match) ? "pass"
                                                                 : "fail");
}

void comparison_list_errors(const Comparison *comparison, bool is_for_reading, Sheet *sheet) {
    static const char *const NAMES[] = {
        "quantity", "column", "unit", "points",      "peak",       "worst", "worst_percent",
        "worst_at", "angle",  "rms",  "rms_percent", "mesh_error", "status"};
    const Match *matches = comparison->matches;
    bool is_shown[COUNT_OF(NAMES)] = {false};
    for (int column = 0; column < COUNT_OF(NAMES); column++) {
        Sheet trial = {.scope = sheet->scope};
        for (int i = 0; i < comparison->count; i++)
            add_error_cell(comparison, &matches[i], column, &trial);
        for (int i = 0; i < trial.cell_count && !trial.failed; i++)
            is_shown[column] |=
                trial.cells[i].text ? *trial.cells[i].text != '\0' : !isnan(trial.cells[i].number);
        is_shown[column] |= !is_for_reading;
        if (is_shown[column])
            sheet_column(sheet, NAMES[column], NULL);
    }
    for (int i = 0; i < comparison->count; i++)
        for (int column = 0; column < COUNT_OF(NAMES); column++)
            if (is_shown[column])
                add_error_cell(comparison, &matches[i], column, sheet);
}

/* A spectrum is its own list of harmonics. */
static Status add_harmonics(const Match *match, int most, Sheet *sheet) {
    const bool is_spectrum = match->series->axis == AXIS_ORDER;
    const int count = is_spectrum ? match->paired->count : match->harmonic_count;
    HarmonicError *errors = match->harmonics;
    double *scores;
    bool *is_chosen;
    NEW(sheet->scope, scores, count);
    if (is_spectrum)
        NEW(sheet->scope, errors, count);
    for (int i = 0; i < count; i++) {
        const Curve *paired = match->paired;
        if (is_spectrum)
            errors[i] = (HarmonicError){(int)paired->x[i], paired[0].y[i], paired[1].y[i],
                                        fabs(paired[1].y[i] - paired[0].y[i]), NAN};
        scores[i] = fmax(fabs(errors[i].reference), fabs(errors[i].other));
    }
    TRY(table_choose(sheet->scope, scores, count, most, &is_chosen));
    for (int i = 0; i < count; i++) {
        if (!is_chosen[i])
            continue;
        sheet_text(sheet, match->series->name);
        TABLE_CELLS(sheet, errors[i].order, errors[i].reference, errors[i].other, errors[i].error,
                    percent(match, errors[i].error), errors[i].phase_error);
    }
    return STATUS_OK;
}

Status comparison_list_harmonics(const Comparison *comparison, int most, Sheet *sheet) {
    static const char *const NAMES[] = {"quantity", "order", "reference",
                                        "other",    "error", "error_percent"};
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        sheet_column(sheet, NAMES[i], NULL);
    sheet_column(sheet, "phase_error", "deg");
    for (int i = 0; i < comparison->count; i++)
        TRY(add_harmonics(&comparison->matches[i], most, sheet));
    return STATUS_OK;
}

void comparison_list_points(const Comparison *comparison, Sheet *sheet) {
    static const char *const NAMES[] = {"quantity", "at", "reference", "other", "error"};
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        sheet_column(sheet, NAMES[i], NULL);
    for (int m = 0; m < comparison->count; m++) {
        const Curve *paired = comparison->matches[m].paired;
        for (int i = 0; i < paired->count; i++) {
            sheet_text(sheet, comparison->matches[m].series->name);
            TABLE_CELLS(sheet, paired->x[i], paired[0].y[i], paired[1].y[i],
                        paired[1].y[i] - paired[0].y[i]);
        }
    }
}
