#include "validation/model.h"

#include <math.h>
#include <string.h>

void model_output(ModelOutputs *outputs, const char *name, const char *unit, double value) {
    if (outputs->failed)
        return;
    ModelOutput *values =
        scope_resize(outputs->scope, outputs->values, (size_t)outputs->count + 1, sizeof *values);
    outputs->failed = !values || text_format(outputs->scope, &name, "%s", name) != STATUS_OK;
    if (outputs->failed)
        return;
    outputs->values = values;
    values[outputs->count++] = (ModelOutput){name, unit, value};
}

double model_output_value(const ModelOutputs *outputs, const char *name) {
    for (int i = 0; i < outputs->count; i++)
        if (strcmp(outputs->values[i].name, name) == 0)
            return outputs->values[i].value;
    return NAN;
}

Status model_read(Scope *scope, const AnalyticalModel *model, Node *root, const void **input) {
    char *fields;
    NEW(scope, fields, model->input_size);
    TRY(schema_read(scope, root, model->keys, fields));
    *input = fields;
    return model->prepare ? model->prepare(scope, fields) : STATUS_OK;
}

Status model_read_yaml(Scope *scope, const AnalyticalModel *model, const char *yaml,
                       const void **input) {
    Node *root;
    TRY(node_parse(scope, model->name, yaml, &root));
    return model_read(scope, model, root, input);
}

static Status refuse_overflow(Scope *scope, const AnalyticalModel *model, const char *quantity) {
    return FAIL(scope, STATUS_INPUT,
                "model %s: %s has no finite value for this input; check the values and their units",
                model->name, quantity);
}

Status model_evaluate(Scope *scope, const AnalyticalModel *model, const void *input,
                      ModelOutputs *outputs) {
    *outputs = (ModelOutputs){.scope = scope};
    TRY(model->evaluate(scope, input, outputs));
    if (outputs->failed)
        return STATUS_SYSTEM;
    for (int i = 0; i < outputs->count; i++)
        if (!isfinite(outputs->values[i].value))
            return refuse_overflow(scope, model, outputs->values[i].name);
    return STATUS_OK;
}

static Status find_table(Scope *scope, const AnalyticalModel *model, const char *name,
                         const ModelTable **table) {
    Text names = {.scope = scope};
    for (*table = model->tables; (*table)->name; (*table)++) {
        if (strcmp((*table)->name, name) == 0)
            return STATUS_OK;
        text_add(&names, "%s%s", names.length ? ", " : "", (*table)->name);
    }
    const char *list;
    TRY(text_finish(&names, &list));
    return FAIL(scope, STATUS_INPUT, "model %s has no table '%s'; it has %s", model->name, name,
                *list ? list : "none");
}

Status model_table(Scope *scope, const AnalyticalModel *model, const void *input, const char *name,
                   Sheet *sheet) {
    const ModelTable *table;
    TRY(find_table(scope, model, name, &table));
    *sheet = (Sheet){.scope = scope, .name = table->name, .title = table->title};
    TRY(table->fill(scope, input, sheet));
    if (sheet->failed)
        return STATUS_SYSTEM;
    for (int i = 0; i < sheet->cell_count; i++)
        if (isinf(sheet->cells[i].number))
            return refuse_overflow(scope, model, sheet->columns[i % sheet->column_count].name);
    return STATUS_OK;
}
