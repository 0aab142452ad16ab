#include "app/command.h"

#include "app/sheet_output.h"
#include "core/limits.h"
#include "validation/topic.h"

static void list_models(Sheet *sheet) {
    sheet_column(sheet, "name", NULL);
    sheet_column(sheet, "summary", NULL);
    for (const Topic *const *topic = TOPICS; *topic; topic++)
        for (const AnalyticalModel *const *model = (*topic)->models; model && *model; model++) {
            sheet_text(sheet, (*model)->name);
            sheet_text(sheet, (*model)->summary);
        }
}

static void list_outputs(const ModelOutputs *outputs, Sheet *sheet) {
    sheet_column(sheet, "output", NULL);
    sheet_column(sheet, "value", NULL);
    sheet_column(sheet, "unit", NULL);
    for (int i = 0; i < outputs->count; i++) {
        const ModelOutput *output = &outputs->values[i];
        sheet_text(sheet, output->name);
        sheet_number(sheet, output->value);
        sheet_text(sheet, output->unit ? output->unit : "");
    }
}

static void describe_tables(const AnalyticalModel *model, Text *out) {
    if (model->tables->name)
        text_add(out, "\nTables, for --table:\n");
    for (const ModelTable *table = model->tables; table->name; table++)
        text_add(out, "  %-16s %s\n", table->name, table->title);
}

static Status read_input(Scope *scope, const Arguments *arguments, const AnalyticalModel *model,
                         const void **input) {
    Node *root;
    if (arguments->operands.count > 1) {
        InputFile file;
        TRY(file_read(scope, arguments->operands.values[1], LIMIT_TEXT_BYTES, &file));
        TRY(node_read(scope, &file, &root));
    } else {
        TRY(node_parse(scope, model->name, "{}", &root));
    }
    Names assignments;
    TRY(arguments_all(scope, arguments, "set", &assignments));
    for (int i = 0; i < assignments.count; i++)
        TRY(node_assign(scope, root, assignments.values[i]));
    return model_read(scope, model, root, input);
}

/* `table` may be NULL. */
static void write_json(const AnalyticalModel *model, const ModelOutputs *outputs,
                       const Sheet *table, Text *out) {
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    json_string(&json, "model", model->name);
    json_begin_object(&json, "outputs");
    for (int i = 0; i < outputs->count; i++)
        json_number(&json, outputs->values[i].name, outputs->values[i].value);
    json_end_object(&json);
    if (table)
        sheet_write_json(table, &json);
    json_end_object(&json);
}

static Status run_model(Scope *scope, const Arguments *arguments, const AnalyticalModel *model,
                        Text *out) {
    const bool csv = arguments_has(arguments, "csv");
    const char *table = arguments_text(arguments, "table");
    if (!table && csv)
        table = model->tables->name;

    const void *input;
    ModelOutputs outputs;
    Sheet sheet = {.scope = scope, .name = "outputs"};
    TRY(read_input(scope, arguments, model, &input));
    TRY(model_evaluate(scope, model, input, &outputs));
    if (table)
        TRY(model_table(scope, model, input, table, &sheet));
    else
        list_outputs(&outputs, &sheet);

    if (arguments_has(arguments, "json")) {
        write_json(model, &outputs, table ? &sheet : NULL, out);
        return STATUS_OK;
    }
    sheet_output(arguments, &sheet, out);
    if (!table && !csv)
        describe_tables(model, out);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    if (arguments->operands.count == 0) {
        if (arguments_has(arguments, "keys") || arguments_has(arguments, "set") ||
            arguments_has(arguments, "table"))
            return FAIL(scope, STATUS_INPUT, "name a model; `fesolve model` lists them");
        Sheet sheet = {.scope = scope, .name = "models"};
        list_models(&sheet);
        sheet_output(arguments, &sheet, out);
        return STATUS_OK;
    }
    const AnalyticalModel *model;
    TRY(topic_find_model(scope, arguments->operands.values[0], &model));
    if (!arguments_has(arguments, "keys"))
        return run_model(scope, arguments, model, out);
    if (arguments_has(arguments, "csv") || arguments_has(arguments, "json"))
        return FAIL(scope, STATUS_INPUT, "--keys prints text only; leave out --csv and --json");
    text_add(out, "%s: %s\n\n", model->name, model->summary);
    schema_describe(model->keys, out);
    describe_tables(model, out);
    return STATUS_OK;
}

static const Option OPTIONS[] = {
    {"keys", NULL, "show the model's keys, their defaults and its tables", 0},
    {"set", "KEY=VALUE", "replace a value of the input; may be repeated", 0},
    {"table", "NAME", "print this table instead of the named outputs", 0},
    {"csv", NULL, "print CSV, of the first table unless --table names another", 0},
    OPTION_JSON,
    {0}};

const Command COMMAND_MODEL = {
    .name = "model",
    .operands = "[NAME [FILE.yaml]]",
    .most_operands = 2,
    .summary = "run an analytical model from the literature on your own dimensions",
    .details = "Without NAME, list the models. A key that FILE.yaml and --set leave out has the\n"
               "value of the paper's machine. The CSV of a field, torque or flux linkage goes\n"
               "straight into `fesolve compare`.",
    .options = OPTIONS,
    .run = run};
