#include "postproc/tables_private.h"

#include "core/constants.h"

#include <string.h>

static double *row_of(double *rows, int position, int width) {
    return rows ? rows + (size_t)position * (size_t)width : NULL;
}

Result tables_one_position(const Result *result, int position) {
    const ResultLayout *layout = &result->layout;
    const int m = layout->phase_count;
    Result view = *result;
    view.layout.position_count = 1;
    view.angle += position;
    view.torque += position;
    view.coenergy += position;
    view.peak_b += position;
    view.iterations += position;
    view.solved += position;
    view.field += position;
    view.force = row_of(result->force, position, 2);
    view.current = row_of(result->current, position, m);
    view.flux_linkage = row_of(result->flux_linkage, position, m);
    view.inductance = row_of(result->inductance, position, m * m);
    view.br = row_of(result->br, position, layout->sample_count);
    view.bt = row_of(result->bt, position, layout->sample_count);
    view.harmonic_torque = row_of(result->harmonic_torque, position, layout->order_count);
    return view;
}

static Status table_sweep(Scope *scope, const Result *result, const TableOptions *options,
                          Sheet *sheet) {
    (void)scope, (void)options;
    const ResultLayout *layout = &result->layout;
    const int m = layout->phase_count;
    sheet_column(sheet, "angle", "deg");
    if (layout->sample_count) {
        sheet_column(sheet, "torque", "N m");
        sheet_column(sheet, "force_x", "N");
        sheet_column(sheet, "force_y", "N");
    }
    for (int k = 0; k < m; k++)
        TRY(table_column(sheet, "A", "current_%s", layout->phases[k]));
    for (int k = 0; k < m; k++)
        TRY(table_column(sheet, "Wb", "flux_linkage_%s", layout->phases[k]));
    sheet_column(sheet, "coenergy", "J");
    sheet_column(sheet, "peak_b", "T");
    sheet_column(sheet, "solved", NULL);
    for (int i = 0; i < layout->position_count; i++) {
        sheet_number(sheet, result->angle[i]);
        if (layout->sample_count)
            TABLE_CELLS(sheet, result->torque[i], result->force[2 * i], result->force[2 * i + 1]);
        table_numbers(sheet, row_of(result->current, i, m), m);
        table_numbers(sheet, row_of(result->flux_linkage, i, m), m);
        TABLE_CELLS(sheet, result->coenergy[i], result->peak_b[i], result->solved[i]);
    }
    return STATUS_OK;
}

static Status table_inductance(Scope *scope, const Result *result, const TableOptions *options,
                               Sheet *sheet) {
    (void)options;
    const ResultLayout *layout = &result->layout;
    const int m = layout->phase_count;
    if (!layout->has_inductance)
        return FAIL(scope, STATUS_INPUT,
                    "%s holds no inductance; solve with --set 'outputs=[inductance]'",
                    result->path);
    TRY(table_check_size(scope, layout->position_count, m * m));
    sheet_column(sheet, "angle", "deg");
    for (int entry = 0; entry < m * m; entry++)
        TRY(table_column(sheet, "H", "inductance_%s_%s", layout->phases[entry / m],
                         layout->phases[entry % m]));
    for (int i = 0; i < layout->position_count; i++) {
        sheet_number(sheet, result->angle[i]);
        table_numbers(sheet, row_of(result->inductance, i, m * m), m * m);
    }
    return STATUS_OK;
}

static Status table_gap(Scope *scope, const Result *result, const TableOptions *options,
                        Sheet *sheet) {
    const int samples = result->layout.sample_count;
    GapSeries gap;
    double *br, *bt;
    TRY(gap_require(scope, result));
    TRY(table_check_size(scope, (double)result->layout.position_count * samples, 4));
    TRY(gap_series_create(scope, &result->layout, &gap));
    NEW(scope, br, samples);
    NEW(scope, bt, samples);
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, options->frame == FRAME_ROTOR ? "rotor_theta" : "theta", "deg");
    sheet_column(sheet, "br", "T");
    sheet_column(sheet, "bt", "T");
    for (int i = 0; i < result->layout.position_count; i++) {
        memcpy(br, row_of(result->br, i, samples), (size_t)samples * sizeof *br);
        memcpy(bt, row_of(result->bt, i, samples), (size_t)samples * sizeof *bt);
        if (options->frame == FRAME_ROTOR) {
            gap_series_analyse(&gap, br, bt);
            gap_series_turn(&gap, -result->angle[i], 1);
            gap_series_sample(&gap, br, bt);
        }
        for (int s = 0; s < samples; s++)
            TABLE_CELLS(sheet, result->angle[i], 360.0 * s / samples, br[s], bt[s]);
    }
    return STATUS_OK;
}

Status tables_make(Scope *scope, const Result *result, const char *name,
                   const TableOptions *options, Sheet *sheet) {
    static const struct {
        const char *name;
        MakeTable *make;
    } TABLES[] = {{"sweep", table_sweep},   {"inductance", table_inductance},
                  {"gap", table_gap},       {"orders", table_orders},
                  {"torque", table_torque}, {"time", table_time},
                  {"waves", table_waves},   {"density", table_density},
                  {"teeth", table_teeth},   {"pull", table_pull}};
    Nearest nearest = {.word = name};
    Text names = {.scope = scope};
    const char *list;
    for (int i = 0; i < COUNT_OF(TABLES); i++) {
        if (strcmp(name, TABLES[i].name) == 0) {
            *sheet = (Sheet){.scope = scope, .name = TABLES[i].name};
            return TABLES[i].make(scope, result, options, sheet);
        }
        nearest_offer(&nearest, TABLES[i].name);
        text_add(&names, "%s%s", i ? ", " : "", TABLES[i].name);
    }
    TRY(text_finish(&names, &list));
    return FAIL(scope, STATUS_INPUT, "there is no table '%s'%s; the tables are %s", name,
                nearest.hint, list);
}
