#include "postproc/study_report.h"

#include "core/constants.h"
#include "postproc/period.h"
#include "postproc/study_table.h"
#include "postproc/table_filling.h"

#include <math.h>
#include <string.h>

enum { MOST_SHOWN_DESIGNS = 60, MOST_CURVES = 8 };
static const char *const STATUS_NAMES[] = {"failed", "infeasible", "solved", "best"};

static int count_status(const DesignTable *table, DesignStatus status) {
    int count = 0;
    for (int i = 0; i < table->count; i++)
        count += table->status[i] == (int)status;
    return count;
}

/* `order` lists the designs, or is NULL for all of them. */
static void list_designs(const DesignTable *table, const int *order, int count, bool has_status,
                         Sheet *sheet) {
    sheet_column(sheet, "design", NULL);
    for (int v = 0; v < table->variables.count; v++)
        sheet_column(sheet, table->variables.values[v], NULL);
    for (int j = 0; j < table->outputs.count; j++)
        sheet_column(sheet, table->outputs.values[j],
                     *table->units.values[j] ? table->units.values[j] : NULL);
    if (has_status)
        sheet_column(sheet, "status", NULL);
    sheet_column(sheet, "note", NULL);
    for (int row = 0; row < count; row++) {
        const int i = order ? order[row] : row;
        sheet_number(sheet, i);
        for (int v = 0; v < table->variables.count; v++)
            if (isnan(design_value(table, i, v)))
                sheet_text(sheet, table->settings[i * table->variables.count + v]);
            else
                sheet_number(sheet, design_value(table, i, v));
        table_numbers(sheet, &table->results[i * table->outputs.count], table->outputs.count);
        if (has_status)
            sheet_text(sheet, STATUS_NAMES[table->status[i]]);
        sheet_text(sheet, table->notes[i]);
    }
}

static Status label_output(Scope *scope, const DesignTable *table, int j, const char **label) {
    const char *unit = table->units.values[j];
    return text_format(scope, label, "%s%s%s%s", table->outputs.values[j], *unit ? " (" : "", unit,
                       *unit ? ")" : "");
}

/* The n-th objective, or -1. */
static int objective(const DesignTable *table, int n) {
    for (int j = 0; j < table->outputs.count; j++)
        if (table->sense[j] != 0 && n-- == 0)
            return j;
    return -1;
}

/* The best designs, by the first objective. */
static Status order_best(Scope *scope, const DesignTable *table, int **order) {
    double *keys;
    NEW(scope, keys, table->count);
    for (int i = 0; i < table->count; i++)
        keys[i] = table->status[i] == DESIGN_BEST
                      ? design_result(table, i, max_int(objective(table, 0), 0))
                      : INFINITY;
    return period_sort(scope, keys, table->count, order);
}

static Status add_pareto(const DesignTable *table, const int *best, Document *document) {
    const int x = max_int(objective(table, 0), 0),
              y = objective(table, 1) >= 0 ? objective(table, 1) : x == 0;
    Chart *chart;
    TRY(document_chart(document,
                       (Chart){.name = "pareto", .caption = "Every design, by two of its outputs"},
                       &chart));
    TRY(label_output(chart->scope, table, x, &chart->x_label));
    TRY(label_output(chart->scope, table, y, &chart->y_label));
    for (DesignStatus status = DESIGN_INFEASIBLE; status <= DESIGN_BEST; status++) {
        if (count_status(table, status) == 0)
            continue;
        chart_trace(chart, status == DESIGN_BEST ? TRACE_MARKED : TRACE_POINTS, "%s",
                    STATUS_NAMES[status]);
        for (int i = 0; i < table->count; i++)
            if (table->status[best[i]] == (int)status)
                chart_point(chart, design_result(table, best[i], x),
                            design_result(table, best[i], y));
    }
    return STATUS_OK;
}

static Status add_progress(const DesignTable *table, Document *document) {
    const int j = objective(table, 0);
    double best = NAN;
    Chart *chart;
    TRY(document_chart(document,
                       (Chart){.name = "progress",
                               .caption = "The best feasible design so far",
                               .x_label = "Design"},
                       &chart));
    TRY(label_output(chart->scope, table, j, &chart->y_label));
    chart_trace(chart, TRACE_LINE, "%s", "");
    for (int i = 0; i < table->count; i++) {
        best = table->status[i] >= DESIGN_SOLVED
                   ? fmin(best, table->sense[j] * design_result(table, i, j))
                   : best;
        chart_point(chart, i, table->sense[j] * best);
    }
    return STATUS_OK;
}

static bool is_numeric(const DesignTable *table, int v) {
    for (int i = 0; i < table->count; i++)
        if (isnan(design_value(table, i, v)))
            return false;
    return true;
}

/* A variable that is no number is drawn at the place of its first use. */
static double coordinate(const DesignTable *table, int i, int v, bool numeric) {
    const int step = table->variables.count;
    int first = 0;
    while (!numeric &&
           strcmp(table->settings[first * step + v], table->settings[i * step + v]) != 0)
        first++;
    return numeric ? design_value(table, i, v) : first;
}

/* The length of the second variable's list, if the designs are a grid of two in even steps; or 0.
 */
static int even_grid_columns(const DesignTable *table) {
    int columns = 1;
    if (table->variables.count != 2)
        return 0;
    while (columns < table->count && design_value(table, columns, 0) == design_value(table, 0, 0))
        columns++;
    if (columns < 2 || table->count % columns != 0 || columns == table->count)
        return 0;
    for (int i = 0; i < 2 * table->count; i++) {
        const int v = i % 2, steps = v ? i / 2 % columns : i / 2 / columns;
        const double first = design_value(table, 0, v),
                     step = design_value(table, v ? 1 : columns, v) - first;
        if (!(step > 0 && fabs(design_value(table, i / 2, v) - first - steps * step) < 1e-6 * step))
            return 0;
    }
    return columns;
}

static Status draw_grid(const DesignTable *table, int j, int columns, Chart *chart) {
    const int rows = table->count / columns, last = table->count - 1;
    TRY(chart_image(chart, (ChartImage){rows, columns, design_value(table, 0, 0),
                                        design_value(table, last, 0), design_value(table, 0, 1),
                                        design_value(table, last, 1), NULL}));
    for (int i = 0; i < table->count; i++)
        chart->image.values[i % columns * rows + i / columns] = (float)design_result(table, i, j);
    return STATUS_OK;
}

/* One output over the first variable, or as a colour over the first two. */
static Status add_map(const DesignTable *table, int j, Document *document) {
    const bool is_plane =
        table->variables.count > 1 && is_numeric(table, 0) && is_numeric(table, 1);
    const int x = !is_numeric(table, 0) && table->variables.count > 1,
              columns = even_grid_columns(table);
    const bool numeric = is_numeric(table, x);
    Chart *chart;
    TRY(document_chart(
        document,
        (Chart){.name = table->outputs.values[j],
                .caption = table->variables.count > 2 ? "over the first two variables"
                                                      : "over the variables",
                .x_label = numeric ? table->variables.values[x] : "First design with the setting",
                .y_label = is_plane ? table->variables.values[1] : NULL},
        &chart));
    TRY(label_output(chart->scope, table, j, is_plane ? &chart->z_label : &chart->y_label));
    if (columns > 0)
        return draw_grid(table, j, columns, chart);
    for (int i = 0, curves = 0; i < table->count; i++) {
        /* A list of names in the first place gets a colour for each. */
        const bool is_new =
            i == 0 || (x == 1 && strcmp(table->settings[i * table->variables.count],
                                        table->settings[(i - 1) * table->variables.count]) != 0);
        if (is_new)
            chart_trace(chart, is_plane ? TRACE_COLOURED : TRACE_POINTS, "%s",
                        x == 1 && curves++ < MOST_CURVES
                            ? table->settings[i * table->variables.count]
                            : "");
        chart_coloured_point(chart, coordinate(table, i, x, numeric),
                             is_plane ? design_value(table, i, 1) : design_result(table, i, j),
                             design_result(table, i, j));
    }
    return STATUS_OK;
}

static Status add_confirmation(Store *store, const DesignTable *study, Document *document) {
    DesignTable table;
    Sheet *sheet;
    TRY(design_table_read(document->scope, store, "/confirmation", &table));
    TRY(document_table(document, "confirmation", "The best designs by finite elements", "",
                       &sheet));
    list_designs(&table, NULL, table.count, false, sheet);
    for (int design = 0, row = 0; design < study->count && row < sheet_row_count(sheet); design++)
        if (study->status[design] == DESIGN_BEST)
            sheet->cells[row++ * sheet->column_count].number = design;
    return STATUS_OK;
}

Status study_describe(const char *path, Document *document) {
    Scope *scope = document->scope;
    Store *store;
    DesignTable table;
    Sheet *sheet;
    int *best;
    TRY(store_open(scope, path, "study", &store));
    TRY(design_table_read(scope, store, "/study", &table));
    TRY(store_read_text(store, "/input/study", &document->inputs));
    TRY(order_best(scope, &table, &best));
    document_fact(document, "design_count", NULL, table.count);
    document_fact(document, "failed_count", NULL, count_status(&table, DESIGN_FAILED));
    TRY((table.count > MOST_SHOWN_DESIGNS ? document_long_table : document_table)(
        document, "designs", "Designs", "", &sheet));
    list_designs(&table, NULL, table.count, true, sheet);
    if (objective(&table, 0) >= 0) {
        TRY(document_table(document, "best",
                           objective(&table, 1) >= 0
                               ? "The front: no other design is better in every objective"
                               : "The best design",
                           "", &sheet));
        list_designs(&table, best, count_status(&table, DESIGN_BEST), false, sheet);
    }
    if (store_has(store, "/confirmation"))
        TRY(add_confirmation(store, &table, document));
    for (int j = 0; j < table.outputs.count; j++)
        TRY(add_map(&table, j, document));
    if (table.outputs.count > 1)
        TRY(add_pareto(&table, best, document));
    return objective(&table, 0) >= 0 && objective(&table, 1) < 0 ? add_progress(&table, document)
                                                                 : STATUS_OK;
}
