/* A YAML document as a tree that remembers where each value was written. */
#pragma once

#include "core/file.h"
#include "core/text.h"

typedef enum { NODE_NULL, NODE_SCALAR, NODE_LIST, NODE_MAP } NodeKind;

typedef struct Node {
    NodeKind kind;
    const char *key;    /* in a map; otherwise NULL */
    const char *text;   /* of a scalar */
    const char *source; /* a file's path, or "--set" */
    int line;           /* from 1; 0 when the source has no lines */
    const char *folder; /* what a path in this value is relative to */
    int child_count;
    struct Node *parent, *first, *last, *next;
} Node;

#define FOR_EACH_CHILD(child, node) for ((child) = (node)->first; (child); (child) = (child)->next)

/* Accepts any encoding and line end that core/encoding.h does. Aliases are expanded. */
Status node_read(Scope *scope, const InputFile *file, Node **root);
/* A value that comes from no file: paths in it are relative to the current folder. */
Status node_parse(Scope *scope, const char *source, const char *yaml, Node **root);
/* Applies "dotted.path=YAML", replacing what stood there. A null value removes the key. */
Status node_assign(Scope *scope, Node *root, const char *assignment);
/* The keys of the maps named in this list, which ends with NULL, are dotted paths themselves. So
 * the whole rest of the path becomes one new key there. */
Status node_assign_among(Scope *scope, Node *root, const char *assignment,
                         const char *const *maps_of_paths);
/* Like node_assign, with a copy of a value that is already read. */
Status node_set(Scope *scope, Node *root, const char *path, const Node *value);
/* A deep copy without a parent. It shares the original's strings. */
Status node_copy(Scope *scope, const Node *node, Node **copy);
void node_append(Node *parent, Node *child);
/* The child with this key, or NULL. Accepts NULL. */
Node *node_find(const Node *map, const char *key);
void node_write(const Node *root, Text *yaml);
/* On one line, without its key. */
void node_write_value(const Node *node, Text *yaml);

/* Like scope_explain, after "file:line: dotted.path: ". */
void node_explain(Scope *scope, const Node *node, const char *format, ...) PRINTF_LIKE(3);
#define FAIL_AT(scope, node, ...) (node_explain((scope), (node), __VA_ARGS__), (Status)STATUS_INPUT)
