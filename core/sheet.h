/* A table of output, written as aligned text, CSV or JSON. (core/table.h reads tables.) */
#pragma once

#include "core/json.h"

typedef struct {
    const char *name; /* snake_case: the JSON key, and the heading */
    const char *unit; /* or NULL */
} SheetColumn;

typedef struct {
    double number;    /* NaN leaves the cell empty */
    const char *text; /* when not NULL, the cell is text */
} SheetCell;

/* Start it as `Sheet sheet = {.scope = scope, .name = "orders", .title = "Torque by order"};`,
 * add every column, then the cells row by row. Column and cell strings are copied. A failed
 * allocation is remembered, and fails the Text that the sheet is written to. */
typedef struct {
    Scope *scope;
    const char *name;  /* its key in JSON */
    const char *title; /* above the aligned text, or NULL */
    SheetColumn *columns;
    SheetCell *cells;
    int column_count, cell_count, capacity;
    bool failed;
} Sheet;

void sheet_column(Sheet *sheet, const char *name, const char *unit);
void sheet_number(Sheet *sheet, double value);
void sheet_text(Sheet *sheet, const char *text);
int sheet_row_count(const Sheet *sheet);
/* -1, and NaN, when there is no such column. */
int sheet_find_column(const Sheet *sheet, const char *name);
double sheet_value(const Sheet *sheet, int row, const char *column);

void sheet_write_text(const Sheet *sheet, Text *text);
/* Headings are "name (unit)". Text that a spreadsheet would run as a formula gets a leading '. */
void sheet_write_csv(const Sheet *sheet, Text *text);
/* An array of one object per row, under the sheet's name. */
void sheet_write_json(const Sheet *sheet, Json *json);
