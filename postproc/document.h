/* All that a job has to show: single numbers, tables and figures. One description serves text,
 * JSON, CSV and the report page. */
#pragma once

#include "postproc/chart.h"

typedef struct {
    const char *name, *unit; /* snake_case; the unit may be NULL */
    double value;            /* NaN is null in JSON, and left out elsewhere */
} Fact;

typedef struct {
    Sheet sheet;
    bool is_long; /* shown only when it is asked for by name, and in JSON */
} DocumentTable;

/* Start it with its scope and title. Names, units and labels are not copied. */
typedef struct {
    Scope *scope;
    const char *title;
    int fact_count, table_count, chart_count, remark_count;
    Fact *facts;
    DocumentTable **tables;
    Chart **charts;
    const char **remarks; /* assumptions and limits that the reader must know */
    const char *inputs;   /* the case, or NULL */
    bool failed;
} Document;

/* These two remember a failed allocation. */
void document_fact(Document *document, const char *name, const char *unit, double value);
void document_remark(Document *document, const char *remark);

/* Adds an empty table. `columns` is a list such as "angle (deg), torque (N m), solved". */
Status document_table(Document *document, const char *name, const char *title, const char *columns,
                      Sheet **sheet);
/* The same for a table that is too long to show unasked. */
Status document_long_table(Document *document, const char *name, const char *title,
                           const char *columns, Sheet **sheet);
/* Adds a chart that starts as `start`. */
Status document_chart(Document *document, Chart start, Chart **chart);

/* NaN when there is no such fact. */
double document_value(const Document *document, const char *name);
/* These two refuse an unknown name with the list of names. */
Status document_find_table(const Document *document, const char *name, const Sheet **sheet);
Status document_find_chart(const Document *document, const char *name, const Chart **chart);

void document_write_text(const Document *document, Text *out);
/* Into an open object. */
void document_write_json(const Document *document, Json *json);
