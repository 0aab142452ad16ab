/* Writes JSON into a Text: start it as `Json json = {.text = &text};`. `key` is NULL inside an
 * array and for the outermost value. */
#pragma once

#include "core/text.h"

typedef struct {
    Text *text;
    int depth;
    bool has_items; /* the innermost open object or array is not empty */
} Json;

void json_begin_object(Json *json, const char *key);
void json_end_object(Json *json);
void json_begin_array(Json *json, const char *key);
void json_end_array(Json *json);
/* A number that is not finite, and a NULL string, are written as null. */
void json_number(Json *json, const char *key, double value);
void json_string(Json *json, const char *key, const char *value);
void json_boolean(Json *json, const char *key, bool value);
void json_numbers(Json *json, const char *key, const double *values, int count);
