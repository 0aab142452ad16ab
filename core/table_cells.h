/* Lines, cells and numbers: the lowest layer of core/table.h. */
#pragma once

#include "core/scope.h"

enum { TABLE_MOST_COLUMNS = 1000 };

/* Part of a longer string. Print it with "%.*s" and SLICE_SHOWN. */
typedef struct {
    const char *start;
    int length;
} Slice;

#define SLICE_SHOWN(slice) ((slice).length < 60 ? (slice).length : 60), (slice).start

typedef struct {
    Slice text; /* of a comment, without its marker */
    int number;
    bool is_comment;
} TableLine;

typedef enum {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_BROKEN, /* meant as a number, but not one: "1.2.3", "NaN", "#DIV/0!" */
    CELL_TEXT
} CellKind;

typedef struct {
    Slice text; /* trimmed, without its quotes */
    CellKind kind;
} TableCell;

typedef struct {
    int count; /* up to the last cell that is not empty; TABLE_MOST_COLUMNS + 1 means too many */
    TableCell cells[TABLE_MOST_COLUMNS + 1];
} TableRow;

/* A decimal mark is '.' or ','; the other may then group thousands. */
typedef struct {
    double value;
    bool grouped;
} TableNumber;

/* The lines that are not blank, with typographic spaces, quotes and minus signs made plain. */
Status table_split_lines(Scope *scope, const char *text, TableLine **lines, int *count);
/* The separator ' ' stands for any run of spaces and tabs. A comment ends the row. */
void table_split_cells(Slice line, char separator, TableRow *row);
/* False unless the whole text is one finite number written with this decimal mark. */
bool table_read_number(Slice text, char decimal_mark, TableNumber *number);

Slice slice_trim(Slice slice);
/* Whether the slice is one of the space-separated words, ignoring letter case. */
bool slice_is_one_of(Slice slice, const char *words);
