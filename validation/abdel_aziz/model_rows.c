/* The two models against the paper's own results for them. */
#include "validation/abdel_aziz/abdel_aziz.h"

#include <string.h>

Status abdel_aziz_tubes(Scope *scope, const AnalyticalModel *model, const Published *machines,
                        int index, double *inductance) {
    Text yaml = {.scope = scope};
    for (int column = 1; column < machines->column_count; column++) {
        const char *key = machines->cells[column];
        text_add(&yaml, "%s: %s\n", key, published_text(machines, index, key));
    }
    const char *text;
    const void *input;
    ModelOutputs outputs;
    TRY(text_finish(&yaml, &text));
    TRY(model_read_yaml(scope, model, text, &input));
    TRY(model_evaluate(scope, model, input, &outputs));
    *inductance = model_output_value(&outputs, "inductance");
    return STATUS_OK;
}

/* The paper leaves its iron and several symbols open to reading. */
static const double TUBE_TOLERANCE = 0.02;

static Status compare_tubes(Scope *scope, Validation *validation) {
    Published machines, paper;
    TRY(published_read(scope, "abdel_aziz/machines.csv", &machines));
    TRY(published_read(scope, "abdel_aziz/inductances.csv", &paper));
    for (int i = 0; i < machines.row_count; i++) {
        Row row = {"H", published_number(&paper, i, "tubes") * MILLIHENRY,
                   .relative = TUBE_TOLERANCE};
        TRY(abdel_aziz_tubes(scope, validation->benchmark->model, &machines, i, &row.computed));
        TRY(validation_row(validation, row, "Table %s, %s: screened inductance by flux tubes",
                           published_text(&paper, i, "table"),
                           published_text(&paper, i, "machine")));
    }
    return STATUS_OK;
}

const Benchmark BENCHMARK_ABDEL_AZIZ_TUBES = {.name = "abdel_aziz_tubes",
                                              .summary = "our flux tubes against the paper's",
                                              .quick = true,
                                              .model = &MODEL_ABDEL_AZIZ,
                                              .run = compare_tubes};

static const char *unit_of(const ModelOutputs *outputs, const char *name) {
    for (int i = 0; i < outputs->count; i++)
        if (strcmp(outputs->values[i].name, name) == 0)
            return outputs->values[i].unit;
    return NULL;
}

static Status compare_sizing(Scope *scope, Validation *validation) {
    const AnalyticalModel *model = validation->benchmark->model;
    const void *input;
    ModelOutputs outputs;
    Published paper;
    TRY(published_read(scope, "abdel_aziz/sizing.csv", &paper));
    TRY(model_read_yaml(scope, model, "{}", &input));
    TRY(model_evaluate(scope, model, input, &outputs));
    for (int i = 0; i < paper.row_count; i++) {
        const char *name = published_text(&paper, i, "output");
        const bool calibrated = published_number(&paper, i, "calibrated") == 1;
        const Row row = {unit_of(&outputs, name),
                         published_number(&paper, i, "value"),
                         model_output_value(&outputs, name),
                         published_number(&paper, i, "tolerance"),
                         .calibrated = calibrated,
                         .note = calibrated
                                     ? "The paper omits K of eq 90, and the efficiency and duty "
                                       "of eq 94; ours are inferred from its design."
                                     : NULL};
        TRY(validation_row(validation, row, "Section 5.1: %s", name));
    }
    const bool arcs_hold = model_output_value(&outputs, "starting_margin") >= 0 &&
                           model_output_value(&outputs, "unaligned_margin") > 0;
    return validation_row(validation, row_claim(arcs_hold),
                          "Section 5.1: the arcs meet eqs 91 and 92");
}

const Benchmark BENCHMARK_ABDEL_AZIZ_SIZING = {.name = "abdel_aziz_sizing",
                                               .summary =
                                                   "the sizing rules against the paper's design",
                                               .quick = true,
                                               .model = &MODEL_ABDEL_AZIZ_SIZING,
                                               .run = compare_sizing};
