/* Gives every triangle exactly one of the case's regions. */
#include "mesh/model_steps.h"

#include <math.h>
#include <string.h>

static const char *const GROUP_KINDS[] = {"point", "curve", "surface"};

Status model_need_group(Builder *builder, const Mesh *mesh, const Node *node, int dimension,
                        const char *name, const MeshGroup **group) {
    *group = mesh_find_group(mesh, dimension, name);
    if (*group)
        return STATUS_OK;
    Nearest nearest = {.word = name};
    Text list = {.scope = builder->scratch};
    const char *listed;
    for (int g = 0; g < mesh->group_count; g++)
        if (mesh->groups[g].dimension == dimension) {
            nearest_offer(&nearest, mesh->groups[g].name);
            if (list.length < 400)
                text_add(&list, "%s%s", list.length ? ", " : "; it has ", mesh->groups[g].name);
        }
    TRY(text_finish(&list, &listed));
    return FAIL_AT(builder->scope, node, "%s has no physical %s '%s'%s",
                   builder->spec->geometry_file.path, GROUP_KINDS[dimension], name,
                   nearest.hint[0] ? nearest.hint : listed);
}

bool region_is_air(const Case *spec, int index) {
    const RegionSpec *region = (const RegionSpec *)spec->regions.values + index;
    const MaterialSpec *material = case_material(spec, region);
    for (int i = 0; i < spec->winding.regions.count; i++)
        if (strcmp(spec->winding.regions.values[i], region->node->key) == 0)
            return false;
    return (!material || material->mu_r == 1) && !region->magnetisation && !region->phase &&
           !region->screen && !(fabs(region->current_density) > 0);
}

const char *model_region_name(const Builder *builder, int triangle) {
    const RegionSpec *regions = builder->spec->regions.values;
    return regions[builder->model->region[triangle]].node->key;
}

static void mark_curve(const Drawing *drawing, const char *name, bool *marked) {
    const MeshGroup *curve = groups_find(drawing->groups, drawing->group_count, 1, name);
    for (int i = 0; curve && i < 2 * curve->count; i++)
        marked[curve->members[i]] = true;
}

/* A surface may be left out on purpose: the band, or a shaft behind a boundary. It then meets the
 * rest only along curves that the case names. */
static Status check_untagged(Builder *builder, const Drawing *drawing, const bool *tagged) {
    const Case *spec = builder->spec;
    bool *in_use, *on_named_curve;
    NEW(builder->scratch, in_use, drawing->node_count);
    NEW(builder->scratch, on_named_curve, drawing->node_count);
    for (int t = 0; t < drawing->triangle_count; t++)
        for (int k = 0; tagged[t] && k < 3; k++)
            in_use[drawing->triangles[t][k]] = true;
    for (int i = 0; i < spec->band.stator.count; i++)
        mark_curve(drawing, spec->band.stator.values[i], on_named_curve);
    for (int i = 0; i < spec->band.rotor.count; i++)
        mark_curve(drawing, spec->band.rotor.values[i], on_named_curve);
    for (int i = 0; i < spec->condition_count; i++)
        mark_curve(drawing, spec->conditions[i].node->key, on_named_curve);

    for (int first = 0, end; first < drawing->triangle_count; first = end) {
        bool meets_named = false, meets_other = false;
        for (end = first;
             end < drawing->triangle_count && drawing->surface[end] == drawing->surface[first];
             end++)
            for (int k = 0; k < 3; k++) {
                const int node = drawing->triangles[end][k];
                meets_named = meets_named || on_named_curve[node];
                meets_other = meets_other || (in_use[node] && !on_named_curve[node]);
            }
        if (!tagged[first] && (meets_other || !meets_named))
            return FAIL_MODEL(
                builder,
                "surface %d, near %s, is in no physical group and would leave a hole; "
                "add it to a Physical Surface",
                drawing->surface[first],
                model_where(builder, drawing->nodes[drawing->triangles[first][0]]).text);
    }
    return STATUS_OK;
}

Status model_select_tagged(Builder *builder, const Drawing *drawing, bool **keep) {
    if (drawing->triangle_count == 0)
        return FAIL_MODEL(builder,
                          "there are no triangles; draw surfaces, or mesh in 2D before saving");
    int *owner, tagged_count = 0;
    NEW(builder->scratch, *keep, drawing->triangle_count);
    NEW(builder->scratch, owner, drawing->triangle_count);
    for (int g = 0; g < drawing->group_count; g++) {
        const MeshGroup *group = &drawing->groups[g];
        for (int i = 0; group->dimension == 2 && i < group->count; i++) {
            const int t = group->members[i];
            if ((*keep)[t] && owner[t] != g)
                return FAIL_MODEL(
                    builder, "surface %d is in two physical groups, '%s' and '%s'; keep it in one",
                    drawing->surface[t], drawing->groups[owner[t]].name, group->name);
            (*keep)[t] = true;
            owner[t] = g;
            tagged_count++;
        }
    }
    if (tagged_count == 0)
        return FAIL_MODEL(
            builder, "no surface is in a physical group; add Physical Surface(\"name\") = {...}; "
                     "and save a mesh without -save_all");
    return check_untagged(builder, drawing, *keep);
}

static Status check_assigned(Builder *builder, const Mesh *mesh, const bool *in_band,
                             const int *region) {
    const Case *spec = builder->spec;
    for (int g = 0; g < mesh->group_count; g++) {
        const MeshGroup *group = &mesh->groups[g];
        for (int i = 0; group->dimension == 2 && i < group->count; i++) {
            const int t = group->members[i];
            const bool discarded = in_band && in_band[t];
            if (region[t] < 0 && !discarded)
                return FAIL_AT(
                    builder->scope, node_find(spec->node, "regions"),
                    "physical surface '%s' has no entry; add one, such as {material: air}",
                    group->name);
            if (region[t] >= 0 && discarded && !region_is_air(spec, region[t]))
                return FAIL_MODEL(
                    builder,
                    "region '%s' lies in the band, which must hold only air: no iron, "
                    "magnet or current",
                    group->name);
        }
    }
    return STATUS_OK;
}

Status model_assign_regions(Builder *builder, const Mesh *mesh, const bool *in_band, int *region) {
    const RegionSpec *regions = builder->spec->regions.values;
    memset(region, -1, (size_t)mesh->triangle_count * sizeof *region);
    for (int r = 0; r < builder->spec->regions.count; r++) {
        const MeshGroup *group;
        TRY(model_need_group(builder, mesh, regions[r].node, 2, regions[r].node->key, &group));
        if (group->count == 0 && !region_is_air(builder->spec, r))
            return FAIL_AT(builder->scope, regions[r].node,
                           "this physical surface has no triangles");
        for (int i = 0; i < group->count; i++) {
            const int t = group->members[i];
            if (region[t] >= 0)
                return FAIL_AT(builder->scope, regions[r].node,
                               "is the same surface as '%s'; keep one entry",
                               regions[region[t]].node->key);
            region[t] = r;
        }
    }
    return check_assigned(builder, mesh, in_band, region);
}
