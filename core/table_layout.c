#include "core/table_layout.h"

#include <string.h>

static int count_cells(const TableRow *row, CellKind kind) {
    int count = 0;
    for (int i = 0; i < row->count; i++)
        count += row->cells[i].kind == kind;
    return count;
}

enum { LINES_SAMPLED = 2000 };

/* How much the lines, split this way, look like rows of numbers. Lines that start with text, as
 * titles do, count only when there are no others. Tabs that merely align a full table leave empty
 * cells, and then count for less than the same lines split at any blank. */
static int likeness(TableLayout *layout, char separator, TableFill fill) {
    const TableRow *row = &layout->row;
    const bool gaps_are_suspect = separator == '\t' && fill == TABLE_FULL;
    int plain = 0, doubtful = 0;
    for (int i = 0; i < layout->line_count; i += layout->line_count / LINES_SAMPLED + 1) {
        if (layout->lines[i].is_comment)
            continue;
        table_split_cells(layout->lines[i].text, separator, &layout->row);
        if (count_cells(row, CELL_NUMBER) < 2)
            continue;
        if (count_cells(row, CELL_BROKEN) > 0 || row->cells[0].kind == CELL_TEXT)
            doubtful++;
        else
            plain += gaps_are_suspect && count_cells(row, CELL_EMPTY) > 0 ? 7 : 8;
    }
    return plain > 0 ? LINES_SAMPLED + plain : doubtful;
}

/* The earlier separator wins a tie. Returns 0 when none gives a row of numbers. */
static char choose_separator(TableLayout *layout, TableFill fill) {
    char best = 0;
    int best_score = 0;
    for (const char *separator = "\t;|, "; *separator; separator++) {
        const int score = likeness(layout, *separator, fill);
        if (score > best_score) {
            best_score = score;
            best = *separator;
        }
    }
    return best;
}

static void split_line(TableLayout *layout, int line) {
    layout->row.count = 0;
    if (!layout->lines[line].is_comment)
        table_split_cells(layout->lines[line].text, layout->separator, &layout->row);
}

/* Counts the lines whose first cell is a number or, for tables with row labels, text. */
static Status count_positions(Scope *scope, TableLayout *layout, bool labelled, int *rows) {
    const TableRow *row = &layout->row;
    memset(layout->numbers, 0, sizeof layout->numbers);
    memset(layout->words, 0, sizeof layout->words);
    *rows = 0;
    for (int i = 0; i < layout->line_count; i++) {
        split_line(layout, i);
        if (row->count > TABLE_MOST_COLUMNS)
            return FAIL(scope, STATUS_INPUT, "%s:%d: more than %d columns", layout->path,
                        layout->lines[i].number, TABLE_MOST_COLUMNS);
        if (count_cells(row, CELL_NUMBER) < 2 || (row->cells[0].kind == CELL_TEXT) != labelled)
            continue;
        ++*rows;
        for (int j = 0; j < row->count; j++) {
            layout->numbers[j] += row->cells[j].kind == CELL_NUMBER;
            layout->words[j] += row->cells[j].kind == CELL_TEXT;
            layout->numbers[j] += row->cells[j].kind == CELL_BROKEN;
        }
    }
    return STATUS_OK;
}

/* A column belongs to the table when it holds numbers, sound or broken, at least as often as text.
 */
static Status find_columns(Scope *scope, TableLayout *layout) {
    int labelled_rows, plain_rows;
    TRY(count_positions(scope, layout, true, &labelled_rows));
    TRY(count_positions(scope, layout, false, &plain_rows));
    if (plain_rows == 0 && labelled_rows > 0)
        TRY(count_positions(scope, layout, true, &labelled_rows));
    for (int j = 0; j < TABLE_MOST_COLUMNS; j++)
        if (layout->numbers[j] > 0 && layout->numbers[j] >= layout->words[j])
            layout->positions[layout->column_count++] = j;
    return STATUS_OK;
}

TableCell table_cell(const TableLayout *layout, int column) {
    const int position = layout->positions[column];
    return position < layout->row.count ? layout->row.cells[position]
                                        : (TableCell){{"", 0}, CELL_EMPTY};
}

RowTally table_tally_line(TableLayout *layout, int line) {
    split_line(layout, line);
    const CellKind first = table_cell(layout, 0).kind;
    RowTally tally = {.starts_as_number = first == CELL_NUMBER || first == CELL_BROKEN};
    for (int j = 0; j < layout->column_count && layout->positions[j] < layout->row.count; j++) {
        const CellKind kind = table_cell(layout, j).kind;
        tally.numbers += kind == CELL_NUMBER;
        tally.broken += kind == CELL_BROKEN;
        tally.texts += kind == CELL_TEXT;
    }
    return tally;
}

/* A flawed row at the edge of the table must be refused, not taken for a title or a footnote.
 * Headings such as "50 Hz" are broken numbers too, but they follow text. */
static bool is_row(RowTally tally) {
    if (tally.texts > 0)
        return tally.starts_as_number && tally.numbers >= 2;
    return tally.numbers >= 1 && tally.numbers + tally.broken >= 2;
}

static bool is_flawed_row(RowTally tally) {
    return tally.starts_as_number && tally.numbers + tally.broken >= tally.texts;
}

static bool is_empty(RowTally tally) {
    return tally.numbers + tally.broken + tally.texts == 0;
}

/* A line that holds a number, directly under a full line of headings, is meant as a row. */
static bool follows_headings(TableLayout *layout, int line) {
    if (line < 1 || table_tally_line(layout, line).numbers == 0)
        return false;
    const RowTally above = table_tally_line(layout, line - 1);
    return layout->separator != ' ' && above.texts == layout->column_count;
}

/* Lines next to the rows that start as a number are rows too. The exceptions are at the very top:
 * a title such as "1010 steel", or the number of rows. */
static void widen(TableLayout *layout) {
    for (int i = layout->last + 1; i < layout->line_count; i++) {
        const RowTally tally = table_tally_line(layout, i);
        if (is_flawed_row(tally))
            layout->last = i;
        else if (!is_empty(tally))
            break;
    }
    for (int i = layout->first - 1; i > 0; i--) {
        const RowTally tally = table_tally_line(layout, i);
        TableNumber count;
        const bool is_count = layout->row.count == 1 &&
                              table_read_number(layout->row.cells[0].text, '.', &count) &&
                              count.value == layout->last - i;
        if (!is_count && tally.numbers > 0 && (is_flawed_row(tally) || follows_headings(layout, i)))
            layout->first = i;
        else if (!is_empty(tally))
            break;
    }
}

Status table_find_layout(Scope *scope, TableFill fill, TableLayout *layout) {
    layout->separator = choose_separator(layout, fill);
    if (layout->separator)
        TRY(find_columns(scope, layout));
    layout->first = layout->last = -1;
    for (int i = 0; i < layout->line_count && layout->column_count >= 2; i++) {
        if (!is_row(table_tally_line(layout, i)))
            continue;
        layout->first = layout->first < 0 ? i : layout->first;
        layout->last = i;
    }
    if (layout->first < 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s: no table found: it needs rows of two or more plain numbers, separated by "
                    "commas, semicolons, tabs or spaces",
                    layout->path);
    widen(layout);
    return STATUS_OK;
}
