#include "core/table_layout.h"
#include "core/text.h"

#include <string.h>

enum { LINES_SEARCHED = 6 };

static bool is_bracketed(Slice text) {
    return text.length >= 2 && strchr("([", text.start[0]) &&
           strchr(")]", text.start[text.length - 1]);
}

static bool is_unit(Slice text) {
    return is_bracketed(text) ||
           slice_is_one_of(text, "T mT G kG Gs kGs tesla gauss A/m kA/m A/cm A/mm Oe kOe oersted "
                                 "W/kg W/lb Hz A kA mA deg degrees rad \u00b0 Nm N Wb mWb V s");
}

/* Split at blanks, "H (A/m) B in T" is five words; this makes it two headings. */
static void join_units(TableRow *row) {
    int count = 0;
    bool joins_next = false;
    for (int i = 0; i < row->count; i++) {
        const Slice word = row->cells[i].text;
        const bool is_link = slice_is_one_of(word, "in /");
        const bool is_trailing_unit =
            count > 0 && word.length > 1 && is_unit(word) && !is_unit(row->cells[count - 1].text);
        if (count > 0 && (joins_next || is_link || is_trailing_unit)) {
            Slice *heading = &row->cells[count - 1].text;
            heading->length = (int)(word.start + word.length - heading->start);
        } else {
            row->cells[count++] = row->cells[i];
        }
        joins_next = is_link;
    }
    row->count = count;
}

/* Splits where a tab or two blanks set headings apart or, if `at_units`, after a closing bracket.
 */
static void split_phrases(Slice line, bool at_units, TableRow *row) {
    row->count = 0;
    for (line = slice_trim(line); line.length > 0 && row->count < TABLE_MOST_COLUMNS;) {
        int length = 1;
        for (const char *at = line.start + 1; length < line.length; at++, length++)
            if (at_units ? *at == ' ' && strchr(")]", at[-1])
                         : *at == '\t' || strncmp(at, "  ", 2) == 0)
                break;
        row->cells[row->count++] = (TableCell){slice_trim((Slice){line.start, length}), CELL_TEXT};
        line = slice_trim((Slice){line.start + length, line.length - length});
    }
}

/* The headings stand over their columns. Only the first, often a row index, may be missing. */
static bool take_aligned(const TableLayout *layout, Slice *headings) {
    int count = 0;
    for (int j = 0; j < layout->column_count; j++) {
        headings[j] = table_cell(layout, j).text;
        count += headings[j].length > 0;
    }
    return count >= 2 && count + (headings[0].length == 0) == layout->column_count;
}

/* There is one heading for each column, however they are spaced. */
static bool take_in_order(const TableLayout *layout, Slice *headings) {
    int cell = 0, column = 0;
    for (int position = 0; position < TABLE_MOST_COLUMNS; position++) {
        if (layout->numbers[position] + layout->words[position] == 0)
            continue;
        while (cell < layout->row.count && layout->row.cells[cell].text.length == 0)
            cell++;
        if (cell == layout->row.count)
            return column == layout->column_count;
        if (column < layout->column_count && layout->positions[column] == position)
            headings[column++] = layout->row.cells[cell].text;
        cell++;
    }
    return cell == layout->row.count;
}

/* Headings need not be separated as the numbers are, least of all in a comment. */
static bool split_headings(TableLayout *layout, int line, Slice *headings) {
    const Slice text = layout->lines[line].text;
    if (layout->separator != ' ') {
        table_split_cells(text, layout->separator, &layout->row);
        if (!layout->lines[line].is_comment && take_aligned(layout, headings))
            return true;
    }
    for (const char *separator = "\t;|,"; *separator; separator++) {
        table_split_cells(text, *separator, &layout->row);
        if (take_in_order(layout, headings))
            return true;
    }
    if (layout->separator != ' ' && !layout->lines[line].is_comment &&
        memchr(text.start, layout->separator, (size_t)text.length))
        return false;
    table_split_cells(text, ' ', &layout->row);
    if (take_in_order(layout, headings) && !(is_bracketed(headings[1]) && !is_unit(headings[0])))
        return true;
    join_units(&layout->row);
    if (take_in_order(layout, headings))
        return true;
    split_phrases(text, false, &layout->row);
    if (take_in_order(layout, headings))
        return true;
    split_phrases(text, true, &layout->row);
    return take_in_order(layout, headings);
}

/* False for a rule, and for a row of numbers that has been commented out. */
static bool has_words(Slice text) {
    for (int i = 0; i < text.length; i++)
        if (!strchr("-=_+*|:,;\" \t0123456789.eE", text.start[i]))
            return true;
    return false;
}

/* The nearest line above `below` that has a heading for each column, or -1. */
static int find_header(TableLayout *layout, int below, bool in_comments, Slice *headings) {
    int searched = 0;
    for (int i = below - 1; i >= 0 && searched < LINES_SEARCHED; i--) {
        if (layout->lines[i].is_comment != in_comments || !has_words(layout->lines[i].text))
            continue;
        if (split_headings(layout, i, headings))
            return i;
        searched++;
    }
    return -1;
}

/* In a cell of its own, a unit may hold a blank, or be a word that means something else. */
static bool is_unit_alone(Slice text) {
    const char *blank = memchr(text.start, ' ', (size_t)text.length);
    if (blank) {
        const int first = (int)(blank - text.start);
        if (slice_is_one_of((Slice){text.start, first}, "N mN kN elec elec. mech mech."))
            return slice_is_one_of((Slice){blank + 1, text.length - first - 1}, "m cm deg");
    }
    return is_unit(text) ||
           slice_is_one_of(text, "- 1 % m cm mm in mNm kNm Ncm N.m N-m N*m N\u00b7m Vs Pa kHz");
}

/* "A, B, C" are phases, though A is a unit too. */
static bool are_units(const Slice *headings, int count) {
    int units = 0;
    for (int j = 0; j < count; j++)
        units += is_unit_alone(headings[j]);
    return units == count || (count > 3 && units == count - 1);
}

static Slice without_brackets(Slice text) {
    return is_bracketed(text) ? slice_trim((Slice){text.start + 1, text.length - 2}) : text;
}

/* Finds the unit in "H (A/m)", "H [A/m]", "H/(A/m)", "H in A/m" and "H / A/m". */
static void split_unit(Slice heading, Slice *name, Slice *unit) {
    const char *text = heading.start;
    int name_end = heading.length, unit_start = heading.length;
    if (heading.length > 0 && strchr(")]", text[heading.length - 1])) {
        int depth = 0;
        for (int i = heading.length - 1; i >= 0 && name_end == heading.length; i--) {
            depth += (strchr(")]", text[i]) != NULL) - (strchr("([", text[i]) != NULL);
            if (depth == 0)
                name_end = unit_start = i;
        }
    }
    for (const char *const *link = (const char *const[]){" in ", " / ", NULL}; *link; link++) {
        const char *found = memmem(text, (size_t)name_end, *link, strlen(*link));
        const int after = found ? (int)(found - text) + (int)strlen(*link) : 0;
        if (found && is_unit(slice_trim((Slice){text + after, heading.length - after}))) {
            name_end = (int)(found - text);
            unit_start = after;
        }
    }
    while (name_end > 0 && name_end < heading.length && strchr(" /_", text[name_end - 1]))
        name_end--;
    *name = (Slice){text, name_end};
    *unit = without_brackets(slice_trim((Slice){text + unit_start, heading.length - unit_start}));
}

static Status copy(Scope *scope, Slice slice, const char **string) {
    return text_format(scope, string, "%.*s", slice.length, slice.start);
}

/* `unit_below` comes from a row of units, and may be empty. */
static Status name_column(Scope *scope, Slice heading, Slice unit_below, TableColumn *column) {
    Text text = {.scope = scope};
    for (int i = 0; i < heading.length; i++) {
        const char c = heading.start[i];
        text_add_bytes(&text, c == '\n' ? " " : &c, 1);
        i += c == '"' && i + 1 < heading.length && heading.start[i + 1] == '"';
    }
    Slice name, unit;
    split_unit(heading, &name, &unit);
    unit_below = without_brackets(unit_below);
    if (unit_below.length > 0 && !(unit.length == unit_below.length &&
                                   memcmp(unit.start, unit_below.start, (size_t)unit.length) == 0))
        text_add(&text, " (%.*s)", unit_below.length, unit_below.start);
    TRY(text_finish(&text, &column->heading));
    split_unit((Slice){column->heading, (int)text.length}, &name, &unit);
    TRY(copy(scope, name, &column->name));
    return copy(scope, unit, &column->unit);
}

Status table_read_headings(Scope *scope, TableLayout *layout, TableColumn *columns, int *header) {
    const int count = layout->column_count;
    Slice *lower, *upper;
    NEW(scope, lower, count);
    NEW(scope, upper, count);
    *header = find_header(layout, layout->first, false, lower);
    const int comment = find_header(layout, layout->first, true, upper);
    /* A comment just above the rows outranks a title, but not headings that carry units. */
    if (comment > *header && (*header < 0 || layout->separator == ' ')) {
        bool has_unit = false;
        for (int j = 0; j < count && *header >= 0; j++)
            has_unit |= memchr(lower[j].start, '(', (size_t)lower[j].length) ||
                        memchr(lower[j].start, '[', (size_t)lower[j].length);
        if (!has_unit) {
            *header = comment;
            memcpy(lower, upper, (size_t)count * sizeof *lower);
        }
    }
    const bool two_rows =
        *header >= 0 && are_units(lower, count) &&
        find_header(layout, *header, layout->lines[*header].is_comment, upper) >= 0;
    const Slice none = {"", 0};
    for (int j = 0; j < count; j++) {
        const Slice heading = two_rows ? upper[j] : *header >= 0 ? lower[j] : none;
        TRY(name_column(scope, heading, two_rows ? lower[j] : none, &columns[j]));
    }
    return STATUS_OK;
}
