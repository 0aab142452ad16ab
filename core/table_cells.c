#include "core/table_cells.h"

#include "core/constants.h"
#include "core/text.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_NUMBER = 100, MOST_LINES_IN_A_CELL = 4 };

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_among(char c, const char *characters) {
    return c != '\0' && strchr(characters, c);
}

static Slice between(const char *start, const char *end) {
    return (Slice){start, (int)(end - start)};
}

Slice slice_trim(Slice slice) {
    const char *start = slice.start, *end = start + slice.length;
    while (start < end && (is_blank(*start) || *start == '\n'))
        start++;
    while (end > start && (is_blank(end[-1]) || end[-1] == '\n'))
        end--;
    return between(start, end);
}

bool slice_is_one_of(Slice slice, const char *words) {
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (length == (size_t)slice.length && strncasecmp(words, slice.start, length) == 0)
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

/* The ASCII character of which this is the full-width form (U+FF01 to U+FF5E), or 0. */
static char from_full_width(const char *text) {
    const unsigned char *at = (const unsigned char *)text;
    if (at[0] != 0xef || (at[1] & 0xfe) != 0xbc)
        return 0;
    const int code = ' ' + ((at[1] & 1) << 6 | (at[2] & 0x3f));
    return (char)(code > ' ' && code <= '~' ? code : 0);
}

/* `text` is valid UTF-8. */
static Status make_plain(Scope *scope, const char *text, char **plain) {
    static const char *const forms[][2] = {
        {"\u00a0", " "}, {"\u2009", " "}, {"\u202f", " "}, {"\u3000", " "},  {"\u200b", ""},
        {"\u2212", "-"}, {"\u2013", "-"}, {"\u2019", "'"}, {"\u201c", "\""}, {"\u201d", "\""},
    };
    NEW(scope, *plain, strlen(text) + 1);
    for (char *out = *plain; *text;) {
        int i = (unsigned char)*text < 0xc0 ? COUNT_OF(forms) : 0;
        while (i < COUNT_OF(forms) && strncmp(text, forms[i][0], strlen(forms[i][0])) != 0)
            i++;
        if (i < COUNT_OF(forms)) {
            out = stpcpy(out, forms[i][1]);
            text += strlen(forms[i][0]);
        } else if (from_full_width(text)) {
            *out++ = from_full_width(text);
            text += strlen("\uff01");
        } else {
            *out++ = *text++;
        }
    }
    return STATUS_OK;
}

/* Words that programs write where a number is missing or undefined. */
static bool is_failed_number(Slice text) {
    return slice_is_one_of(text, "nan -nan inf -inf +inf infinity -infinity na n/a null #n/a #nv "
                                 "#div/0! #value! #ref! #num! #name? #wert!");
}

/* The length of the comment marker that starts here, or 0. */
static int comment_marker(const char *at) {
    if (at[0] == '/' && at[1] == '/')
        return 2;
    if (!is_among(*at, "#!%"))
        return 0;
    const Slice word = {at, (int)strcspn(at, ",;| \t\n")};
    return is_failed_number(word) ? 0 : (int)strspn(at, "#!%");
}

/* A spreadsheet writes a heading of several lines in quotes; it stays one line here. */
static const char *end_of_line(const char *start) {
    const char *first_end = strchrnul(start, '\n');
    bool quoted = false;
    int breaks = 0;
    for (const char *at = start; *at && breaks < MOST_LINES_IN_A_CELL; at++) {
        if (*at == '"' && (quoted || at == start || is_among(at[-1], ",;\t\"")))
            quoted = !quoted;
        if (*at == '\n' && !quoted)
            return at;
        breaks += *at == '\n';
    }
    return first_end;
}

Status table_split_lines(Scope *scope, const char *text, TableLine **lines, int *count) {
    char *plain;
    TRY(make_plain(scope, text, &plain));
    int capacity = 0, number = 1;
    *lines = NULL;
    *count = 0;
    for (const char *start = plain; *start;) {
        const char *first = start + strspn(start, " \t");
        const int marker = comment_marker(first);
        const char *end = marker ? strchrnul(start, '\n') : end_of_line(start);
        if (first < end) {
            if (*count == capacity) {
                capacity = 2 * capacity + 64;
                RESIZE(scope, *lines, capacity);
            }
            const Slice content = between(marker ? first + marker : start, end);
            (*lines)[(*count)++] = (TableLine){content, number, marker > 0};
        }
        for (; start <= end && *start; start++)
            number += *start == '\n';
    }
    return STATUS_OK;
}

static int count_digits(const char *at, const char *end) {
    int count = 0;
    while (at + count < end && is_digit(at[count]))
        count++;
    return count;
}

bool table_read_number(Slice text, char decimal_mark, TableNumber *number) {
    if (text.length == 0 || text.length > LONGEST_NUMBER)
        return false;
    char plain[LONGEST_NUMBER + 1], *out = plain;
    const char *at = text.start, *end = at + text.length;
    if (*at == '+' || *at == '-')
        *out++ = *at++;
    const int leading = count_digits(at, end);
    const bool may_group = leading >= 1 && leading <= 3 && *at != '0';
    out = mempcpy(out, at, (size_t)leading);
    at += leading;
    number->grouped = false;
    while (may_group && at < end && *at != decimal_mark && is_among(*at, ".,' ") &&
           count_digits(at + 1, end) == 3) {
        out = mempcpy(out, at + 1, 3);
        at += 4;
        number->grouped = true;
    }
    if (at < end && *at == decimal_mark && (*at == '.' || count_digits(at + 1, end) > 0)) {
        *out++ = '.';
        at++;
    }
    for (; at < end; at++) {
        if (!is_among(*at, "0123456789eEdD+-"))
            return false;
        *out++ = (char)(is_among(*at, "dD") ? 'e' : *at); /* Fortran's exponent */
    }
    *out = '\0';
    return text_to_number(plain, &number->value);
}

static CellKind classify(Slice text, bool may_hold_spaces) {
    if (text.length == 0 || slice_is_one_of(text, "- -- \u2014"))
        return CELL_EMPTY;
    TableNumber number;
    if ((may_hold_spaces || !memchr(text.start, ' ', (size_t)text.length)) &&
        (table_read_number(text, '.', &number) || table_read_number(text, ',', &number)))
        return CELL_NUMBER;
    int first = 0;
    while (first < text.length - 1 && is_among(text.start[first], "+-."))
        first++;
    return is_digit(text.start[first]) || is_failed_number(text) ? CELL_BROKEN : CELL_TEXT;
}

static bool separates(char c, char separator) {
    return separator == ' ' ? is_blank(c) : c == separator;
}

/* The quote that closes the one at `open` and ends a cell, or NULL. */
static const char *closing_quote(const char *open, const char *end, char separator) {
    for (const char *at = open + 1; at < end; at++) {
        if (*at != *open)
            continue;
        const char *next = at + 1;
        if (next < end && *next == *open) {
            at++;
            continue;
        }
        while (next < end && is_blank(*next) && !separates(*next, separator))
            next++;
        return next == end || separates(*next, separator) ? at : NULL;
    }
    return NULL;
}

/* Separators inside brackets, as in "H (A/m, peak)", belong to the cell. */
static const char *end_of_cell(const char *at, const char *end, char separator) {
    for (const char *start = at; at < end && !separates(*at, separator); at++) {
        if (at > start && is_blank(at[-1]) && is_digit(*start) && comment_marker(at) && *at != '%')
            break;
        if (*at == '(' || *at == '[') {
            const size_t reach = (size_t)min_int((int)(end - at), LONGEST_NUMBER);
            const char *close = memchr(at, *at == '(' ? ')' : ']', reach);
            at = close ? close : at;
        }
    }
    return at;
}

void table_split_cells(Slice line, char separator, TableRow *row) {
    const char *at = line.start, *end = at + line.length;
    row->count = 0;
    for (int i = 0; i <= TABLE_MOST_COLUMNS && at < end; i++) {
        while (at < end && is_blank(*at) && (separator == ' ' || *at != separator))
            at++;
        if (at == end || (i > 0 && row->cells[i - 1].kind == CELL_NUMBER && comment_marker(at)))
            break;
        const char *quote = is_among(*at, "\"'") ? closing_quote(at, end, separator) : NULL;
        const char *stop = end_of_cell(quote ? quote : at, end, separator);
        const Slice text = slice_trim(quote ? between(at + 1, quote) : between(at, stop));
        row->cells[i] = (TableCell){text, classify(text, quote || separator != ',')};
        if (row->cells[i].kind != CELL_EMPTY)
            row->count = i + 1;
        at = stop < end && separates(*stop, separator) ? stop + 1 : stop;
    }
}
