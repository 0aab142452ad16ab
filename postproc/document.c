#include "postproc/document.h"

#include "core/constants.h"

#include <math.h>
#include <string.h>

static Status add_fact(Document *document, Fact fact) {
    RESIZE(document->scope, document->facts, document->fact_count + 1);
    document->facts[document->fact_count++] = fact;
    return STATUS_OK;
}

void document_fact(Document *document, const char *name, const char *unit, double value) {
    document->failed =
        document->failed || add_fact(document, (Fact){name, unit, value}) != STATUS_OK;
}

static Status add_remark(Document *document, const char *remark) {
    RESIZE(document->scope, document->remarks, document->remark_count + 1);
    document->remarks[document->remark_count++] = remark;
    return STATUS_OK;
}

void document_remark(Document *document, const char *remark) {
    document->failed = document->failed || add_remark(document, remark) != STATUS_OK;
}

static Status add_columns(Sheet *sheet, const char *columns) {
    for (const char *at = columns; *at; at += strspn(at, "), ")) {
        const char *name, *unit = NULL;
        TRY(text_format(sheet->scope, &name, "%.*s", (int)strcspn(at, " ,"), at));
        at += strlen(name);
        if (*at == ' ') {
            TRY(text_format(sheet->scope, &unit, "%.*s", (int)strcspn(at + 2, ")"), at + 2));
            at += 2 + strlen(unit);
        }
        sheet_column(sheet, name, unit);
    }
    return STATUS_OK;
}

Status document_table(Document *document, const char *name, const char *title, const char *columns,
                      Sheet **sheet) {
    DocumentTable *table;
    NEW(document->scope, table, 1);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers
    RESIZE(document->scope, document->tables, document->table_count + 1);
    document->tables[document->table_count++] = table;
    table->sheet = (Sheet){.scope = document->scope, .name = name, .title = title};
    *sheet = &table->sheet;
    return add_columns(*sheet, columns);
}

Status document_long_table(Document *document, const char *name, const char *title,
                           const char *columns, Sheet **sheet) {
    TRY(document_table(document, name, title, columns, sheet));
    document->tables[document->table_count - 1]->is_long = true;
    return STATUS_OK;
}

Status document_chart(Document *document, Chart start, Chart **chart) {
    NEW(document->scope, *chart, 1);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers
    RESIZE(document->scope, document->charts, document->chart_count + 1);
    document->charts[document->chart_count++] = *chart;
    **chart = start;
    (*chart)->scope = document->scope;
    return STATUS_OK;
}

double document_value(const Document *document, const char *name) {
    for (int i = 0; i < document->fact_count; i++)
        if (strcmp(document->facts[i].name, name) == 0)
            return document->facts[i].value;
    return NAN;
}

static Status find(const Document *document, bool is_chart, const char *name, int *index) {
    const char *kind = is_chart ? "figure" : "table", *list;
    Text names = {.scope = document->scope};
    for (*index = 0; *index < (is_chart ? document->chart_count : document->table_count);
         ++*index) {
        const char *known =
            is_chart ? document->charts[*index]->name : document->tables[*index]->sheet.name;
        if (strcmp(known, name) == 0)
            return STATUS_OK;
        text_add(&names, "%s%s", *index ? ", " : "; the choice is ", known);
    }
    TRY(text_finish(&names, &list));
    return FAIL(document->scope, STATUS_INPUT, "there is no %s '%s'%s", kind, name, list);
}

Status document_find_table(const Document *document, const char *name, const Sheet **sheet) {
    int index;
    TRY(find(document, false, name, &index));
    *sheet = &document->tables[index]->sheet;
    return STATUS_OK;
}

Status document_find_chart(const Document *document, const char *name, const Chart **chart) {
    int index;
    TRY(find(document, true, name, &index));
    *chart = document->charts[index];
    return STATUS_OK;
}

void document_write_text(const Document *document, Text *out) {
    int width = 0, long_count = 0;
    out->failed = out->failed || document->failed;
    for (int i = 0; i < document->fact_count; i++)
        width = max_int(width, (int)strlen(document->facts[i].name));
    for (int i = 0; i < document->fact_count; i++) {
        const Fact *fact = &document->facts[i];
        if (!isnan(fact->value))
            text_add(out, "%-*s  %.5g%s%s\n", width, fact->name, fact->value + 0.0,
                     fact->unit ? " " : "", fact->unit ? fact->unit : "");
    }
    for (int i = 0; i < document->table_count; i++)
        if (!document->tables[i]->is_long) {
            text_add(out, "%s", out->length ? "\n" : "");
            sheet_write_text(&document->tables[i]->sheet, out);
        }
    for (int i = 0; i < document->remark_count; i++)
        text_add(out, "%s%s\n", i ? "" : "\n", document->remarks[i]);
    for (int i = 0; i < document->table_count; i++)
        if (document->tables[i]->is_long)
            text_add(out, "%s%s", long_count++ ? ", " : "\nMore with --table: ",
                     document->tables[i]->sheet.name);
    text_add(out, "%s", long_count ? "\n" : "");
}

void document_write_json(const Document *document, Json *json) {
    json->text->failed = json->text->failed || document->failed;
    for (int i = 0; i < document->fact_count; i++)
        json_number(json, document->facts[i].name, document->facts[i].value);
    for (int i = 0; i < document->table_count; i++)
        sheet_write_json(&document->tables[i]->sheet, json);
    json_begin_array(json, "remarks");
    for (int i = 0; i < document->remark_count; i++)
        json_string(json, NULL, document->remarks[i]);
    json_end_array(json);
}
