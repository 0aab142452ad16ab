/* Where the numbers of a table lie among its titles, headings and notes. Part of core/table.h. */
#pragma once

#include "core/table.h"
#include "core/table_cells.h"

typedef struct {
    const char *path;
    const TableLine *lines;
    int line_count;
    char separator;
    int first, last; /* the lines that hold the first and last rows */
    /* For each position in a row, how many rows hold a number there, and how many something else.
     */
    int numbers[TABLE_MOST_COLUMNS + 1], words[TABLE_MOST_COLUMNS + 1];
    int column_count;
    int positions[TABLE_MOST_COLUMNS + 1]; /* of each column of numbers */
    TableRow row;                          /* the line last split */
} TableLayout;

/* What one line holds in the columns of numbers. */
typedef struct {
    int numbers, broken, texts;
    bool starts_as_number;
} RowTally;

/* Completes a layout whose path and lines are set. */
Status table_find_layout(Scope *scope, TableFill fill, TableLayout *layout);
/* Splits a line into layout->row. A comment counts as empty. */
RowTally table_tally_line(TableLayout *layout, int line);
/* The cell of layout->row in a column of numbers. */
TableCell table_cell(const TableLayout *layout, int column);

/* Names the columns from the lines above the first row. `header` is the line used, or -1. */
Status table_read_headings(Scope *scope, TableLayout *layout, TableColumn *columns, int *header);
