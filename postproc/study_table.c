#include "postproc/study_table.h"

Status design_table_allocate(Scope *scope, int capacity, DesignTable *table) {
    table->count = 0;
    NEW(scope, table->sense, table->outputs.count);
    NEW(scope, table->values, capacity * table->variables.count);
    NEW(scope, table->settings, capacity * table->variables.count);
    NEW(scope, table->results, capacity * table->outputs.count);
    NEW(scope, table->status, capacity);
    NEW(scope, table->notes, capacity);
    return STATUS_OK;
}

enum { VARIABLE, OUTPUT, UNIT, SENSE, VALUE, SETTING, RESULT, STATUS, NOTE, DATASET_COUNT };

static Status name_datasets(Scope *scope, const char *group, const char **paths) {
    static const char *const NAMES[] = {"variable", "output", "unit",   "sense", "value",
                                        "setting",  "result", "status", "note"};
    for (int i = 0; i < DATASET_COUNT; i++)
        TRY(text_format(scope, &paths[i], "%s/%s", group, NAMES[i]));
    return STATUS_OK;
}

Status design_table_write(Scope *scope, Store *store, const char *group, const DesignTable *table) {
    const int variables = table->variables.count, outputs = table->outputs.count;
    const char *paths[DATASET_COUNT];
    TRY(name_datasets(scope, group, paths));
    TRY(store_write_strings(store, paths[VARIABLE], table->variables.values, variables));
    TRY(store_write_strings(store, paths[OUTPUT], table->outputs.values, outputs));
    TRY(store_write_strings(store, paths[UNIT], table->units.values, outputs));
    TRY(store_write(store, paths[SENSE], STORE_INT, SHAPE1(outputs), NULL, table->sense));
    TRY(store_write(store, paths[VALUE], STORE_DOUBLE, SHAPE2(table->count, variables),
                    "as in the case", table->values));
    TRY(store_write_strings(store, paths[SETTING], table->settings, table->count * variables));
    TRY(store_write(store, paths[RESULT], STORE_DOUBLE, SHAPE2(table->count, outputs), "as in unit",
                    table->results));
    TRY(store_write(store, paths[STATUS], STORE_INT, SHAPE1(table->count), NULL, table->status));
    return store_write_strings(store, paths[NOTE], table->notes, table->count);
}

Status design_table_read(Scope *scope, Store *store, const char *group, DesignTable *table) {
    const char *paths[DATASET_COUNT];
    int setting_count;
    TRY(name_datasets(scope, group, paths));
    TRY(store_read_strings(store, paths[VARIABLE], &table->variables.values,
                           &table->variables.count));
    TRY(store_read_strings(store, paths[OUTPUT], &table->outputs.values, &table->outputs.count));
    TRY(store_read_strings(store, paths[UNIT], &table->units.values, &table->units.count));
    TRY(store_read_strings(store, paths[NOTE], &table->notes, &table->count));
    TRY(store_read_strings(store, paths[SETTING], &table->settings, &setting_count));
    TRY(store_read_ints(store, paths[SENSE], &SHAPE1(table->outputs.count), &table->sense));
    TRY(store_read_ints(store, paths[STATUS], &SHAPE1(table->count), &table->status));
    TRY(store_read_sparse(store, paths[VALUE], &SHAPE2(table->count, table->variables.count),
                          &table->values));
    TRY(store_read_sparse(store, paths[RESULT], &SHAPE2(table->count, table->outputs.count),
                          &table->results));
    bool is_whole = table->units.count == table->outputs.count && table->variables.count > 0 &&
                    setting_count == table->count * table->variables.count;
    for (int i = 0; i < table->count; i++)
        is_whole = is_whole && table->status[i] >= DESIGN_FAILED && table->status[i] <= DESIGN_BEST;
    return is_whole ? STATUS_OK
                    : FAIL(scope, STATUS_INPUT, "the study is damaged: %s is inconsistent", group);
}
