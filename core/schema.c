#include "core/schema.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const Key *find_key(const Key *keys, const char *name) {
    for (const Key *key = keys; key->name; key++)
        if (strcasecmp(key->name, name) == 0)
            return key;
    return NULL;
}

void schema_respell(Node *map, const Key *keys) {
    Node *child, *entry;
    if (map->kind != NODE_MAP)
        return;
    FOR_EACH_CHILD (child, map) {
        const Key *key = find_key(keys, child->key);
        if (key)
            child->key = key->name;
        if (key && key->type == KEY_SECTION)
            schema_respell(child, key->keys);
        if (key && key->type == KEY_ENTRIES)
            FOR_EACH_CHILD (entry, child)
                schema_respell(entry, key->keys);
    }
}

static Status need_scalar(Scope *scope, const Node *node, const char *what) {
    if (node->kind == NODE_SCALAR)
        return STATUS_OK;
    return FAIL_AT(scope, node, "needs %s, not %s", what,
                   node->kind == NODE_NULL  ? "nothing"
                   : node->kind == NODE_MAP ? "a map"
                                            : "a list");
}

Status schema_number(Scope *scope, const Node *node, double *value) {
    TRY(need_scalar(scope, node, "a number"));
    if (!text_to_number(node->text, value))
        return FAIL_AT(scope, node, "needs a finite number, not '%s'%s", node->text,
                       strchr(node->text, ',') ? "; the decimal sign is a point" : "");
    return STATUS_OK;
}

static Status read_number(Scope *scope, const Node *node, const Key *key, double *value) {
    TRY(schema_number(scope, node, value));
    if (key->range == RANGE_POSITIVE && *value <= 0)
        return FAIL_AT(scope, node, "must be greater than 0, not %s", node->text);
    if (key->range == RANGE_NOT_NEGATIVE && *value < 0)
        return FAIL_AT(scope, node, "must not be negative, but is %s", node->text);
    if (key->most != 0 && *value > key->most)
        return FAIL_AT(scope, node, "must be at most %.10g, not %s", key->most, node->text);
    return STATUS_OK;
}

static Status read_integer(Scope *scope, const Node *node, const Key *key, int *value) {
    double number;
    TRY(read_number(scope, node, key, &number));
    if (number != round(number) || fabs(number) > 2e9)
        return FAIL_AT(scope, node, "needs a whole number%s, not %s",
                       number == round(number) ? " up to 2e9" : "", node->text);
    *value = (int)number;
    return STATUS_OK;
}

static Status read_choice(Scope *scope, Node *node, const char *choices, int *index) {
    TRY(need_scalar(scope, node, "a word"));
    Text list = {.scope = scope};
    for (*index = 0; *choices; ++*index) {
        const int length = (int)strcspn(choices, "|");
        if (strlen(node->text) == (size_t)length &&
            strncasecmp(choices, node->text, (size_t)length) == 0)
            return text_format(scope, &node->text, "%.*s", length, choices);
        text_add(&list, "%s%.*s",
                 *index == 0       ? ""
                 : choices[length] ? ", "
                                   : " or ",
                 length, choices);
        choices += length + (choices[length] == '|');
    }
    const char *listed;
    TRY(text_finish(&list, &listed));
    return FAIL_AT(scope, node, "must be %s, not '%s'", listed, node->text);
}

static Status read_boolean(Scope *scope, Node *node, bool *value) {
    int index;
    TRY(read_choice(scope, node, "true|false|yes|no", &index));
    *value = index % 2 == 0;
    return STATUS_OK;
}

/* One value serves as a list of one. */
static const Node *first_item(const Node *node, int *count) {
    *count = node->kind == NODE_LIST ? node->child_count : 1;
    return node->kind == NODE_LIST ? node->first : node;
}

static Status read_numbers(Scope *scope, const Node *node, const Key *key, Numbers *numbers) {
    const Node *item = first_item(node, &numbers->count);
    NEW(scope, numbers->values, numbers->count);
    for (int i = 0; i < numbers->count; i++, item = item->next)
        TRY(read_number(scope, item, key, &numbers->values[i]));
    return STATUS_OK;
}

static Status read_names(Scope *scope, const Node *node, Names *names) {
    const Node *item = first_item(node, &names->count);
    NEW(scope, names->values, names->count);
    for (int i = 0; i < names->count; i++, item = item->next) {
        TRY(need_scalar(scope, item, "a name"));
        names->values[i] = item->text;
    }
    return STATUS_OK;
}

static Status read_entries(Scope *scope, Node *node, const Key *key, Entries *entries) {
    if (node->kind == NODE_SCALAR)
        return FAIL_AT(scope, node, "needs a set of entries, not '%s'", node->text);
    char *values = scope_allocate(scope, (size_t)node->child_count, key->entry_size);
    if (!values)
        return STATUS_SYSTEM;
    *entries = (Entries){values, node->child_count};
    Node *entry;
    FOR_EACH_CHILD (entry, node) {
        TRY(schema_read(scope, entry, key->keys, values));
        values += key->entry_size;
    }
    return STATUS_OK;
}

static Status read_field(Scope *scope, Node *node, const Key *key, void *field) {
    switch (key->type) {
    case KEY_NUMBER:
        return read_number(scope, node, key, field);
    case KEY_INTEGER:
        return read_integer(scope, node, key, field);
    case KEY_BOOLEAN:
        return read_boolean(scope, node, field);
    case KEY_TEXT:
        *(const char **)field = node->text;
        return need_scalar(scope, node, "a name");
    case KEY_CHOICE:
        return read_choice(scope, node, key->choices, field);
    case KEY_NUMBERS:
        return read_numbers(scope, node, key, field);
    case KEY_NAMES:
        return read_names(scope, node, field);
    case KEY_NODE:
        *(Node **)field = node;
        return STATUS_OK;
    case KEY_SECTION:
        return schema_read(scope, node, key->keys, field);
    case KEY_ENTRIES:
        return read_entries(scope, node, key, field);
    }
    return STATUS_OK;
}

/* `map` is NULL inside a section that is itself absent. */
static Status read_absent(Scope *scope, Node *map, const Key *key, void *field) {
    if (key->required && map)
        return FAIL_AT(scope, map, "'%s' is missing: %s", key->name, key->help);
    if (key->fallback) {
        Node *fallback, *empty = node_find(map, key->name);
        TRY(node_parse(scope, map ? map->source : "default", key->fallback, &fallback));
        fallback->key = key->name;
        if (map && !empty)
            node_append(map, fallback);
        return read_field(scope, fallback, key, field);
    }
    if (key->type == KEY_NUMBER)
        *(double *)field = NAN;
    if (key->type == KEY_CHOICE)
        *(int *)field = -1;
    if (key->type == KEY_SECTION)
        for (const Key *inner = key->keys; inner->name; inner++)
            TRY(read_absent(scope, NULL, inner, (char *)field + inner->offset));
    return STATUS_OK;
}

static Status refuse_unknown(Scope *scope, const Node *child, const Key *keys) {
    Nearest nearest = {.word = child->key};
    Text list = {.scope = scope};
    const char *listed;
    for (const Key *key = keys; key->name; key++) {
        nearest_offer(&nearest, key->name);
        text_add(&list, "%s%s", key == keys ? "; the keys here are " : ", ", key->name);
    }
    TRY(text_finish(&list, &listed));
    const bool lacks_space = child->kind == NODE_NULL && strchr(child->key, ':');
    return FAIL_AT(scope, child, "unknown key%s",
                   lacks_space       ? "; put a space after the colon"
                   : nearest.hint[0] ? nearest.hint
                                     : listed);
}

Status schema_read(Scope *scope, Node *map, const Key *keys, void *target) {
    if (map->kind != NODE_MAP)
        return FAIL_AT(scope, map, "needs keys and values, such as {%s: ...}", keys[0].name);
    *(Node **)target = map;
    schema_respell(map, keys);
    Node *child;
    FOR_EACH_CHILD (child, map) {
        if (!find_key(keys, child->key))
            return refuse_unknown(scope, child, keys);
        if (node_find(map, child->key) != child)
            return FAIL_AT(scope, child, "is given twice; keep one");
    }
    for (const Key *key = keys; key->name; key++) {
        void *field = (char *)target + key->offset;
        child = node_find(map, key->name);
        TRY(child && child->kind != NODE_NULL ? read_field(scope, child, key, field)
                                              : read_absent(scope, map, key, field));
    }
    return STATUS_OK;
}

static void describe(const Key *keys, const char *prefix, Text *markdown) {
    for (const Key *key = keys; key->name; key++) {
        const bool has_default = key->fallback && key->type != KEY_SECTION;
        text_add(markdown, "| `%s%s` | %s%s%s | %s", prefix, key->name, has_default ? "`" : "",
                 key->required ? "required"
                 : has_default ? key->fallback
                               : "",
                 has_default ? "`" : "", key->help ? key->help : "");
        for (const char *choice = key->choices; choice && *choice;) {
            const int length = (int)strcspn(choice, "|");
            text_add(markdown, "%s`%.*s`", choice == key->choices ? ": " : ", ", length, choice);
            choice += length + (choice[length] == '|');
        }
        text_add(markdown, " |\n");
        const char *inner;
        if (key->keys && text_format(markdown->scope, &inner, "%s%s.%s", prefix, key->name,
                                     key->type == KEY_ENTRIES ? "*." : "") == STATUS_OK)
            describe(key->keys, inner, markdown);
    }
}

void schema_describe(const Key *keys, Text *markdown) {
    text_add(markdown, "| Key | Default | Meaning |\n|---|---|---|\n");
    describe(keys, "", markdown);
}

Status numbers_space_evenly(Scope *scope, double from, double to, int count, Numbers *numbers) {
    NEW(scope, numbers->values, count);
    numbers->count = count;
    for (int i = 0; i < count; i++) {
        const double value = (from * (count - 1 - i) + to * i) / (count - 1);
        numbers->values[i] = i == 0                                  ? from
                             : i == count - 1                        ? to
                             : fabs(value) < 1e-12 * fabs(to - from) ? 0
                                                                     : value;
    }
    return STATUS_OK;
}
