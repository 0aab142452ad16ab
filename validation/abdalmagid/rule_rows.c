/* The corrected rules against the paper's Tables 1-4. */
#include "validation/abdalmagid/abdalmagid.h"

#include "core/constants.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_J = -4, PRINTED_ORDERS = 8 };

Status abdalmagid_rules(Scope *scope, const AnalyticalModel *model, const Published *table, int row,
                        Rules *rules) {
    const char *yaml;
    const void *input;
    const char *stator = published_text(table, row, "stator_poles");
    const char *rotor = published_text(table, row, "rotor_poles");
    TRY(text_format(scope, &rules->name, "%s/%s", stator, rotor));
    TRY(text_format(scope, &rules->case_file, "geometries/srm_%s_%s.yaml", stator, rotor));
    TRY(text_format(scope, &yaml, "{stator_poles: %s, rotor_poles: %s, terms: 12}", stator, rotor));
    TRY(model_read_yaml(scope, model, yaml, &input));
    TRY(model_evaluate(scope, model, input, &rules->outputs));
    return model_table(scope, model, input, "orders", &rules->orders);
}

static bool has_wave(const Sheet *orders, const char *heading, double k, double order) {
    for (int row = 0; row < sheet_row_count(orders); row++)
        if (sheet_value(orders, row, "k") == k && sheet_value(orders, row, heading) == order)
            return true;
    return false;
}

/* Of the waves with this k, or of all when k is NaN. */
static int common_divisor(const Sheet *orders, const char *heading, double k) {
    int divisor = 0;
    for (int row = 0; row < sheet_row_count(orders); row++)
        if (isnan(k) || sheet_value(orders, row, "k") == k)
            divisor = gcd(divisor, (int)sheet_value(orders, row, heading));
    return divisor;
}

static Status compare_orders(Scope *scope, Validation *validation, const Published *paper,
                             int line) {
    Rules rules;
    TRY(abdalmagid_rules(scope, validation->benchmark->model, paper, line, &rules));
    const bool on_rotor = strcmp(published_text(paper, line, "frame"), "rotor") == 0;
    const char *heading = on_rotor ? "rotor_order" : "stator_order";
    const char *table = published_text(paper, line, "table");
    const double k = published_number(paper, line, "k");
    /* The paper measures position against the way that the excitation moves. */
    const bool mirrored = model_output_value(&rules.outputs, "stator_shift") ==
                          model_output_value(&rules.outputs, "rotor_period");

    Row row = {.reference = PRINTED_ORDERS};
    for (int j = FIRST_J; j < FIRST_J + PRINTED_ORDERS; j++) {
        char column[16];
        snprintf(column, sizeof column, "j%d", j);
        row.computed += has_wave(&rules.orders, heading, mirrored ? -k : k,
                                 published_number(paper, line, column));
    }
    if (on_rotor && k != 0)
        row.differs =
            "Eq 3 does not hold for a 6/14: an order in the rotor's frame is the stator's "
            "less the spatial order. abdalmagid_fe checks the corrected orders by FE.";
    TRY(validation_row(validation, row, "Table %s, %s, k = %g: printed orders that exist", table,
                       rules.name, k));

    row = (Row){.reference = published_number(paper, line, "divisor"),
                .computed = common_divisor(&rules.orders, heading, on_rotor ? k : NAN)};
    if (isnan(row.reference))
        return STATUS_OK;
    return on_rotor ? validation_row(validation, row, "Table %s, %s, k = %g: their common divisor",
                                     table, rules.name, k)
                    : validation_row(validation, row, "Table %s, %s: common divisor of all orders",
                                     table, rules.name);
}

static Status compare_shift(Scope *scope, Validation *validation, const Published *paper,
                            int line) {
    Rules rules;
    TRY(abdalmagid_rules(scope, validation->benchmark->model, paper, line, &rules));
    const Row strokes = {NULL, published_number(paper, line, "strokes"),
                         .computed = model_output_value(&rules.outputs, "phases")};
    Row shift = {"deg", published_number(paper, line, "shift"),
                 model_output_value(&rules.outputs, "rotor_shift"), .tolerance = 5e-5};
    Row parts = {NULL, published_number(paper, line, "parts"),
                 .computed = model_output_value(&rules.outputs, "rotor_parts")};
    if (strcmp(rules.name, "6/14") == 0)
        shift.differs =
            "The printed shift does not map one stroke onto the next. abdalmagid_fe tries "
            "both shifts on the FE force wave.";
    if (strcmp(rules.name, "10/14") == 0)
        parts.differs = "A slip: the paper's own eq 10 gives 6.";
    TRY(validation_row(validation, strokes, "Table 4, %s: strokes to a cycle", rules.name));
    TRY(validation_row(validation, shift, "Table 4, %s: clockwise shift on the rotor", rules.name));
    return validation_row(validation, parts, "Table 4, %s: regenerated parts", rules.name);
}

static Status run(Scope *scope, Validation *validation) {
    Published orders, shifts;
    TRY(published_read(scope, "abdalmagid/tables_1_to_3.csv", &orders));
    TRY(published_read(scope, "abdalmagid/table_4.csv", &shifts));
    for (int line = 0; line < orders.row_count; line++)
        TRY(compare_orders(scope, validation, &orders, line));
    for (int line = 0; line < shifts.row_count; line++)
        TRY(compare_shift(scope, validation, &shifts, line));
    return STATUS_OK;
}

const Benchmark BENCHMARK_ABDALMAGID_RULES = {
    .name = "abdalmagid_rules",
    .summary = "the orders and shifts that symmetry gives, against the paper's Tables 1-4",
    .quick = true,
    .model = &MODEL_ABDALMAGID,
    .run = run};
