#include "core/json.h"

#include <math.h>

static void begin_value(Json *json, const char *key) {
    if (json->depth > 0)
        text_add(json->text, "%s\n%*s", json->has_items ? "," : "", 2 * json->depth, "");
    if (key) {
        text_add_quoted(json->text, key);
        text_add(json->text, ": ");
    }
    json->has_items = true;
}

static void begin_container(Json *json, const char *key, char bracket) {
    begin_value(json, key);
    text_add(json->text, "%c", bracket);
    json->depth++;
    json->has_items = false;
}

static void end_container(Json *json, char bracket) {
    json->depth--;
    if (json->has_items)
        text_add(json->text, "\n%*s", 2 * json->depth, "");
    text_add(json->text, "%c%s", bracket, json->depth == 0 ? "\n" : "");
    json->has_items = true;
}

void json_begin_object(Json *json, const char *key) {
    begin_container(json, key, '{');
}

void json_end_object(Json *json) {
    end_container(json, '}');
}

void json_begin_array(Json *json, const char *key) {
    begin_container(json, key, '[');
}

void json_end_array(Json *json) {
    end_container(json, ']');
}

static void add_number(Text *text, double value) {
    if (isfinite(value))
        text_add_number(text, value);
    else
        text_add(text, "null");
}

void json_number(Json *json, const char *key, double value) {
    begin_value(json, key);
    add_number(json->text, value);
}

void json_string(Json *json, const char *key, const char *value) {
    begin_value(json, key);
    if (value)
        text_add_quoted(json->text, value);
    else
        text_add(json->text, "null");
}

void json_boolean(Json *json, const char *key, bool value) {
    begin_value(json, key);
    text_add(json->text, "%s", value ? "true" : "false");
}

void json_numbers(Json *json, const char *key, const double *values, int count) {
    begin_value(json, key);
    text_add(json->text, "[");
    for (int i = 0; i < count; i++) {
        text_add(json->text, "%s", i ? ", " : "");
        add_number(json->text, values[i]);
    }
    text_add(json->text, "]");
}
