#include "analysis/study_file.h"

#include "core/limits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const Key RANGE_KEYS[] = {
    {KEY(Variable, from, KEY_NUMBER), .required = true, .help = "the least value"},
    {KEY(Variable, to, KEY_NUMBER), .required = true, .help = "the greatest value"},
    {KEY(Variable, count, KEY_INTEGER), .range = RANGE_POSITIVE, .most = LIMIT_DESIGNS,
     .help = "even steps, with both ends"},
    {0}};

static const Key CONSTRAINT_KEYS[] = {
    {KEY(Constraint, min, KEY_NUMBER), .help = "the least that the output may be"},
    {KEY(Constraint, max, KEY_NUMBER), .help = "the most"},
    {0}};

static const Key CONFIRM_KEYS[] = {
    {"case", KEY_NODE, offsetof(Confirmation, base), .required = true,
     .help = "the case, or a bundled machine"},
    {KEY(Confirmation, set, KEY_NODE), .help = "changes to it"},
    {KEY(Confirmation, keys, KEY_NODE),
     .help = "for each variable, the key that it sets there; the same key if left out"},
    {KEY(Confirmation, outputs, KEY_NAMES), .help = "what to find; the study's own if left out"},
    {0}};

const Key STUDY_KEYS[] = {
    {"case", KEY_NODE, offsetof(Study, base),
     .help = "any MODEL; or with `model`, a file of that model's keys"},
    {KEY(Study, model, KEY_TEXT), .help = "an analytical model, in place of finite elements"},
    {KEY(Study, set, KEY_NODE), .help = "changes for every design, by dotted path"},
    {KEY(Study, vary, KEY_NODE), .required = true,
     .help = "by dotted path: a list of values, or {from, to, count}"},
    {KEY(Study, method, KEY_CHOICE), .fallback = "grid", .choices = "grid|list|hypercube|optimise",
     .help = "how designs are chosen"},
    {KEY(Study, count, KEY_INTEGER), .range = RANGE_POSITIVE, .most = LIMIT_DESIGNS,
     .help = "hypercube: the designs"},
    {KEY(Study, budget, KEY_INTEGER), .range = RANGE_POSITIVE, .most = LIMIT_DESIGNS,
     .help = "optimise: the most designs to solve"},
    {KEY(Study, seed, KEY_INTEGER), .fallback = "1", .range = RANGE_NOT_NEGATIVE,
     .help = "of the random choices"},
    {KEY(Study, outputs, KEY_NAMES), .help = "what to find for each design"},
    {KEY(Study, minimise, KEY_NAMES), .help = "outputs that should be low"},
    {KEY(Study, maximise, KEY_NAMES), .help = "outputs that should be high"},
    {KEY(Study, constraints, KEY_ENTRIES), .keys = CONSTRAINT_KEYS,
     .entry_size = sizeof(Constraint), .help = "limits, by output"},
    {KEY(Study, speed, KEY_NUMBER), .fallback = "1000", .range = RANGE_POSITIVE,
     .help = "r/min, for losses"},
    {KEY(Study, confirm, KEY_SECTION), .keys = CONFIRM_KEYS,
     .help = "solve the best designs again by finite elements"},
    {0}};

static Status read_variable(Scope *scope, StudyMethod method, Node *node, Variable *variable) {
    const bool needs_steps = method == METHOD_GRID || method == METHOD_LIST;
    *variable = (Variable){.node = node, .count = node->child_count};
    if (node->kind == NODE_LIST && method == METHOD_OPTIMISE)
        return FAIL_AT(scope, node, "an optimiser needs bounds, as in {from: 28, to: 36}");
    if (node->kind == NODE_LIST && node->child_count > 0)
        return STATUS_OK;
    if (node->kind != NODE_MAP || (node->first && node->first->kind != NODE_SCALAR))
        return FAIL_AT(scope, node,
                       "needs a list of values or {from, to, count}, under a dotted path such as "
                       "parameters.gap");
    *variable = (Variable){.is_range = true};
    TRY(schema_read(scope, node, RANGE_KEYS, variable));
    if (variable->from >= variable->to)
        return FAIL_AT(scope, node, "from must be less than to");
    if (needs_steps ? variable->count < 2 : variable->count > 0)
        return FAIL_AT(scope, node,
                       needs_steps ? "needs a count of 2 or more"
                                   : "count has no meaning with this method; remove it");
    return STATUS_OK;
}

static Status read_variables(Scope *scope, Study *study) {
    Node *node;
    double grid = 1;
    if (study->vary->kind != NODE_MAP || !study->vary->first ||
        study->vary->child_count > LIMIT_VARIABLES)
        return FAIL_AT(scope, study->vary,
                       "needs from 1 to %d keys, as in {parameters.gap: [0.3, 0.4]}",
                       LIMIT_VARIABLES);
    NEW(scope, study->variables, study->vary->child_count);
    FOR_EACH_CHILD (node, study->vary) {
        Variable *variable = &study->variables[study->variable_count++];
        TRY(read_variable(scope, study->method, node, variable));
        grid *= variable->count;
        const size_t length = strlen(node->key);
        for (const Node *earlier = study->vary->first; earlier != node; earlier = earlier->next)
            if (strncasecmp(earlier->key, node->key, length) == 0 && earlier->key[length] == '.')
                return FAIL_AT(scope, node, "would replace %s; put it before that key",
                               earlier->key);
        if (study->method == METHOD_LIST && variable->count != study->variables[0].count)
            return FAIL_AT(
                scope, node,
                "has %d values, and the first variable has %d; a list takes them in step",
                variable->count, study->variables[0].count);
    }
    if (study->method == METHOD_GRID && grid > LIMIT_DESIGNS)
        return FAIL_AT(scope, study->vary, "makes %.0f designs, more than the limit of %d", grid,
                       LIMIT_DESIGNS);
    study->design_count = study->method == METHOD_GRID   ? (int)grid
                          : study->method == METHOD_LIST ? study->variables[0].count
                                                         : study->count + study->budget;
    return STATUS_OK;
}

int study_find_output(const Study *study, const char *name) {
    for (int j = 0; j < study->outputs.count; j++)
        if (strcmp(study->outputs.values[j], name) == 0)
            return j;
    return -1;
}

static void add_outputs(Names names, Study *study) {
    for (int i = 0; i < names.count; i++)
        if (study_find_output(study, names.values[i]) < 0)
            study->outputs.values[study->outputs.count++] = names.values[i];
}

static Status gather_outputs(Scope *scope, Study *study) {
    const Constraint *constraints = study->constraints.values;
    const Names listed = study->outputs;
    study->outputs.count = 0;
    NEW(scope, study->outputs.values,
        listed.count + study->minimise.count + study->maximise.count + study->constraints.count);
    add_outputs(study->minimise, study);
    add_outputs(study->maximise, study);
    if (study->outputs.count < study->minimise.count + study->maximise.count)
        return FAIL_AT(scope, study->node, "an objective is named twice");
    study->outputs.count = 0;
    add_outputs(listed, study);
    add_outputs(study->minimise, study);
    add_outputs(study->maximise, study);
    for (int i = 0; i < study->constraints.count; i++) {
        const Constraint *limit = &constraints[i];
        if (!limit->node->key || isnan(fmax(limit->min, limit->max)) || limit->min > limit->max)
            return FAIL_AT(scope, limit->node,
                           "needs a min, or a max above it, as in mean_torque: {min: 10}");
        add_outputs((Names){&limit->node->key, 1}, study);
    }
    return study->outputs.count
               ? STATUS_OK
               : FAIL_AT(scope, study->node, "'outputs' is missing, as in outputs: [mean_torque]");
}

static Status check_method(Scope *scope, const Study *study) {
    const int objectives = study->minimise.count + study->maximise.count;
    if ((study->method == METHOD_HYPERCUBE) != (study->count > 0))
        return FAIL_AT(scope, study->node, "count goes with method: hypercube, and that needs it");
    if ((study->method == METHOD_OPTIMISE) != (study->budget > 0))
        return FAIL_AT(scope, study->node, "budget goes with method: optimise, and that needs it");
    if (study->method == METHOD_OPTIMISE && (objectives < 1 || objectives > 2))
        return FAIL_AT(scope, study->node,
                       "an optimiser needs one or two objectives, under minimise and maximise");
    if (study->confirm.node && objectives == 0)
        return FAIL_AT(scope, study->confirm.node,
                       "needs an objective, to know which designs are best");
    if (!study->base && !study->model)
        return FAIL_AT(scope, study->node, "needs a case, or a model");
    return STATUS_OK;
}

static Status check_confirmation(Scope *scope, const Study *study) {
    const Node *keys = study->confirm.keys, *entry;
    if (keys && keys->kind != NODE_MAP)
        return FAIL_AT(scope, keys, "needs a key of the case for each variable");
    if (keys)
        FOR_EACH_CHILD (entry, keys)
            if (entry->kind != NODE_SCALAR || !node_find(study->vary, entry->key))
                return FAIL_AT(scope, entry,
                               "must be one of the variables, followed by a dotted path");
    return STATUS_OK;
}

Status study_read(Scope *scope, Node *root, Study *study) {
    *study = (Study){0};
    TRY(schema_read(scope, root, STUDY_KEYS, study));
    TRY(check_method(scope, study));
    TRY(read_variables(scope, study));
    TRY(check_confirmation(scope, study));
    return gather_outputs(scope, study);
}

Status study_value(Scope *scope, const Variable *variable, double number, const Node **value) {
    if (!variable->is_range) {
        *value = variable->node->first;
        for (int i = 0; i < (int)number; i++)
            *value = (*value)->next;
        return STATUS_OK;
    }
    Node *scalar;
    NEW(scope, scalar, 1);
    *scalar = (Node){.kind = NODE_SCALAR,
                     .source = variable->node->source,
                     .line = variable->node->line,
                     .folder = variable->node->folder};
    *value = scalar;
    return text_format(scope, &scalar->text, "%.12g", number);
}

Status study_apply(Scope *scope, const Node *changes, Node *tree) {
    const Node *change;
    if (changes && changes->kind != NODE_MAP)
        return FAIL_AT(scope, changes, "needs dotted paths and values, as in {mesh.scale: 2}");
    if (changes)
        FOR_EACH_CHILD (change, changes)
            TRY(node_set(scope, tree, change->key, change));
    return STATUS_OK;
}

Status study_path(Scope *scope, const Node *name, const char **path) {
    if (name->kind != NODE_SCALAR)
        return FAIL_AT(scope, name, "needs a file's name");
    TRY(path_join(scope, name->folder, name->text, path));
    if (!file_exists(*path) && !strpbrk(name->text, "./"))
        *path = name->text;
    return STATUS_OK;
}
