/* Reads a table's heading as words, whatever its case and punctuation. */
#pragma once

#include "core/table.h"

enum { WORDS_SIZE = 256 };

/* Lower-case words, each with a _ before and after: "Flux A" is "_flux_a_". */
typedef struct {
    char text[WORDS_SIZE];
} Words;

#define ANGLE_UNITS "(deg|degs|degree|degrees|°|º)"

Words words_of(const char *text);
/* Where the match of an extended regular expression ends, or NULL. */
const char *words_match(const char *text, const char *pattern);

/* Degrees for each unit of a column of angles. The unit is in brackets, or a word of the name. */
Status heading_degrees(Scope *scope, const TableColumn *column, double *degrees);
/* Whether an angle or an order is counted in electrical cycles. */
bool heading_is_electrical(const TableColumn *column);
