/* Building, parsing and matching strings. */
#pragma once

#include "core/scope.h"

/* A growing string: start it as `Text text = {.scope = scope};`. A failed allocation is
 * remembered, so only text_finish needs checking. */
typedef struct {
    Scope *scope;
    char *data;
    size_t length, capacity;
    bool failed;
} Text;

void text_add(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_add_bytes(Text *text, const void *bytes, size_t size);
/* The shortest of 15 to 17 digits that reads back as the same double. */
void text_add_number(Text *text, double value);
/* In double quotes, escaped so that it is valid JSON and YAML whatever bytes it holds. */
void text_add_quoted(Text *text, const char *string);
Status text_finish(Text *text, const char **string);

Status text_format(Scope *scope, const char **string, const char *format, ...) PRINTF_LIKE(3);
/* True when the whole string is one finite decimal number. */
bool text_to_number(const char *string, double *value);
/* Ignoring letter case. */
bool text_ends_with(const char *string, const char *ending);

/* Finds what a misspelt word was meant to be: start with `Nearest nearest = {.word = word};`,
 * offer every candidate, then read `hint`, which is empty or " (did you mean 'x'?)". */
typedef struct {
    const char *word;
    int distance;
    char hint[160];
} Nearest;

void nearest_offer(Nearest *nearest, const char *candidate);
