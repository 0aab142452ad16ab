#include "validation/listing.h"

#include "core/constants.h"
#include "postproc/html.h"
#include "validation/topic.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One benchmark's rows. Rows that share a remark share its number. */
typedef struct {
    const Benchmark *benchmark;
    Sheet sheet;
    const char **remarks;
    int remark_count;
} Section;

typedef void (*SectionWriter)(const Validation *validation, const Section *section, Text *out);

static const char *reason_of(const Row *row) {
    return row->status == ROW_DIFFERS ? row->differs : NULL;
}

static void add_comparison_columns(Sheet *sheet) {
    const char *const names[] = {"quantity",  "reference", "computed", "difference",
                                 "tolerance", "unit",      "status"};
    for (int i = 0; i < COUNT_OF(names); i++)
        sheet_column(sheet, names[i], NULL);
}

static double rounded(double value, int digits) {
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, value);
    return strtod(text, NULL);
}

/* `digits` are those of the difference and the tolerance. */
static void add_comparison(Sheet *sheet, const Row *row, int digits) {
    sheet_text(sheet, row->quantity);
    sheet_number(sheet, row->reference);
    sheet_number(sheet, row->computed);
    sheet_number(sheet, rounded(row->computed - row->reference, digits));
    sheet_number(sheet, rounded(row->tolerance, digits));
    sheet_text(sheet, row->unit ? row->unit : "");
    sheet_text(sheet, row_status_name(row->status));
}

static Status refer_to_remark(Scope *scope, Section *section, const char *remark, Text *marks) {
    if (!remark)
        return STATUS_OK;
    int index = 0;
    while (index < section->remark_count && strcmp(section->remarks[index], remark) != 0)
        index++;
    if (index == section->remark_count) {
        RESIZE(scope, section->remarks, ++section->remark_count);
        section->remarks[index] = remark;
    }
    text_add(marks, "%s(%d)", marks->length ? " " : "", index + 1);
    return STATUS_OK;
}

static Status fill_section(const Validation *validation, Section *section) {
    Scope *scope = validation->scope;
    add_comparison_columns(&section->sheet);
    sheet_column(&section->sheet, "notes", NULL);
    for (int i = 0; i < validation->row_count; i++) {
        const Row *row = &validation->rows[i];
        if (strcmp(row->benchmark, section->benchmark->name) != 0)
            continue;
        Text marks = {.scope = scope};
        const char *string;
        if (row->calibrated)
            text_add(&marks, "calibrated");
        TRY(refer_to_remark(scope, section, reason_of(row), &marks));
        TRY(refer_to_remark(scope, section, row->note, &marks));
        TRY(text_finish(&marks, &string));
        add_comparison(&section->sheet, row, 3);
        sheet_text(&section->sheet, string);
    }
    return section->sheet.failed ? STATUS_SYSTEM : STATUS_OK;
}

static Status write_sections(const Validation *validation, SectionWriter write, Text *out) {
    for (const Topic *const *topic = TOPICS; *topic; topic++)
        for (const Benchmark *const *each = (*topic)->benchmarks; *each; each++) {
            Section section = {*each, .sheet = {.scope = validation->scope}};
            TRY(fill_section(validation, &section));
            if (sheet_row_count(&section.sheet) > 0)
                write(validation, &section, out);
        }
    return STATUS_OK;
}

static void write_totals(const Validation *validation, Text *out) {
    text_add(out, "%d rows: %d pass, %d differ for a stated reason, %d fail.",
             validation->row_count, validation_count(validation, ROW_PASS),
             validation_count(validation, ROW_DIFFERS), validation_count(validation, ROW_FAIL));
}

static void write_text_section(const Validation *validation, const Section *section, Text *out) {
    (void)validation;
    text_add(out, "%s: %s\n", section->benchmark->name, section->benchmark->summary);
    sheet_write_text(&section->sheet, out);
    for (int i = 0; i < section->remark_count; i++)
        text_add(out, "(%d) %s\n", i + 1, section->remarks[i]);
    text_add(out, "\n");
}

Status listing_write_text(const Validation *validation, Text *out) {
    TRY(write_sections(validation, write_text_section, out));
    write_totals(validation, out);
    text_add(out, "\n");
    return STATUS_OK;
}

static void add_markdown(Text *out, const char *string) {
    for (; *string; string++)
        text_add(out, "%s%c", strchr("|*<\\", *string) ? "\\" : "", *string);
}

static void add_cell(const Sheet *sheet, int index, void (*add_text)(Text *, const char *),
                     Text *out) {
    const SheetCell *cell = &sheet->cells[index];
    if (cell->text)
        add_text(out, cell->text);
    else
        text_add(out, "%.5g", cell->number + 0.0);
}

static void write_markdown_section(const Validation *validation, const Section *section,
                                   Text *out) {
    (void)validation;
    const Sheet *sheet = &section->sheet;
    const int columns = sheet->column_count;
    text_add(out, "### %s\n\n", section->benchmark->name);
    add_markdown(out, section->benchmark->summary);
    text_add(out, "\n\n|");
    for (int i = 0; i < columns; i++)
        text_add(out, " %s |", sheet->columns[i].name);
    text_add(out, "\n|");
    for (int i = 0; i < columns; i++)
        text_add(out, "%s|", sheet->cells[i].text ? "---" : "--:");
    for (int i = 0; i < sheet->cell_count; i++) {
        text_add(out, "%s ", i % columns ? "" : "\n|");
        add_cell(sheet, i, add_markdown, out);
        text_add(out, " |");
    }
    text_add(out, "\n\n");
    for (int i = 0; i < section->remark_count; i++) {
        text_add(out, "%d. ", i + 1);
        add_markdown(out, section->remarks[i]);
        text_add(out, "\n%s", i + 1 < section->remark_count ? "" : "\n");
    }
}

Status listing_write_markdown(const Validation *validation, Text *out) {
    TRY(write_sections(validation, write_markdown_section, out));
    write_totals(validation, out);
    text_add(out, "\n");
    return STATUS_OK;
}

static void write_html_figures(const Validation *validation, const char *benchmark, Text *out) {
    for (int i = 0; i < validation->figure_count; i++) {
        const ReportFigure *figure = &validation->figures[i];
        if (strcmp(figure->benchmark, benchmark) != 0)
            continue;
        text_add(out, "<figure><img src=\"");
        html_add_text(out, figure->file);
        text_add(out, "\" alt=\"");
        html_add_text(out, figure->caption);
        text_add(out, "\">\n");
        html_add_element(out, "figcaption", figure->caption);
        text_add(out, "</figure>\n");
    }
}

static void write_html_section(const Validation *validation, const Section *section, Text *out) {
    const Sheet *sheet = &section->sheet;
    html_add_element(out, "h2", section->benchmark->name);
    html_add_element(out, "p", section->benchmark->summary);
    write_html_figures(validation, section->benchmark->name, out);
    text_add(out, "<table>\n<tr>");
    for (int i = 0; i < sheet->column_count; i++)
        text_add(out, "<th%s>%s", sheet->cells[i].text ? "" : " class=number",
                 sheet->columns[i].name);
    for (int i = 0; i < sheet->cell_count; i++) {
        const char *text = sheet->cells[i].text;
        const bool is_status = strcmp(sheet->columns[i % sheet->column_count].name, "status") == 0;
        text_add(out, "%s<td class=%s>", i % sheet->column_count ? "" : "\n<tr>",
                 !text       ? "number"
                 : is_status ? text
                             : "text");
        add_cell(sheet, i, html_add_text, out);
    }
    text_add(out, "\n</table>\n<ol>\n");
    for (int i = 0; i < section->remark_count; i++)
        html_add_element(out, "li", section->remarks[i]);
    text_add(out, "</ol>\n");
}

Status listing_write_report(const Validation *validation) {
    Text page = {.scope = validation->scope};
    TRY(html_begin(&page, "fesolve " FESOLVE_VERSION ": validation"));
    text_add(&page, "<p>");
    write_totals(validation, &page);
    text_add(&page,
             " A row passes when its difference is within its tolerance; 1 stands for a true "
             "statement.\nEvery figure is computed afresh, and numbered as in its paper.</p>\n");
    TRY(write_sections(validation, write_html_section, &page));
    text_add(&page, "<h2>Sources</h2>\n<dl>\n");
    for (const Topic *const *topic = TOPICS; *topic; topic++) {
        html_add_element(&page, "dt", (*topic)->name);
        html_add_element(&page, "dd", (*topic)->citation);
    }
    text_add(&page, "</dl>\n</html>\n");

    const char *path, *html;
    TRY(text_finish(&page, &html));
    TRY(path_join(validation->scope, validation->report, "index.html", &path));
    return file_write(validation->scope, path, html, page.length);
}

void listing_fill_sheet(const Validation *validation, Sheet *sheet) {
    *sheet = (Sheet){.scope = validation->scope, .name = "rows"};
    sheet_column(sheet, "benchmark", NULL);
    add_comparison_columns(sheet);
    sheet_column(sheet, "calibrated", NULL);
    sheet_column(sheet, "reason", NULL);
    sheet_column(sheet, "note", NULL);
    for (int i = 0; i < validation->row_count; i++) {
        const Row *row = &validation->rows[i];
        sheet_text(sheet, row->benchmark);
        add_comparison(sheet, row, DBL_DECIMAL_DIG);
        sheet_number(sheet, row->calibrated);
        sheet_text(sheet, reason_of(row) ? row->differs : "");
        sheet_text(sheet, row->note ? row->note : "");
    }
}

void listing_write_json(const Validation *validation, Text *out) {
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    json_begin_array(&json, "rows");
    for (int i = 0; i < validation->row_count; i++) {
        const Row *row = &validation->rows[i];
        json_begin_object(&json, NULL);
        json_string(&json, "benchmark", row->benchmark);
        json_string(&json, "quantity", row->quantity);
        json_number(&json, "reference", row->reference);
        json_number(&json, "computed", row->computed);
        json_number(&json, "difference", row->computed - row->reference);
        json_number(&json, "tolerance", row->tolerance);
        json_string(&json, "unit", row->unit);
        json_string(&json, "status", row_status_name(row->status));
        json_boolean(&json, "calibrated", row->calibrated);
        json_string(&json, "reason", reason_of(row));
        json_string(&json, "note", row->note);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_end_object(&json);
}
