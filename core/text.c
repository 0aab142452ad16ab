#include "core/text.h"

#include "core/constants.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool reserve(Text *text, size_t more) {
    const size_t needed = text->length + more + 1;
    if (!text->failed && needed > text->capacity) {
        const size_t capacity = needed + text->capacity;
        char *data = scope_resize(text->scope, text->data, capacity, 1);
        text->failed = !data;
        if (data) {
            text->data = data;
            text->capacity = capacity;
        }
    }
    return !text->failed;
}

__attribute__((format(printf, 2, 0))) static void add_formatted(Text *text, const char *format,
                                                                va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(small, sizeof small, format, arguments);
    if (length >= 0 && length < (int)sizeof small) {
        text_add_bytes(text, small, (size_t)length);
    } else if (length > 0 && reserve(text, (size_t)length)) {
        vsnprintf(text->data + text->length, (size_t)length + 1, format, again);
        text->length += (size_t)length;
    }
    va_end(again);
}

void text_add(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
}

void text_add_bytes(Text *text, const void *bytes, size_t size) {
    if (!reserve(text, size))
        return;
    if (size > 0)
        memcpy(text->data + text->length, bytes, size);
    text->length += size;
    text->data[text->length] = '\0';
}

void text_add_number(Text *text, double value) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    text_add(text, "%s", digits);
}

/* The length of the UTF-8 sequence that starts here, or 0 if there is none. */
static size_t utf8_length(const unsigned char *at) {
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (at[0] < 0x80)
        return 1;
    const size_t length = at[0] >= 0xf8 ? 0 : at[0] >= 0xf0 ? 4 : at[0] >= 0xe0 ? 3 : 2;
    if (length == 0 || at[0] < 0xc0)
        return 0;
    unsigned code = at[0] & (0xffU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return code < smallest[length] || code > 0x10ffff || surrogate ? 0 : length;
}

void text_add_quoted(Text *text, const char *string) {
    text_add(text, "\"");
    for (const unsigned char *at = (const unsigned char *)string; *at;) {
        const size_t length = utf8_length(at);
        if (*at == '"' || *at == '\\')
            text_add(text, "\\%c", *at);
        else if (*at < 0x20 || *at == 0x7f || length == 0)
            text_add(text, "\\u%04x", *at); /* a stray byte is taken as Latin-1 */
        else
            text_add_bytes(text, at, length);
        at += length ? length : 1;
    }
    text_add(text, "\"");
}

Status text_finish(Text *text, const char **string) {
    text_add_bytes(text, "", 0);
    if (text->failed)
        return STATUS_SYSTEM;
    *string = text->data;
    return STATUS_OK;
}

Status text_format(Scope *scope, const char **string, const char *format, ...) {
    Text text = {.scope = scope};
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&text, format, arguments);
    va_end(arguments);
    return text_finish(&text, string);
}

bool text_to_number(const char *string, double *value) {
    char *end;
    *value = strtod(string, &end);
    return end != string && *end == '\0' && isfinite(*value) && !strpbrk(string, "xX");
}

bool text_ends_with(const char *string, const char *ending) {
    const size_t length = strlen(string), tail = strlen(ending);
    return length >= tail && strcasecmp(string + length - tail, ending) == 0;
}

enum { LONGEST_WORD = 100 };

/* Levenshtein's distance, ignoring letter case. */
static int edit_distance(const char *a, const char *b) {
    const int length = (int)strlen(b);
    int row[LONGEST_WORD + 1] = {0};
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            const bool same = tolower((unsigned char)*a) == tolower((unsigned char)b[j - 1]);
            const int cost = min_int(diagonal + !same, min_int(row[j], row[j - 1]) + 1);
            diagonal = row[j];
            row[j] = cost;
        }
    }
    return row[length];
}

void nearest_offer(Nearest *nearest, const char *candidate) {
    if (strlen(candidate) > LONGEST_WORD || strlen(nearest->word) > LONGEST_WORD)
        return;
    const int distance = edit_distance(nearest->word, candidate);
    const int length = max_int((int)strlen(candidate), (int)strlen(nearest->word));
    if (2 * distance > length + 1 || distance >= max_int(length, 2) ||
        (nearest->hint[0] && distance >= nearest->distance))
        return;
    nearest->distance = distance;
    snprintf(nearest->hint, sizeof nearest->hint, " (did you mean '%s'?)", candidate);
}
