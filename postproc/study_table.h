/* The designs of a study with their outputs, and the file that holds them. docs/studies.md
 * describes it. */
#pragma once

#include "core/schema.h"
#include "core/store.h"

typedef enum { DESIGN_FAILED, DESIGN_INFEASIBLE, DESIGN_SOLVED, DESIGN_BEST } DesignStatus;

typedef struct {
    int count;
    Names variables, outputs, units;
    int *sense;            /* of each output: 1 to minimise, -1 to maximise, 0 neither */
    double *values;        /* count × variables; NaN for a setting that is no number */
    const char **settings; /* count × variables, as YAML */
    double *results;       /* count × outputs; NaN for a failed design, or where undefined */
    int *status;           /* DesignStatus */
    const char **notes;    /* why a design failed, or its first warning, or "" */
} DesignTable;

/* With room for `capacity` designs and none yet; the names must be set. */
Status design_table_allocate(Scope *scope, int capacity, DesignTable *table);

/* Under a group such as "/study". */
Status design_table_write(Scope *scope, Store *store, const char *group, const DesignTable *table);
Status design_table_read(Scope *scope, Store *store, const char *group, DesignTable *table);

static inline double design_result(const DesignTable *table, int design, int output) {
    return table->results[design * table->outputs.count + output];
}

static inline double design_value(const DesignTable *table, int design, int variable) {
    return table->values[design * table->variables.count + variable];
}
