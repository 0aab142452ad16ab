#include "core/node.h"

#include "core/limits.h"

#include <stdarg.h>
#include <stdio.h>

#include <string.h>
#include <strings.h>

void node_append(Node *parent, Node *child) {
    child->parent = parent;
    child->next = NULL;
    if (parent->last)
        parent->last->next = child;
    else
        parent->first = child;
    parent->last = child;
    parent->child_count++;
}

/* Rebuilds the parent's list with `fresh`, or nothing, where `old` stood. */
static void replace_child(Node *parent, const Node *old, Node *fresh) {
    Node *child = parent->first;
    parent->first = parent->last = NULL;
    parent->child_count = 0;
    while (child) {
        Node *next = child->next, *kept = child == old ? fresh : child;
        if (kept)
            node_append(parent, kept);
        child = next;
    }
}

Node *node_find(const Node *map, const char *key) {
    Node *child;
    if (map && map->kind == NODE_MAP)
        FOR_EACH_CHILD (child, map)
            if (strcmp(child->key, key) == 0)
                return child;
    return NULL;
}

Status node_copy(Scope *scope, const Node *node, Node **copy) {
    NEW(scope, *copy, 1);
    **copy = (Node){.kind = node->kind,
                    .key = node->key,
                    .text = node->text,
                    .source = node->source,
                    .line = node->line,
                    .folder = node->folder};
    const Node *child;
    FOR_EACH_CHILD (child, node) {
        Node *child_copy;
        TRY(node_copy(scope, child, &child_copy));
        node_append(*copy, child_copy);
    }
    return STATUS_OK;
}

/* The child that a dotted path starts with, and the length of its part. A key may hold dots
 * itself, so the longest that fits is taken. A list's items are numbered from 0. */
static Node *match_step(const Node *parent, const char *path, size_t *length) {
    Node *child, *best = NULL;
    int index = 0;
    *length = strcspn(path, ".");
    FOR_EACH_CHILD (child, parent) {
        char digits[16];
        snprintf(digits, sizeof digits, "%d", index++);
        const char *key = child->key ? child->key : digits;
        const size_t size = strlen(key);
        if (size >= *length && strncmp(key, path, size) == 0 &&
            (path[size] == '.' || path[size] == '\0')) {
            best = child;
            *length = size;
        }
    }
    return best;
}

static Status assign_path(Scope *scope, Node *parent, const char *path, Node *value,
                          const char *const *maps_of_paths) {
    size_t length;
    Node *old = match_step(parent, path, &length);
    for (const char *const *key = maps_of_paths; key && *key && parent->key && !old; key++)
        length = strcmp(parent->key, *key) == 0 ? strlen(path) : length;
    const bool is_last = path[length] == '\0';
    if (length == 0)
        return FAIL(scope, STATUS_INPUT, "a key in the path is empty");
    if (parent->kind == NODE_SCALAR || (parent->kind == NODE_LIST && !old))
        return FAIL(scope, STATUS_INPUT, "there is no '%.*s' in a %s", (int)length, path,
                    parent->kind == NODE_LIST ? "list, whose items count from 0" : "single value");
    if (old && !is_last)
        return assign_path(scope, old, path + length + 1, value, maps_of_paths);
    if (old && value->kind == NODE_NULL) {
        replace_child(parent, old, NULL);
        return STATUS_OK;
    }
    Node *fresh = value;
    if (!is_last)
        TRY(node_parse(scope, value->source, "{}", &fresh));
    if (parent->kind != NODE_LIST) {
        parent->kind = NODE_MAP;
        TRY(text_format(scope, &fresh->key, "%.*s", (int)length, path));
    }
    if (old)
        replace_child(parent, old, fresh);
    else
        node_append(parent, fresh);
    return is_last ? STATUS_OK : assign_path(scope, fresh, path + length + 1, value, maps_of_paths);
}

Status node_assign(Scope *scope, Node *root, const char *assignment) {
    return node_assign_among(scope, root, assignment, NULL);
}

Status node_assign_among(Scope *scope, Node *root, const char *assignment,
                         const char *const *maps_of_paths) {
    const char *equals = strchr(assignment, '='), *path;
    if (!equals || equals[1] == '\0')
        return FAIL(scope, STATUS_INPUT, "--set %s: write KEY=VALUE, as in --set depth=100",
                    assignment);
    int length = (int)(equals - assignment), steps = 0;
    while (length > 0 && assignment[length - 1] == ' ')
        length--;
    for (int i = 0; i < length; i++)
        steps += assignment[i] == '.';
    if (steps > LIMIT_YAML_DEPTH)
        return FAIL(scope, STATUS_INPUT, "--set: the path has more than %d keys", LIMIT_YAML_DEPTH);
    Node *value;
    TRY(text_format(scope, &path, "%.*s", length, assignment));
    TRY(node_parse(scope, "--set", equals + 1, &value));
    const Status status = assign_path(scope, root, path, value, maps_of_paths);
    return status == STATUS_OK ? status
                               : FAIL(scope, status, "--set %s: %s", path, scope_message(scope));
}

Status node_set(Scope *scope, Node *root, const char *path, const Node *value) {
    Node *copy;
    if (strlen(path) > 8 * LIMIT_YAML_DEPTH)
        return FAIL_AT(scope, value, "the path is too long");
    TRY(node_copy(scope, value, &copy));
    copy->key = NULL;
    const Status status = assign_path(scope, root, path, copy, NULL);
    return status == STATUS_OK ? status : FAIL(scope, status, "%s: %s", path, scope_message(scope));
}

static void write_scalar(const char *text, Text *yaml) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./";
    if (*text && text[strspn(text, plain)] == '\0' && strcmp(text, "-") != 0 &&
        strcasecmp(text, "null") != 0)
        text_add(yaml, "%s", text);
    else
        text_add_quoted(yaml, text);
}

void node_write_value(const Node *node, Text *yaml) {
    if (node->kind == NODE_NULL) {
        text_add(yaml, "null");
    } else if (node->kind == NODE_SCALAR) {
        write_scalar(node->text, yaml);
    } else {
        const Node *child;
        text_add(yaml, "%c", node->kind == NODE_MAP ? '{' : '[');
        FOR_EACH_CHILD (child, node) {
            if (node->kind == NODE_MAP) {
                write_scalar(child->key, yaml);
                text_add(yaml, ": ");
            }
            node_write_value(child, yaml);
            text_add(yaml, "%s", child->next ? ", " : "");
        }
        text_add(yaml, "%c", node->kind == NODE_MAP ? '}' : ']');
    }
}

static void write_block(const Node *map, int indent, Text *yaml) {
    const Node *child;
    FOR_EACH_CHILD (child, map) {
        text_add(yaml, "%*s", indent, "");
        write_scalar(child->key, yaml);
        if (indent == 0 && child->kind == NODE_MAP && child->first &&
            child->first->kind == NODE_MAP) {
            text_add(yaml, ":\n");
            write_block(child, indent + 2, yaml);
        } else {
            text_add(yaml, ": ");
            node_write_value(child, yaml);
            text_add(yaml, "\n");
        }
    }
}

void node_write(const Node *root, Text *yaml) {
    if (root->kind == NODE_MAP && root->first)
        write_block(root, 0, yaml);
    else
        node_write_value(root, yaml);
}

static void add_path(const Node *node, Text *text) {
    if (node->parent)
        add_path(node->parent, text);
    if (node->key)
        text_add(text, "%s%s", text->length ? "." : "", node->key);
}

void node_explain(Scope *scope, const Node *node, const char *format, ...) {
    char reason[1500], line[16] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    if (!node) {
        scope_explain(scope, "%s", reason);
        return;
    }
    Text path = {.scope = scope};
    add_path(node, &path);
    if (node->line > 0)
        snprintf(line, sizeof line, ":%d", node->line);
    scope_explain(scope, "%s%s: %s%s%s", node->source, line, path.length ? path.data : "",
                  path.length ? ": " : "", reason);
}
