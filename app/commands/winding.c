#include "app/model_arguments.h"
#include "app/sheet_output.h"
#include "postproc/winding_tables.h"

#include <string.h>

static const Option OPTIONS[] = {
    {"slots", "N", "slots of the whole machine", 0},
    {"poles", "N", "poles, not pairs", 0},
    {"phases", "N", "phases in one set (default: 3)", 0},
    {"layers", "N", "1 or 2 (default: 2)", 0},
    {"pitch", "N", "a coil's span in slots (default: a pole pitch, rounded down)", 0},
    {"sets", "N", "2 for a dual winding", 0},
    {"shift", "DEG", "electrical degrees between the sets (default: 90 / phases)", 0},
    {"teeth", "LIST", "instead of the star of slots: each tooth's coil, as in A,-B,C", 0},
    {"orders", "N", "the last order listed (default: twice the slots, plus the pole pairs)", 0},
    {"table", "NAME", "print one table: layout or orders", 0},
    OPTION_SET,
    {"csv", NULL, "print CSV, of orders unless --table names another", 0},
    OPTION_JSON,
    {0}};
enum { WINDING_OPTION_COUNT = 8 /* the first ones are keys of a case's winding */ };

static Status read_winding(Scope *scope, const Arguments *arguments, WindingSpec *spec) {
    Node *section;
    if (arguments->operands.count > 0) {
        Node *tree;
        TRY(model_arguments_tree(scope, arguments, &tree));
        section = node_find(tree, "winding");
        if (!section)
            return FAIL(scope, STATUS_INPUT, "%s has no winding section",
                        arguments->operands.values[0]);
    } else if (!arguments_has(arguments, "slots") || arguments_has(arguments, "set")) {
        return FAIL(scope, STATUS_INPUT,
                    "give a MODEL, or --slots and --poles; --set needs a MODEL");
    } else {
        TRY(node_parse(scope, "the options", "{regions: none, turns: 1}", &section));
    }
    for (const Option *option = OPTIONS; option < OPTIONS + WINDING_OPTION_COUNT; option++) {
        const char *value = arguments_text(arguments, option->name), *assignment;
        const bool is_list = value && strcmp(option->name, "teeth") == 0 && value[0] != '[';
        if (!value)
            continue;
        TRY(text_format(scope, &assignment, "%s=%s%s%s", option->name, is_list ? "[" : "", value,
                        is_list ? "]" : ""));
        TRY(node_assign(scope, section, assignment));
    }
    TRY(schema_read(scope, section, WINDING_KEYS, spec));
    return case_winding_check(scope, spec);
}

/* The options are read as assignments to a case, but the user did not write --set. */
static Status name_option(Scope *scope, const Arguments *arguments, Status status) {
    static const char PREFIX[] = "--set: ";
    if (status == STATUS_INPUT && arguments->operands.count == 0 &&
        strncmp(scope_message(scope), PREFIX, strlen(PREFIX)) == 0)
        scope_explain(scope, "--%s", scope_message(scope) + strlen(PREFIX));
    return status;
}

static const char *possible(bool is_possible) {
    return is_possible ? "possible" : "not possible";
}

static void write_facts_text(const Winding *winding, const WindingFacts *facts, Text *out) {
    text_add(out, "winding      %d slots, %d phase%s, %s layer, coil pitch %d\n", winding->slots,
             winding->phase_count, winding->phase_count == 1 ? "" : "s",
             winding->layers == 1 ? "single" : "double", winding->pitch);
    if (winding->pole_pairs > 0)
        text_add(out, "factor       %.4f for %d poles; the cogging period is %g°\n", facts->factor,
                 2 * winding->pole_pairs, facts->cogging_period);
    text_add(out, "periodicity  %d; the smallest sector is {count: %d, sign: %d}\n",
             facts->periodicity, facts->sector_count, facts->sector_sign);
    text_add(out, "paths        any divisor of %d\n", winding_most_paths(winding));
    if (winding->lags)
        text_add(out, "single layer %s\nsix phases   %s in a double layer, %s in a single layer\n",
                 possible(facts->single_layer), possible(facts->six_phase[1]),
                 possible(facts->six_phase[0]));
}

static void write_facts_json(const Winding *winding, const WindingFacts *facts, Json *json) {
    json_number(json, "slots", winding->slots);
    json_number(json, "poles", winding->pole_pairs ? 2.0 * winding->pole_pairs : NAN);
    json_number(json, "phases", winding->phase_count);
    json_number(json, "layers", winding->layers);
    json_number(json, "pitch", winding->pitch);
    json_number(json, "winding_factor", facts->factor);
    json_number(json, "cogging_period", facts->cogging_period);
    json_number(json, "periodicity", facts->periodicity);
    json_number(json, "sector_count", facts->sector_count);
    json_number(json, "sector_sign", facts->sector_sign);
    json_number(json, "most_paths", winding_most_paths(winding));
    if (!winding->lags)
        return;
    json_boolean(json, "single_layer", facts->single_layer);
    json_boolean(json, "six_phase_single_layer", facts->six_phase[0]);
    json_boolean(json, "six_phase_double_layer", facts->six_phase[1]);
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *table = arguments_text(arguments, "table");
    WindingSpec spec = {0};
    Winding winding;
    WindingFacts facts;
    Sheet layout = {.scope = scope,
                    .name = "layout",
                    .title = "Coil sides; slot s lies counter-clockwise of tooth s"};
    Sheet orders = {.scope = scope,
                    .name = "orders",
                    .title = "Orders; the MMF is for 1 A peak in balanced phases"};
    TRY(name_option(scope, arguments, read_winding(scope, arguments, &spec)));
    TRY(winding_create(scope, &spec, &winding));
    int last_order = 2 * winding.slots + winding.pole_pairs;
    TRY(arguments_integer(scope, arguments, "orders", 1, 100000, &last_order));
    TRY(winding_facts(scope, &spec, &winding, &facts));
    TRY(winding_list_layout(&winding, &layout));
    winding_list_orders(&winding, spec.turns, last_order, &orders);
    if (table && strcmp(table, layout.name) != 0 && strcmp(table, orders.name) != 0)
        return FAIL(scope, STATUS_INPUT, "--table is layout or orders, not '%s'", table);
    if (table || arguments_has(arguments, "csv")) {
        sheet_output(arguments, table && strcmp(table, layout.name) == 0 ? &layout : &orders, out);
    } else if (arguments_has(arguments, "json")) {
        Json json = {.text = out};
        json_begin_object(&json, NULL);
        write_facts_json(&winding, &facts, &json);
        sheet_write_json(&layout, &json);
        sheet_write_json(&orders, &json);
        json_end_object(&json);
    } else {
        write_facts_text(&winding, &facts, out);
        text_add(out, "\n");
        sheet_write_text(&layout, out);
        text_add(out, "\n");
        sheet_write_text(&orders, out);
    }
    return STATUS_OK;
}

const Command COMMAND_WINDING = {
    .name = "winding",
    .operands = "[MODEL]",
    .most_operands = 1,
    .summary = "lay out a winding, with its winding factors, MMF spectrum and periodicity",
    .details = "The winding is that of MODEL, or is given by the options, as in\n"
               "fesolve winding --slots 12 --poles 10",
    .options = OPTIONS,
    .run = run};
