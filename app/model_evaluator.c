#include "app/model_evaluator.h"

#include "core/limits.h"
#include "validation/topic.h"

#include <string.h>

static Status run_model(Scope *scope, const AnalyticalModel *model, Node *tree,
                        ModelOutputs *outputs) {
    const void *input;
    TRY(model_read(scope, model, tree, &input));
    return model_evaluate(scope, model, input, outputs);
}

static Status evaluate(const Evaluator *evaluator, Evaluation *evaluation) {
    ModelOutputs outputs;
    TRY(run_model(evaluation->scope, evaluator->model, evaluation->tree, &outputs));
    for (int j = 0; j < evaluator->outputs.count; j++)
        evaluation->values[j] = model_output_value(&outputs, evaluator->outputs.values[j]);
    return STATUS_OK;
}

static Status read_base(Scope *scope, const Study *study, Node **base) {
    const char *path;
    InputFile file;
    if (!study->base)
        return node_parse(scope, study->model, "{}", base);
    TRY(study_path(scope, study->base, &path));
    TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &file));
    return node_read(scope, &file, base);
}

static Status find_unit(Scope *scope, const ModelOutputs *outputs, const char *name,
                        const char **unit) {
    Text names = {.scope = scope};
    const char *list;
    for (const ModelOutput *output = outputs->values; output < outputs->values + outputs->count;
         output++) {
        *unit = output->unit ? output->unit : "";
        if (strcmp(output->name, name) == 0)
            return STATUS_OK;
        text_add(&names, "%s%s", names.length ? ", " : "", output->name);
    }
    TRY(text_finish(&names, &list));
    return FAIL(scope, STATUS_INPUT, "the model has no output '%s'; it has %s", name, list);
}

Status evaluator_of_model(Scope *scope, const Study *study, Evaluator *evaluator) {
    const AnalyticalModel *model;
    ModelOutputs outputs;
    Text yaml = {.scope = scope};
    TRY(topic_find_model(scope, study->model, &model));
    *evaluator = (Evaluator){.outputs = study->outputs,
                             .units.count = study->outputs.count,
                             .model = model,
                             .evaluate = evaluate};
    TRY(read_base(scope, study, &evaluator->base));
    TRY(study_apply(scope, study->set, evaluator->base));
    /* This writes the defaults into the base, so that a design may change part of one. */
    TRY(run_model(scope, model, evaluator->base, &outputs));
    NEW(scope, evaluator->units.values, study->outputs.count);
    for (int j = 0; j < study->outputs.count; j++)
        TRY(find_unit(scope, &outputs, study->outputs.values[j], &evaluator->units.values[j]));
    node_write(evaluator->base, &yaml);
    return text_finish(&yaml, &evaluator->inputs.yaml);
}
