/* Reads a YAML map into a struct, driven by a table of keys. The one table gives the parser, the
 * defaults, the checks and the reference page. Unknown keys are refused. */
#pragma once

#include "core/node.h"

typedef struct {
    double *values;
    int count;
} Numbers;

typedef struct {
    const char **values;
    int count;
} Names;

typedef struct {
    void *values; /* an array of the structs that the key's `keys` describe */
    int count;
} Entries;

/* The C type of the field, and what it holds when the key is absent and has no fallback. */
typedef enum {
    KEY_NUMBER,  /* double; NaN */
    KEY_INTEGER, /* int; 0 */
    KEY_BOOLEAN, /* bool; false */
    KEY_TEXT,    /* const char *; NULL */
    KEY_CHOICE,  /* int or enum, the index in `choices`; -1 */
    KEY_NUMBERS, /* Numbers, from a list or one value; empty */
    KEY_NAMES,   /* Names, likewise; empty */
    KEY_NODE,    /* Node *, for the owner to interpret; NULL */
    KEY_SECTION, /* a struct that `keys` describe; its fallbacks, with a NULL `node` */
    KEY_ENTRIES  /* Entries, from a list, or a map with the user's own names; empty */
} KeyType;

typedef enum { RANGE_ANY, RANGE_POSITIVE, RANGE_NOT_NEGATIVE } KeyRange;

/* A table ends with {0}. The struct that it describes starts with `Node *node`, which is set to
 * the map that was read: use it for FAIL_AT, and its `key` for an entry's name. */
typedef struct Key {
    const char *name;
    KeyType type;
    size_t offset;
    const char *help;
    const char *fallback; /* YAML; it is written into the tree, so the tree ends up resolved */
    bool required;
    KeyRange range;
    double most;            /* an upper bound, unless 0 */
    const char *choices;    /* separated by "|" */
    const struct Key *keys; /* of a section or of each entry */
    size_t entry_size;
} Key;

/* The start of a table row: {KEY(Case, depth, KEY_NUMBER), .help = "..."}. */
#define KEY(Struct, field, key_type)                                                               \
    .name = #field, .type = (key_type), .offset = offsetof(Struct, field)

/* Keys and choices match in any letter case, and are respelt in the tree. */
Status schema_read(Scope *scope, Node *map, const Key *keys, void *target);
/* A Markdown table of every key, with dotted names. */
void schema_describe(const Key *keys, Text *markdown);

/* `count` values, at least 2, with both ends. */
Status numbers_space_evenly(Scope *scope, double from, double to, int count, Numbers *numbers);

Status schema_number(Scope *scope, const Node *node, double *value);
/* Only respells the keys, so that node_assign finds them. */
void schema_respell(Node *map, const Key *keys);
