/* An analytical model: keys in; named numbers and tables out. A model keeps no state, so any
 * number of threads may run it at once, each with its own scope and its own copy of the tree. */
#pragma once

#include "core/schema.h"
#include "core/sheet.h"

#define MILLIMETRE 1e-3 /* m */

typedef struct {
    const char *name; /* snake_case */
    const char *unit; /* SI, "deg" or "%"; NULL for a pure number */
    double value;
} ModelOutput;

/* Start it as `ModelOutputs outputs = {.scope = scope};`. A failed allocation is remembered. */
typedef struct {
    Scope *scope;
    ModelOutput *values;
    int count;
    bool failed;
} ModelOutputs;

/* A table is computed only when it is asked for. Columns that `fesolve compare` should read are
 * `angle` (deg) with `torque` (N m) or `flux_linkage_A` (Wb); `theta` (deg) with `br` and `bt`
 * (T); or `order` with `br` (T). */
typedef struct {
    const char *name; /* snake_case */
    const char *title;
    Status (*fill)(Scope *scope, const void *input, Sheet *sheet);
} ModelTable;

/* `input` is the struct that `keys` describe. The keys' fallbacks are the paper's machine. */
typedef struct {
    const char *name;    /* as typed after `fesolve model` */
    const char *summary; /* one line */
    const Key *keys;
    size_t input_size;
    /* Checks what the key table cannot, with FAIL_AT, and fills derived fields. May be NULL. */
    Status (*prepare)(Scope *scope, void *input);
    Status (*evaluate)(Scope *scope, const void *input, ModelOutputs *outputs);
    const ModelTable *tables; /* ends with {0}; --csv alone prints the first */
} AnalyticalModel;

/* Rows of a key table: a positive number, and a whole number from 1 to `limit`. */
#define MODEL_POSITIVE(Struct, field, value, text)                                                 \
    { KEY(Struct, field, KEY_NUMBER), .fallback = (value), .range = RANGE_POSITIVE, .help = (text) }
#define MODEL_COUNT(Struct, field, value, limit, text)                                             \
    {                                                                                              \
        KEY(Struct, field, KEY_INTEGER), .fallback = (value), .range = RANGE_POSITIVE,             \
                                         .most = (limit), .help = (text)                           \
    }

/* For `evaluate`. The name is copied; the unit is not. */
void model_output(ModelOutputs *outputs, const char *name, const char *unit, double value);
/* NaN when there is no such output. */
double model_output_value(const ModelOutputs *outputs, const char *name);

/* Reads and checks a map of the model's keys, and writes the defaults into it. */
Status model_read(Scope *scope, const AnalyticalModel *model, Node *root, const void **input);
/* The same from YAML text, such as "{gap: 0.3}"; "{}" gives the paper's machine. */
Status model_read_yaml(Scope *scope, const AnalyticalModel *model, const char *yaml,
                       const void **input);
/* These two refuse a result that is not finite; a table may have empty cells. */
Status model_evaluate(Scope *scope, const AnalyticalModel *model, const void *input,
                      ModelOutputs *outputs);
Status model_table(Scope *scope, const AnalyticalModel *model, const void *input, const char *name,
                   Sheet *sheet);
