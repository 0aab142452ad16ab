#include "core/table.h"

#include "core/encoding.h"
#include "core/table_layout.h"
#include "core/text.h"

#include <math.h>
#include <string.h>

enum { MOST_CELLS = 10000000 };

/* The cells of the table, row by row, before they are read as numbers. */
typedef struct {
    Slice *cells; /* empty where a sparse table has no value */
    int count;
} Grid;

static bool is_same_text(Slice a, Slice b) {
    return a.length == b.length && memcmp(a.start, b.start, (size_t)a.length) == 0;
}

static Status check_cell(Scope *scope, const TableLayout *layout, TableFill fill, int line,
                         int column) {
    const TableCell cell = table_cell(layout, column);
    const int number = layout->lines[line].number, position = layout->positions[column];
    if (cell.kind == CELL_TEXT || cell.kind == CELL_BROKEN)
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: '%.*s' is not a number; correct it, or start the line with # to leave "
                    "it out",
                    layout->path, number, SLICE_SHOWN(cell.text));
    if (cell.kind == CELL_EMPTY && fill == TABLE_FULL)
        return FAIL(scope, STATUS_INPUT, "%s:%d: the value in column %d is missing", layout->path,
                    number, position + 1);
    if (position >= layout->row.count && layout->separator == ' ')
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: the row is short, and spaces do not show which value is missing; "
                    "write - in its place",
                    layout->path, number);
    return STATUS_OK;
}

/* In a full table, a column that few rows reach is the fault of those rows. */
static Status check_width(Scope *scope, TableLayout *layout) {
    const int last = layout->column_count - 1;
    if (2 * layout->numbers[layout->positions[last]] > layout->numbers[layout->positions[0]])
        return STATUS_OK;
    for (int i = layout->first; i <= layout->last; i++) {
        table_tally_line(layout, i);
        if (table_cell(layout, last).kind != CELL_EMPTY)
            return FAIL(scope, STATUS_INPUT,
                        "%s:%d: '%.*s' has more values than other rows; a number must not contain "
                        "the separator, as a decimal mark or between thousands",
                        layout->path, layout->lines[i].number, SLICE_SHOWN(layout->lines[i].text));
    }
    return STATUS_OK;
}

/* Decimal commas in a table that commas separate make more columns than there are headings. */
static Status check_split_numbers(Scope *scope, TableLayout *layout, int header) {
    if (header >= 0 || layout->separator != ',' || layout->first == 0)
        return STATUS_OK;
    const int above = layout->first - 1, count = table_tally_line(layout, above).texts;
    if (count >= 2 && layout->column_count == 2 * count)
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: %d headings stand over %d columns; with decimal commas, separate the "
                    "columns by semicolons",
                    layout->path, layout->lines[above].number, count, layout->column_count);
    return STATUS_OK;
}

static Status collect_rows(Scope *scope, TableLayout *layout, TableFill fill, int header,
                           Table *table, Grid *grid) {
    for (int i = layout->first; i <= layout->last; i++) {
        const RowTally tally = table_tally_line(layout, i);
        const bool repeats_header = header >= 0 && tally.numbers < table->column_count &&
                                    is_same_text(layout->lines[i].text, layout->lines[header].text);
        if (tally.numbers + tally.broken + tally.texts == 0 || repeats_header)
            continue;
        for (int j = 0; j < table->column_count; j++) {
            TRY(check_cell(scope, layout, fill, i, j));
            const TableCell cell = table_cell(layout, j);
            grid->cells[grid->count++] = cell.kind == CELL_NUMBER ? cell.text : (Slice){"", 0};
        }
        table->lines[table->row_count++] = layout->lines[i].number;
    }
    return table->row_count > 0
               ? STATUS_OK
               : FAIL(scope, STATUS_INPUT, "%s: the table has no rows", table->path);
}

/* Warns of a line outside the table that is as wide as it, with a number where it has its own. */
static bool mention_stray(Scope *scope, TableLayout *layout, int line) {
    const int width = layout->positions[layout->column_count - 1] + 1;
    if (table_tally_line(layout, line).numbers == 0 || layout->row.count != width)
        return false;
    scope_warn(scope, "%s:%d: '%.*s' is not a row of numbers, and is left out", layout->path,
               layout->lines[line].number, SLICE_SHOWN(layout->lines[line].text));
    return true;
}

/* Numbers may head the columns of a wide table, as frequencies do. */
static void mention_strays(Scope *scope, TableLayout *layout, int header) {
    const int above = layout->first - 1;
    if (above >= 0 && (above != header || layout->column_count == 2))
        mention_stray(scope, layout, above);
    for (int i = layout->last + 1; i < layout->line_count; i++)
        if (mention_stray(scope, layout, i))
            return;
}

/* The first cell that cannot be read with this decimal mark, or -1. */
static int first_unreadable(const Grid *grid, char decimal_mark) {
    TableNumber number;
    for (int i = 0; i < grid->count; i++)
        if (grid->cells[i].length > 0 && !table_read_number(grid->cells[i], decimal_mark, &number))
            return i;
    return -1;
}

/* One decimal mark serves the whole table, so a single "0,5" settles what "1,234" means. Where
 * nothing does, "1.234" has a decimal point unless semicolons suggest a land of decimal commas. */
static Status choose_decimal_mark(Scope *scope, const Table *table, const Grid *grid,
                                  char separator, char *mark) {
    const int not_point = first_unreadable(grid, '.'), not_comma = first_unreadable(grid, ',');
    const int width = table->column_count;
    *mark = not_point < 0 ? '.' : ',';
    if (not_point >= 0 && not_comma >= 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: '%.*s' has a decimal comma, but '%.*s' on line %d has a decimal point; "
                    "use one of them throughout",
                    table->path, table->lines[not_point / width],
                    SLICE_SHOWN(grid->cells[not_point]), SLICE_SHOWN(grid->cells[not_comma]),
                    table->lines[not_comma / width]);
    for (int i = 0; i < grid->count && not_point < 0 && not_comma < 0; i++) {
        const Slice cell = grid->cells[i];
        if (memchr(cell.start, ',', (size_t)cell.length) ||
            (separator == ';' && memchr(cell.start, '.', (size_t)cell.length)))
            return FAIL(scope, STATUS_INPUT,
                        "%s:%d: '%.*s' is ambiguous: its mark may set off decimals or thousands, "
                        "and no other number shows which; remove it if thousands, or add a 0 if "
                        "decimals",
                        table->path, table->lines[i / width], SLICE_SHOWN(cell));
    }
    return STATUS_OK;
}

/* A column that groups thousands does so in every row; otherwise the mark is a slip of the hand. */
static Status read_column(Scope *scope, const Grid *grid, char mark, int column, Table *table) {
    double *values;
    NEW(scope, values, table->row_count);
    table->columns[column].values = values;
    int grouped = -1, ungrouped = -1;
    for (int i = 0; i < table->row_count; i++) {
        const Slice cell = grid->cells[i * table->column_count + column];
        TableNumber number;
        values[i] = table_read_number(cell, mark, &number) ? number.value : NAN;
        if (!isnan(values[i]) && memchr(cell.start, mark == '.' ? ',' : '.', (size_t)cell.length))
            grouped = i;
        else if (fabs(values[i]) >= 1000 && !number.grouped)
            ungrouped = i;
    }
    if (grouped >= 0 && ungrouped >= 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: '%.*s' is ambiguous: it seems to group thousands, but line %d does "
                    "not; write the column in one way",
                    table->path, table->lines[grouped],
                    SLICE_SHOWN(grid->cells[grouped * table->column_count + column]),
                    table->lines[ungrouped]);
    return STATUS_OK;
}

static Status keep_preamble(Scope *scope, const TableLayout *layout, Table *table) {
    Text text = {.scope = scope};
    for (int i = 0; i < layout->first; i++)
        text_add(&text, "%.*s\n", layout->lines[i].text.length, layout->lines[i].text.start);
    return text_finish(&text, &table->preamble);
}

/* The table lives in `scope`, and everything else in `work`. */
static Status parse(Scope *scope, Scope *work, const InputFile *file, TableFill fill,
                    Table *table) {
    const char *text;
    TableLine *lines;
    TableLayout *layout;
    TRY(encoding_decode(work, file, &text));
    NEW(work, layout, 1);
    TRY(table_split_lines(work, text, &lines, &layout->line_count));
    layout->path = file->path;
    layout->lines = lines;
    TRY(table_find_layout(work, fill, layout));
    if (fill == TABLE_FULL)
        TRY(check_width(work, layout));

    const int most_rows = layout->last - layout->first + 1;
    if (most_rows > MOST_CELLS / layout->column_count)
        return FAIL(scope, STATUS_INPUT, "%s: more than %d cells", file->path, MOST_CELLS);
    *table = (Table){.path = file->path, .column_count = layout->column_count};
    Grid grid = {0};
    int header;
    char mark;
    NEW(scope, table->columns, table->column_count);
    NEW(scope, table->lines, most_rows);
    NEW(work, grid.cells, most_rows * table->column_count);
    TRY(table_read_headings(scope, layout, table->columns, &header));
    TRY(check_split_numbers(work, layout, header));
    TRY(collect_rows(work, layout, fill, header, table, &grid));
    TRY(choose_decimal_mark(work, table, &grid, layout->separator, &mark));
    for (int j = 0; j < table->column_count; j++)
        TRY(read_column(scope, &grid, mark, j, table));
    mention_strays(scope, layout, header);
    return keep_preamble(scope, layout, table);
}

Status table_parse(Scope *scope, const InputFile *file, TableFill fill, Table *table) {
    Scope *work;
    TRY(scope_open(scope, &work));
    const Status status = parse(scope, work, file, fill, table);
    scope_close(work);
    return status;
}
