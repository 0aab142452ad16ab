/* Builds the tree of core/node.h from libyaml's events. */
#include "core/encoding.h"
#include "core/limits.h"
#include "core/node.h"

#include <string.h>
#include <strings.h>
#include <yaml.h>

enum { MOST_KEYS = 10000, MOST_ANCHORS = 1000, TAB_WIDTH = 4 };

typedef struct {
    const char *name;
    const Node *node;
    int size, height;
} Anchor;

typedef struct {
    Scope *scope;
    yaml_parser_t parser;
    yaml_event_t event;
    const char *source, *folder;
    bool has_lines;
    int node_count, anchor_count;
    Anchor anchors[MOST_ANCHORS];
} Reader;

static Status refuse(const Reader *reader, size_t line, const char *problem) {
    const Node place = {.source = reader->source, .line = reader->has_lines ? (int)line + 1 : 0};
    return FAIL_AT(reader->scope, &place, "%s", problem);
}

static Status refuse_here(const Reader *reader, const char *problem) {
    return refuse(reader, reader->event.start_mark.line, problem);
}

static Status advance(Reader *reader) {
    yaml_event_delete(&reader->event);
    if (yaml_parser_parse(&reader->parser, &reader->event))
        return STATUS_OK;
    const yaml_parser_t *parser = &reader->parser;
    if (parser->error == YAML_MEMORY_ERROR)
        return FAIL(reader->scope, STATUS_SYSTEM, "out of memory reading %s", reader->source);
    const char *problem;
    TRY(text_format(reader->scope, &problem, "not valid YAML: %s%s%s", parser->problem,
                    parser->context ? " " : "", parser->context ? parser->context : ""));
    return refuse(reader, parser->problem_mark.line, problem);
}

static Status check_limits(Reader *reader, int added_nodes, int depth) {
    reader->node_count += added_nodes;
    if (reader->node_count > LIMIT_YAML_NODES)
        return refuse_here(reader, "more than a million values, counting aliases");
    if (depth > LIMIT_YAML_DEPTH)
        return refuse_here(reader, "nested more than 32 levels deep");
    return STATUS_OK;
}

static Status read_alias(Reader *reader, int depth, Node **node, int *height) {
    for (int i = reader->anchor_count - 1; i >= 0; i--) {
        const Anchor *anchor = &reader->anchors[i];
        if (strcmp(anchor->name, (const char *)reader->event.data.alias.anchor) == 0) {
            *height = anchor->height;
            TRY(check_limits(reader, anchor->size, depth + anchor->height));
            return node_copy(reader->scope, anchor->node, node);
        }
    }
    return refuse_here(reader, "this alias has no anchor before it");
}

static Status read_scalar(Reader *reader, Node *node) {
    const char *text = (const char *)reader->event.data.scalar.value;
    if (strlen(text) != reader->event.data.scalar.length)
        return refuse_here(reader, "a value holds a zero character");
    const bool is_null = reader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                         (!*text || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
    node->kind = is_null ? NODE_NULL : NODE_SCALAR;
    return text_format(reader->scope, &node->text, "%s", text);
}

/* Adds the keys of `<<: *anchor` that the map does not give itself. */
static Status merge_keys(Reader *reader, Node *map, const Node *merged) {
    const Node *child;
    if (merged->kind != NODE_MAP)
        return refuse_here(reader, "<< needs one map to merge");
    FOR_EACH_CHILD (child, merged) {
        Node *copy;
        if (node_find(map, child->key))
            continue;
        TRY(node_copy(reader->scope, child, &copy));
        node_append(map, copy);
    }
    return STATUS_OK;
}

static Status read_value(Reader *reader, int depth, Node **node, int *height);

static Status read_key(Reader *reader, const Node *map, Node *key) {
    if (reader->event.type != YAML_SCALAR_EVENT)
        return refuse_here(reader, "a key must be a plain name");
    if (map->child_count == MOST_KEYS)
        return refuse_here(reader, "more than 10000 keys in one map");
    key->line = reader->has_lines ? (int)reader->event.start_mark.line + 1 : 0;
    TRY(read_scalar(reader, key));
    if (node_find(map, key->text)) {
        const char *problem;
        TRY(text_format(reader->scope, &problem, "'%s' is given twice; keep one", key->text));
        return refuse_here(reader, problem);
    }
    return advance(reader);
}

static Status read_children(Reader *reader, int depth, Node *node, int *height) {
    const Node *merged = NULL;
    TRY(advance(reader));
    while (reader->event.type != YAML_MAPPING_END_EVENT &&
           reader->event.type != YAML_SEQUENCE_END_EVENT) {
        Node key = {0}, *child;
        int child_height;
        if (node->kind == NODE_MAP)
            TRY(read_key(reader, node, &key));
        TRY(read_value(reader, depth + 1, &child, &child_height));
        *height = child_height >= *height ? child_height + 1 : *height;
        child->key = key.text;
        child->line = key.text ? key.line : child->line;
        if (key.text && strcmp(key.text, "<<") == 0 && !merged)
            merged = child;
        else
            node_append(node, child);
        TRY(advance(reader));
    }
    return merged ? merge_keys(reader, node, merged) : STATUS_OK;
}

static Status read_value(Reader *reader, int depth, Node **node, int *height) {
    const yaml_event_t *event = &reader->event;
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, depth, node, height);
    const int nodes_before = reader->node_count;
    TRY(check_limits(reader, 1, depth));
    NEW(reader->scope, *node, 1);
    **node = (Node){.source = reader->source,
                    .folder = reader->folder,
                    .line = reader->has_lines ? (int)event->start_mark.line + 1 : 0};
    *height = 0;
    const bool is_scalar = event->type == YAML_SCALAR_EVENT;
    const bool is_map = event->type == YAML_MAPPING_START_EVENT;
    const yaml_char_t *label = is_scalar ? event->data.scalar.anchor
                               : is_map  ? event->data.mapping_start.anchor
                                         : event->data.sequence_start.anchor;
    const char *name = NULL;
    if (label)
        TRY(text_format(reader->scope, &name, "%s", (const char *)label));
    (*node)->kind = is_map ? NODE_MAP : NODE_LIST;
    TRY(is_scalar ? read_scalar(reader, *node) : read_children(reader, depth, *node, height));
    if (name && reader->anchor_count == MOST_ANCHORS)
        return refuse_here(reader, "more than 1000 anchors");
    if (name)
        reader->anchors[reader->anchor_count++] =
            (Anchor){name, *node, reader->node_count - nodes_before, *height};
    return STATUS_OK;
}

static Status read_document(Reader *reader, Node **root) {
    TRY(advance(reader));
    TRY(advance(reader));
    if (reader->event.type == YAML_STREAM_END_EVENT) {
        NEW(reader->scope, *root, 1);
        **root = (Node){.kind = NODE_NULL, .source = reader->source, .folder = reader->folder};
        return STATUS_OK;
    }
    int height;
    TRY(advance(reader));
    TRY(read_value(reader, 0, root, &height));
    TRY(advance(reader));
    TRY(advance(reader));
    if (reader->event.type != YAML_STREAM_END_EVENT)
        return refuse_here(reader, "a second YAML document starts here; a file holds one");
    return STATUS_OK;
}

static Status parse(Reader *reader, const char *yaml, Node **root) {
    if (!yaml_parser_initialize(&reader->parser))
        return FAIL(reader->scope, STATUS_SYSTEM, "out of memory reading %s", reader->source);
    yaml_parser_set_input_string(&reader->parser, (const unsigned char *)yaml, strlen(yaml));
    const Status status = read_document(reader, root);
    yaml_event_delete(&reader->event);
    yaml_parser_delete(&reader->parser);
    return status;
}

/* YAML forbids tabs in indentation, but editors put them there. */
static Status expand_indentation(Scope *scope, const char *yaml, const char **expanded) {
    Text text = {.scope = scope};
    while (*yaml) {
        int column = 0;
        for (; *yaml == ' ' || *yaml == '\t'; yaml++)
            column += *yaml == ' ' ? 1 : TAB_WIDTH - column % TAB_WIDTH;
        size_t length = strcspn(yaml, "\n");
        length += yaml[length] == '\n';
        if (column > 0)
            text_add(&text, "%*s", column, "");
        text_add_bytes(&text, yaml, length);
        yaml += length;
    }
    return text_finish(&text, expanded);
}

Status node_read(Scope *scope, const InputFile *file, Node **root) {
    Reader reader = {.scope = scope, .source = file->path, .has_lines = true};
    const char *yaml;
    TRY(path_folder(scope, file->path, &reader.folder));
    TRY(encoding_decode(scope, file, &yaml));
    TRY(expand_indentation(scope, yaml, &yaml));
    return parse(&reader, yaml, root);
}

Status node_parse(Scope *scope, const char *source, const char *yaml, Node **root) {
    Reader reader = {.scope = scope, .source = source, .folder = ""};
    return parse(&reader, yaml, root);
}
