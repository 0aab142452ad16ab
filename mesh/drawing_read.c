#include "mesh/drawing.h"

#include "core/file.h"
#include "core/limits.h"
#include "core/text.h"
#include "mesh/mesher_protocol.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t tag;
    int index;
} TaggedNode;

/* The elements of one entity. Triangles are a range of the drawing's; the others are listed. */
typedef struct {
    int dimension, entity, count, first_triangle;
    int *nodes;
} Block;

typedef struct {
    Scope *scope, *scratch;
    const char *at, *end;
    Drawing *drawing;
    TaggedNode *by_tag;
    double *height; /* z of each node */
    Block *blocks;
    int block_count;
} Reader;

static Status take(Reader *reader, void *target, size_t size) {
    if ((size_t)(reader->end - reader->at) < size)
        return FAIL(reader->scope, STATUS_SYSTEM,
                    "the mesh could not be written to the temporary folder; is the disk full?");
    memcpy(target, reader->at, size);
    reader->at += size;
    return STATUS_OK;
}

static int compare_tags(const void *a, const void *b) {
    const uint64_t first = ((const TaggedNode *)a)->tag, second = ((const TaggedNode *)b)->tag;
    return (first > second) - (first < second);
}

static Status read_nodes(Reader *reader, int count, double metres) {
    Drawing *drawing = reader->drawing;
    drawing->node_count = count;
    NEW(reader->scope, drawing->nodes, count);
    NEW(reader->scratch, reader->by_tag, count);
    NEW(reader->scratch, reader->height, count);
    for (int i = 0; i < count; i++) {
        reader->by_tag[i].index = i;
        TRY(take(reader, &reader->by_tag[i].tag, sizeof(uint64_t)));
    }
    qsort(reader->by_tag, (size_t)count, sizeof *reader->by_tag, compare_tags);
    for (int i = 0; i < count; i++) {
        double xyz[3];
        TRY(take(reader, xyz, sizeof xyz));
        if (!isfinite(xyz[0] + xyz[1] + xyz[2]))
            return FAIL(reader->scope, STATUS_INPUT, "a node's coordinates are not finite");
        drawing->nodes[i] = (Point){xyz[0] * metres, xyz[1] * metres};
        reader->height[i] = xyz[2] * metres;
    }
    return STATUS_OK;
}

/* Reads one element's node tags, and keeps the first `kept` as indices. */
static Status read_element(Reader *reader, int width, int kept, int *nodes) {
    for (int k = 0; k < width; k++) {
        TaggedNode key = {0};
        TRY(take(reader, &key.tag, sizeof key.tag));
        const TaggedNode *found = bsearch(&key, reader->by_tag, (size_t)reader->drawing->node_count,
                                          sizeof key, compare_tags);
        if (!found)
            return FAIL(reader->scope, STATUS_INPUT, "an element uses a node that does not exist");
        if (k < kept)
            nodes[k] = found->index;
    }
    return STATUS_OK;
}

static Status read_triangles(Reader *reader, const RecordHeader *header) {
    Drawing *drawing = reader->drawing;
    const int total = drawing->triangle_count + (int)header->count;
    RESIZE(reader->scope, drawing->triangles, total);
    RESIZE(reader->scope, drawing->surface, total);
    for (int t = drawing->triangle_count; t < total; t++) {
        int *nodes = drawing->triangles[t];
        memset(nodes, -1, sizeof drawing->triangles[t]);
        TRY(read_element(reader, header->width, header->width, nodes));
        drawing->surface[t] = header->tag;
        const double size = point_distance(drawing->nodes[nodes[0]], drawing->nodes[nodes[1]]);
        for (int k = 0; k < 3; k++)
            if (fabs(reader->height[nodes[k]] - reader->height[drawing->triangles[0][0]]) >
                1e-3 * size)
                return FAIL(
                    reader->scope, STATUS_INPUT,
                    "surface %d does not lie in the x-y plane; fesolve needs a flat 2D model",
                    header->tag);
    }
    drawing->triangle_count = total;
    return STATUS_OK;
}

static Status read_block(Reader *reader, const RecordHeader *header) {
    RESIZE(reader->scratch, reader->blocks, reader->block_count + 1);
    Block *block = &reader->blocks[reader->block_count++];
    *block = (Block){header->dimension, header->tag, (int)header->count,
                     reader->drawing->triangle_count, NULL};
    if (header->dimension == 2)
        return read_triangles(reader, header);
    const int kept = header->dimension + 1;
    NEW(reader->scratch, block->nodes, kept * block->count);
    for (int i = 0; i < block->count; i++)
        TRY(read_element(reader, header->width, kept, &block->nodes[kept * i]));
    return STATUS_OK;
}

static Status add_members(Scope *scope, const Block *block, MeshGroup *group) {
    const int width = group->dimension == 1 ? 2 : 1;
    RESIZE(scope, group->members, width * (group->count + block->count));
    for (int i = 0; i < width * block->count; i++)
        group->members[width * group->count + i] =
            block->nodes ? block->nodes[i] : block->first_triangle + i;
    group->count += block->count;
    return STATUS_OK;
}

static Status read_group(Reader *reader, const RecordHeader *header) {
    Drawing *drawing = reader->drawing;
    RESIZE(reader->scope, drawing->groups, drawing->group_count + 1);
    MeshGroup *group = &drawing->groups[drawing->group_count++];
    *group = (MeshGroup){.dimension = header->dimension, .tag = header->tag};
    for (uint64_t i = 0; i < header->count; i++) {
        int entity;
        TRY(take(reader, &entity, sizeof entity));
        for (int b = 0; b < reader->block_count; b++)
            if (reader->blocks[b].dimension == group->dimension &&
                reader->blocks[b].entity == entity)
                TRY(add_members(reader->scope, &reader->blocks[b], group));
    }
    if (header->width == 0)
        return text_format(reader->scope, &group->name, "%d", group->tag);
    char *name;
    NEW(reader->scope, name, header->width + 1);
    group->name = name;
    return take(reader, name, (size_t)header->width);
}

Status drawing_read(Scope *scope, const char *path, double metres, Drawing *drawing) {
    Reader reader = {.scope = scope, .drawing = drawing};
    InputFile file;
    *drawing = (Drawing){0};
    TRY(scope_open(scope, &reader.scratch));
    TRY(file_read(reader.scratch, path, 2 * (size_t)LIMIT_MESH_BYTES, &file));
    reader.at = file.bytes;
    reader.end = file.bytes + file.size;
    RecordHeader header;
    TRY(take(&reader, &header, sizeof header));
    if (header.count > LIMIT_UNKNOWNS)
        return FAIL(scope, STATUS_INPUT, "the mesh has %.0f nodes, more than the limit of %d",
                    (double)header.count, LIMIT_UNKNOWNS);
    TRY(read_nodes(&reader, (int)header.count, metres));
    for (;;) {
        TRY(take(&reader, &header, sizeof header));
        if (header.kind == RECORD_END)
            break;
        TRY(header.kind == RECORD_GROUP ? read_group(&reader, &header)
                                        : read_block(&reader, &header));
    }
    scope_close(reader.scratch);
    return STATUS_OK;
}
