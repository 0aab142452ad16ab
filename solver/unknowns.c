#include "solver/unknowns.h"

#include "core/limits.h"
#include "mesh/partition.h"

#include <math.h>

/* A screen excludes flux, so its potential is uniform. Leaving that one value free makes its net
 * current zero. */
static void join_nodes(const Case *spec, const Model *model, const Partition *sets) {
    const RegionSpec *regions = spec->regions.values;
    const Mesh *mesh = &model->mesh;
    for (int i = 0; i < model->link_count; i++)
        partition_join(sets, model->links[i].from, model->links[i].to, model->links[i].sign);
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int k = 1; regions[model->region[t]].screen && k < mesh_nodes_per_triangle(mesh); k++)
            partition_join(sets, mesh->triangles[t][0], mesh->triangles[t][k], 1);
}

/* Each set's fixed value, or NaN. Where two boundaries meet, the first in the case holds. */
static void find_fixed(const Model *model, const Partition *sets, double *value) {
    for (int node = 0; node < mesh_node_count(&model->mesh); node++)
        value[node] = sets->is_zero[node] ? 0 : NAN;
    for (int i = 0; i < model->fixed_count; i++) {
        int sign;
        const int root = partition_find(sets, model->fixed[i].node, &sign);
        if (isnan(value[root]))
            value[root] = sign * model->fixed[i].potential;
    }
}

Status unknowns_create(Scope *scope, const Case *spec, const Model *model, Unknowns *unknowns) {
    const int node_count = mesh_node_count(&model->mesh);
    const int crossings = model->mesh.order == 2 ? band_size(&model->band) : 0;
    Scope *scratch;
    Partition sets;
    double *value;
    TRY(scope_open(scope, &scratch));
    TRY(partition_create(scratch, node_count, &sets));
    NEW(scratch, value, node_count);
    NEW(scope, unknowns->index, node_count + crossings);
    NEW(scope, unknowns->sign, node_count + crossings);
    join_nodes(spec, model, &sets);
    find_fixed(model, &sets, value);

    int count = 0, fixed_count = 0;
    for (int node = 0; node < node_count + crossings; node++) {
        unknowns->sign[node] = 1;
        if (node >= node_count || (sets.parent[node] == node && isnan(value[node])))
            unknowns->index[node] = count++;
        else
            fixed_count += sets.parent[node] == node;
        if (node < model->mesh.vertex_count)
            unknowns->vertex_count = count;
    }
    if (count > LIMIT_UNKNOWNS || count == 0)
        return FAIL(scope, STATUS_INPUT, "the mesh has %d unknowns; it needs 1 to %d", count,
                    LIMIT_UNKNOWNS);
    unknowns->mesh_count = count - crossings;
    unknowns->free_count = count;
    NEW(scope, unknowns->fixed, fixed_count);
    for (int node = 0; node < node_count; node++) {
        int sign;
        const int root = partition_find(&sets, node, &sign);
        if (root == node && !isnan(value[node])) {
            unknowns->fixed[count - unknowns->free_count] = value[node];
            unknowns->index[node] = count++;
        }
        unknowns->index[node] = unknowns->index[root];
        unknowns->sign[node] = (signed char)sign;
    }
    unknowns->total_count = count;
    scope_close(scratch);
    return STATUS_OK;
}
