#include "core/sheet.h"

#include "core/constants.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static Status add_column(Sheet *sheet, const char *name, const char *unit) {
    RESIZE(sheet->scope, sheet->columns, sheet->column_count + 1);
    SheetColumn *column = &sheet->columns[sheet->column_count++];
    *column = (SheetColumn){0};
    if (unit)
        TRY(text_format(sheet->scope, &column->unit, "%s", unit));
    return text_format(sheet->scope, &column->name, "%s", name);
}

static Status add_cell(Sheet *sheet, double number, const char *text) {
    if (sheet->cell_count == sheet->capacity) {
        sheet->capacity = 2 * sheet->capacity + 64;
        RESIZE(sheet->scope, sheet->cells, sheet->capacity);
    }
    SheetCell *cell = &sheet->cells[sheet->cell_count++];
    *cell = (SheetCell){.number = number};
    return text ? text_format(sheet->scope, &cell->text, "%s", text) : STATUS_OK;
}

void sheet_column(Sheet *sheet, const char *name, const char *unit) {
    sheet->failed = sheet->failed || add_column(sheet, name, unit) != STATUS_OK;
}

void sheet_number(Sheet *sheet, double value) {
    sheet->failed = sheet->failed || add_cell(sheet, value, NULL) != STATUS_OK;
}

void sheet_text(Sheet *sheet, const char *text) {
    sheet->failed = sheet->failed || add_cell(sheet, NAN, text) != STATUS_OK;
}

int sheet_row_count(const Sheet *sheet) {
    return sheet->column_count && !sheet->failed ? sheet->cell_count / sheet->column_count : 0;
}

int sheet_find_column(const Sheet *sheet, const char *name) {
    for (int column = 0; column < sheet->column_count && !sheet->failed; column++)
        if (strcmp(sheet->columns[column].name, name) == 0)
            return column;
    return -1;
}

double sheet_value(const Sheet *sheet, int row, const char *column) {
    const int index = sheet_find_column(sheet, column);
    return index < 0 ? NAN : sheet->cells[row * sheet->column_count + index].number;
}

enum { ROW_OF_NAMES = -2, ROW_OF_UNITS = -1, DIGITS_SIZE = 32 };

static const char *shown(const Sheet *sheet, int row, int column, char digits[DIGITS_SIZE]) {
    if (row == ROW_OF_NAMES)
        return sheet->columns[column].name;
    if (row == ROW_OF_UNITS)
        return sheet->columns[column].unit ? sheet->columns[column].unit : "";
    const SheetCell *cell = &sheet->cells[row * sheet->column_count + column];
    if (cell->text || isnan(cell->number))
        return cell->text ? cell->text : "";
    const bool whole = cell->number == round(cell->number) && fabs(cell->number) < 1e9;
    snprintf(digits, DIGITS_SIZE, "%.*g", whole ? 9 : 5, cell->number + 0.0);
    return digits;
}

static int character_count(const char *string) {
    int count = 0;
    for (; *string; string++)
        count += (*string & 0xc0) != 0x80;
    return count;
}

typedef struct {
    int width;
    bool is_text;
} ColumnLayout;

static void write_aligned_row(const Sheet *sheet, int row, const ColumnLayout *layout, Text *text) {
    int pending = 0; /* spaces are written only when something follows them */
    for (int column = 0; column < sheet->column_count; column++) {
        char digits[DIGITS_SIZE];
        const char *string = shown(sheet, row, column, digits);
        const int padding = layout[column].width - character_count(string);
        pending += layout[column].is_text ? 0 : padding;
        if (*string) {
            text_add(text, "%*s%s", pending, "", string);
            pending = 0;
        }
        pending += 2 + (layout[column].is_text ? padding : 0);
    }
    text_add(text, "\n");
}

void sheet_write_text(const Sheet *sheet, Text *text) {
    ColumnLayout *layout = scope_allocate(text->scope, (size_t)sheet->column_count, sizeof *layout);
    if (sheet->failed || !layout) {
        text->failed = true;
        return;
    }
    const int rows = sheet_row_count(sheet);
    bool has_units = false;
    for (int column = 0; column < sheet->column_count; column++) {
        has_units = has_units || sheet->columns[column].unit;
        for (int row = ROW_OF_NAMES; row < rows; row++) {
            char digits[DIGITS_SIZE];
            const int width = character_count(shown(sheet, row, column, digits));
            layout[column].width = max_int(layout[column].width, width);
            if (row >= 0 && sheet->cells[row * sheet->column_count + column].text)
                layout[column].is_text = true;
        }
    }
    if (sheet->title)
        text_add(text, "%s\n", sheet->title);
    for (int row = ROW_OF_NAMES; row < rows; row++)
        if (row != ROW_OF_UNITS || has_units)
            write_aligned_row(sheet, row, layout, text);
}

static void write_csv_text(Text *text, const char *string, const char *unit) {
    const bool formula = *string && strchr("=+-@\t\r", *string);
    const bool quoted = formula || strpbrk(string, ",;\"\r\n");
    text_add(text, "%s%s", quoted ? "\"" : "", formula ? "'" : "");
    for (; *string; string++)
        text_add(text, "%s%c", *string == '"' ? "\"" : "", *string);
    if (unit)
        text_add(text, " (%s)", unit);
    text_add(text, "%s", quoted ? "\"" : "");
}

void sheet_write_csv(const Sheet *sheet, Text *text) {
    text->failed = text->failed || sheet->failed;
    const int columns = sheet->failed ? 0 : sheet->column_count;
    for (int column = 0; column < columns; column++) {
        write_csv_text(text, sheet->columns[column].name, sheet->columns[column].unit);
        text_add(text, "%c", column + 1 < columns ? ',' : '\n');
    }
    for (int i = 0; i < sheet_row_count(sheet) * columns; i++) {
        const SheetCell *cell = &sheet->cells[i];
        if (cell->text)
            write_csv_text(text, cell->text, NULL);
        else if (!isnan(cell->number))
            text_add_number(text, cell->number);
        text_add(text, "%c", (i + 1) % columns ? ',' : '\n');
    }
}

void sheet_write_json(const Sheet *sheet, Json *json) {
    json->text->failed = json->text->failed || sheet->failed;
    json_begin_array(json, sheet->name);
    for (int row = 0; row < sheet_row_count(sheet); row++) {
        json_begin_object(json, NULL);
        for (int column = 0; column < sheet->column_count; column++) {
            const SheetCell *cell = &sheet->cells[row * sheet->column_count + column];
            if (cell->text)
                json_string(json, sheet->columns[column].name, cell->text);
            else
                json_number(json, sheet->columns[column].name, cell->number);
        }
        json_end_object(json);
    }
    json_end_array(json);
}
