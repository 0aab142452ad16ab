/* The tables orders, torque and time. */
#include "postproc/tables_private.h"

#include "core/constants.h"

#include <math.h>

/* An order matters by its field, its mean torque or its ripple, each against the largest. */
static Status score_orders(Scope *scope, const Harmonics *harmonics, double **scores) {
    const Harmonic *orders = harmonics->orders;
    double field = 1e-9, torque = 1e-9;
    NEW(scope, *scores, harmonics->order_count);
    for (int n = 0; n < harmonics->order_count; n++) {
        field = fmax(field, orders[n].br);
        torque = fmax(torque, fmax(fabs(orders[n].mean_torque), orders[n].ripple / 2));
    }
    for (int n = 0; n < harmonics->order_count; n++)
        (*scores)[n] = fmax(orders[n].br / field,
                            fmax(fabs(orders[n].mean_torque), orders[n].ripple / 2) / torque);
    return STATUS_OK;
}

Status tables_of_orders(const Harmonics *harmonics, int most, Sheet *sheet) {
    static const SheetColumn COLUMNS[] = {
        {"order", NULL},     {"br", "T"},       {"bt", "T"},
        {"direction", NULL}, {"speed", NULL},   {"mean_torque", "N m"},
        {"mean_share", "%"}, {"ripple", "N m"}, {"ripple_share", "%"}};
    double *scores;
    bool *is_chosen;
    TRY(score_orders(sheet->scope, harmonics, &scores));
    TRY(table_choose(sheet->scope, scores, harmonics->order_count, most, &is_chosen));
    for (int i = 0; i < COUNT_OF(COLUMNS); i++)
        sheet_column(sheet, COLUMNS[i].name, COLUMNS[i].unit);
    for (int n = 0; n < harmonics->order_count; n++) {
        const Harmonic *order = &harmonics->orders[n];
        if (!is_chosen[n])
            continue;
        TABLE_CELLS(sheet, order->order, order->br, order->bt);
        sheet_text(sheet, direction_name(order->direction));
        TABLE_CELLS(sheet, order->speed, order->mean_torque, order->mean_share, order->ripple,
                    order->ripple_share);
    }
    return STATUS_OK;
}

Status table_orders(Scope *scope, const Result *result, const TableOptions *options, Sheet *sheet) {
    Harmonics harmonics;
    TRY(harmonics_find(scope, result, options->orders, &harmonics));
    return tables_of_orders(&harmonics, 0, sheet);
}

Status table_torque(Scope *scope, const Result *result, const TableOptions *options, Sheet *sheet) {
    const ResultLayout *layout = &result->layout;
    Harmonics harmonics;
    TRY(harmonics_find(scope, result, options->orders, &harmonics));
    TRY(table_check_size(scope, layout->position_count, harmonics.order_count));
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, "torque", "N m");
    sheet_column(sheet, "sum", "N m");
    for (int n = 1; n <= harmonics.order_count; n++)
        TRY(table_column(sheet, "N m", "order_%d", n));
    for (int i = 0; i < layout->position_count; i++) {
        TABLE_CELLS(sheet, result->angle[i], result->torque[i], harmonics.torque[i]);
        table_numbers(sheet, &result->harmonic_torque[(size_t)i * (size_t)layout->order_count],
                      harmonics.order_count);
    }
    return STATUS_OK;
}

/* The torque's series has no odd terms when the field reverses, so it is half as long. */
static TimeHarmonic of_order(const TimeHarmonics *harmonics, int order) {
    const int step = harmonics->values[1].order;
    return order % step == 0 && order / step < harmonics->count ? harmonics->values[order / step]
                                                                : (TimeHarmonic){order, 0, 0};
}

static Status add_time_columns(const ResultLayout *layout, bool has_phases, Sheet *sheet) {
    sheet_column(sheet, "order", NULL);
    sheet_column(sheet, "electrical_order", NULL);
    sheet_column(sheet, "torque", "N m");
    if (has_phases)
        sheet_column(sheet, "torque_phase", "deg");
    for (int k = 0; k < layout->phase_count; k++) {
        TRY(table_column(sheet, "Wb", "flux_linkage_%s", layout->phases[k]));
        if (has_phases)
            TRY(table_column(sheet, "deg", "flux_linkage_phase_%s", layout->phases[k]));
        TRY(table_column(sheet, "V", "emf_%s", layout->phases[k]));
    }
    return STATUS_OK;
}

/* Raises each row's score to the part that it is of the series' largest amplitude. */
static void score_series(const TimeHarmonics *series, const TimeHarmonics *rows, double *scores) {
    double largest = 1e-12;
    for (int i = 0; i < series->count; i++)
        largest = fmax(largest, fabs(series->values[i].amplitude));
    for (int i = 0; i < rows->count; i++)
        scores[i] =
            fmax(scores[i], fabs(of_order(series, rows->values[i].order).amplitude) / largest);
}

/* The short form leaves out the phase angles. */
Status tables_of_time(const Result *result, const Period *period, double rpm, int most,
                      Sheet *sheet) {
    Scope *scope = sheet->scope;
    const int m = result->layout.phase_count;
    TimeHarmonics *series; /* the torque's, then each flux linkage's */
    double *scores;
    bool *is_chosen;
    NEW(scope, series, 1 + m);
    TRY(harmonics_over_time(scope, period, result->torque, 1, false, &series[0]));
    for (int k = 0; k < m; k++)
        TRY(harmonics_over_time(scope, period, &result->flux_linkage[k], m, true, &series[1 + k]));
    const TimeHarmonics *rows = &series[m];
    NEW(scope, scores, rows->count);
    for (int k = 0; k <= m; k++)
        score_series(&series[k], rows, scores);
    TRY(table_choose(scope, scores, rows->count, most, &is_chosen));
    TRY(add_time_columns(&result->layout, most == 0, sheet));
    for (int i = 0; i < rows->count; i++) {
        const int order = rows->values[i].order;
        if (is_chosen[i])
            TABLE_CELLS(sheet, order,
                        result->layout.cycles > 0 ? order / result->layout.cycles : NAN);
        for (int k = 0; k <= m && is_chosen[i]; k++) {
            const TimeHarmonic harmonic = of_order(&series[k], order);
            sheet_number(sheet, harmonic.amplitude);
            if (most == 0)
                sheet_number(sheet, harmonic.phase);
            if (k > 0)
                sheet_number(sheet, harmonic_emf(harmonic, rpm).amplitude);
        }
    }
    return STATUS_OK;
}

Status table_time(Scope *scope, const Result *result, const TableOptions *options, Sheet *sheet) {
    Period period;
    TRY(period_find(scope, result, &period));
    return tables_of_time(result, &period, options->rpm, 0, sheet);
}
