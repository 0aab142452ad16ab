#include "app/result_arguments.h"

#include <math.h>

enum { SHOWN_ORDERS = 16, SHOWN_TIME_ORDERS = 10 };

static void write_waveform(const char *label, const Waveform *torque, bool is_single, Text *out) {
    if (is_single) {
        text_add(out, "%-11s%.5g N m", label, torque->mean);
        return;
    }
    text_add(out, "%-11smean %.5g N m, ripple %.5g N m", label, torque->mean, torque->ripple);
    if (!isnan(torque->ripple_percent))
        text_add(out, " (%.1f %%)", torque->ripple_percent);
}

static Status write_text(Scope *scope, const Result *result, const Harmonics *harmonics,
                         const TableOptions *options, Text *out) {
    const bool is_single = result->layout.position_count == 1;
    Sheet orders = {.scope = scope}, time = {.scope = scope};
    write_waveform("torque", &harmonics->whole, is_single, out);
    if (harmonics->order_count < result->layout.order_count) {
        write_waveform("\ncut off    ", &harmonics->sum, is_single, out);
        text_add(out, " from orders 1 to %d; the shares are of this", harmonics->order_count);
    }
    text_add(out, "\n\nThe main air-gap orders at radius %.5g mm (--table orders lists all %d)\n",
             1000 * result->layout.radius, harmonics->order_count);
    TRY(tables_of_orders(harmonics, SHOWN_ORDERS, &orders));
    sheet_write_text(&orders, out);
    if (harmonics->period.count == 0)
        return STATUS_OK;
    text_add(out,
             "\nThe main harmonics over time, with the EMF at %g r/min (--table time lists all)\n",
             options->rpm);
    TRY(tables_of_time(result, &harmonics->period, options->rpm, SHOWN_TIME_ORDERS, &time));
    sheet_write_text(&time, out);
    return STATUS_OK;
}

static void write_json_waveform(Json *json, const char *key, const Waveform *torque) {
    json_begin_object(json, key);
    json_number(json, "mean", torque->mean);
    json_number(json, "ripple", torque->ripple);
    json_number(json, "ripple_percent", torque->ripple_percent);
    json_end_object(json);
}

static Status write_json(Scope *scope, const Result *result, const Harmonics *harmonics,
                         const TableOptions *options, Text *out) {
    Sheet orders = {.scope = scope, .name = "orders"}, time = {.scope = scope, .name = "time"};
    TRY(tables_of_orders(harmonics, 0, &orders));
    if (harmonics->period.count)
        TRY(tables_of_time(result, &harmonics->period, options->rpm, 0, &time));
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    json_number(&json, "radius", result->layout.radius);
    json_number(&json, "cut_off", harmonics->order_count);
    json_number(&json, "speed_rpm", options->rpm);
    write_json_waveform(&json, "torque", &harmonics->whole);
    write_json_waveform(&json, "sum", &harmonics->sum);
    sheet_write_json(&orders, &json);
    sheet_write_json(&time, &json);
    json_end_object(&json);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *table = arguments_text(arguments, "table");
    Result result;
    TableOptions options;
    Harmonics harmonics;
    TRY(result_arguments_read(scope, arguments, &result, &options));
    if (table || arguments_has(arguments, "csv"))
        return result_arguments_print(scope, arguments, &result, table ? table : "orders", &options,
                                      out);
    TRY(harmonics_find(scope, &result, options.orders, &harmonics));
    if (harmonics.no_period && !arguments_has(arguments, "angle"))
        scope_note(scope, "directions and time harmonics are left out: %s", harmonics.no_period);
    return arguments_has(arguments, "json") ? write_json(scope, &result, &harmonics, &options, out)
                                            : write_text(scope, &result, &harmonics, &options, out);
}

static const Option OPTIONS[] = {
    {"orders", "N", "the cut-off: only air-gap orders up to N (default: all)", 0},
    {"table", "NAME", "print one whole table: orders, torque or time", 0},
    OPTION_ANGLE,
    OPTION_SPEED,
    {"csv", NULL, "print CSV, of orders unless --table names another", 0},
    OPTION_JSON,
    {0}};

const Command COMMAND_HARMONICS = {
    .name = "harmonics",
    .operands = "RESULT.h5",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "split the torque by air-gap harmonic; harmonics of torque, flux and EMF over time",
    .details =
        "Tables: orders (each order's Br, Bt, direction and shares of mean torque and ripple),\n"
        "torque (each order's torque against rotor angle) and time (harmonics of torque, flux\n"
        "linkage and back-EMF). An order counts cycles per revolution. Forward is\n"
        "counter-clockwise, and speed is in rotor speeds.",
    .options = OPTIONS,
    .run = run};
