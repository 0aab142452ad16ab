#include "mesh/mesher/mesher.h"
#include "mesh/mesher_protocol.h"

#include <stdio.h>
#include <string.h>

_Static_assert(sizeof(size_t) == sizeof(uint64_t), "node tags are written as they are held");

static void put(FILE *file, const void *values, size_t size, size_t count) {
    if (count > 0)
        fwrite(values, size, count, file);
}

static void write_nodes(FILE *file) {
    size_t *tags, count, coordinate_count, parameter_count;
    double *coordinates, *parameters;
    int error;
    gmshModelMeshGetNodes(&tags, &count, &coordinates, &coordinate_count, &parameters,
                          &parameter_count, -1, -1, 0, 0, &error);
    mesher_check(error);
    put(file, &(RecordHeader){.kind = RECORD_NODES, .count = count}, sizeof(RecordHeader), 1);
    put(file, tags, sizeof *tags, count);
    put(file, coordinates, sizeof *coordinates, coordinate_count);
}

static void write_groups(FILE *file) {
    int *groups, error;
    size_t size;
    gmshModelGetPhysicalGroups(&groups, &size, -1, &error);
    mesher_check(error);
    for (size_t i = 0; i < size; i += 2) {
        int *entities;
        size_t count;
        char *name;
        gmshModelGetEntitiesForPhysicalGroup(groups[i], groups[i + 1], &entities, &count, &error);
        mesher_check(error);
        gmshModelGetPhysicalName(groups[i], groups[i + 1], &name, &error);
        mesher_check(error);
        const RecordHeader header = {RECORD_GROUP, groups[i], groups[i + 1], (int)strlen(name),
                                     count};
        put(file, &header, sizeof header, 1);
        put(file, entities, sizeof *entities, count);
        put(file, name, 1, strlen(name));
    }
}

/* By Gmsh's numbering of element types. */
static int node_count_of(int type, int dimension, int entity) {
    static const int types[][2] = {{15, 1}, {1, 2}, {8, 3}, {2, 3}, {9, 6}};
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++)
        if (types[i][0] == type)
            return types[i][1];
    char reason[200];
    if (dimension == 3)
        snprintf(reason, sizeof reason, "volume %d has 3D elements; fesolve needs a 2D mesh",
                 entity);
    else if (type == 3 || type == 10 || type == 16)
        snprintf(reason, sizeof reason,
                 "surface %d has quadrangles; fesolve needs triangles, so remove Recombine",
                 entity);
    else
        snprintf(reason, sizeof reason,
                 "the mesh has elements above second order; save it with -order 2");
    mesher_refuse(reason);
}

static void write_elements(FILE *file, int dimension, int entity) {
    int *types, error;
    size_t type_count, **tags, *tag_counts, **nodes, *node_counts, unused;
    gmshModelMeshGetElements(&types, &type_count, &tags, &tag_counts, &unused, &nodes, &node_counts,
                             &unused, dimension, entity, &error);
    mesher_check(error);
    for (size_t i = 0; i < type_count; i++) {
        const RecordHeader header = {RECORD_ELEMENTS, dimension, entity,
                                     node_count_of(types[i], dimension, entity), tag_counts[i]};
        put(file, &header, sizeof header, 1);
        put(file, nodes[i], sizeof *nodes[i], node_counts[i]);
    }
}

void mesher_write(const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file)
        return; /* the solver finds no end record, and says so */
    write_nodes(file);
    int *entities, error;
    size_t size;
    gmshModelGetEntities(&entities, &size, -1, &error);
    mesher_check(error);
    /* Highest dimension first, so that a 3D model is refused as such. */
    for (int dimension = 3; dimension >= 0; dimension--)
        for (size_t i = 0; i < size; i += 2)
            if (entities[i] == dimension)
                write_elements(file, dimension, entities[i + 1]);
    for (size_t i = 0; i < size; i += 2)
        if (entities[i] == 3)
            mesher_refuse("the geometry has volumes; fesolve needs a 2D model, not a 3D one");
    write_groups(file);
    if (!ferror(file))
        put(file, &(RecordHeader){.kind = RECORD_END}, sizeof(RecordHeader), 1);
    fclose(file);
}
