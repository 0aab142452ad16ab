/* Resolves a case's materials, and the regions that use them. */
#include "core/case_keys.h"
#include "core/case_parts.h"
#include "core/limits.h"
#include "core/magnetisation.h"
#include "core/resource.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char STEELS[] = "geometries/materials", LOSSES[] = "geometries/materials/loss";

/* The table of this name in a bundled folder. `*found` is its own spelling, or NULL. */
static Status find_bundled(Scope *scope, const char *folder, Nearest *nearest, const char **found,
                           InputFile *file) {
    const char **names, *path;
    int count;
    *found = NULL;
    TRY(resource_path(scope, folder, &path));
    TRY(folder_list(scope, path, ".csv", &names, &count));
    for (int i = 0; i < count; i++) {
        nearest_offer(nearest, names[i]);
        if (strcasecmp(names[i], nearest->word) == 0)
            *found = names[i];
    }
    if (!*found || !file)
        return STATUS_OK;
    TRY(text_format(scope, &path, "%s/%s.csv", path, *found));
    return file_read(scope, path, LIMIT_TEXT_BYTES, file);
}

/* A name without an extension may be a bundled table's. The user's own file comes first. */
static Status read_table(Scope *scope, FileSource source, const Node *name, const char *folder,
                         InputFile *file, const char **bundled) {
    *bundled = NULL;
    const Status status = case_read_file(scope, source, name, LIMIT_TEXT_BYTES, file);
    if (status != STATUS_INPUT || name->kind != NODE_SCALAR || strpbrk(name->text, "./"))
        return status;
    Nearest nearest = {.word = name->text};
    TRY(find_bundled(scope, folder, &nearest, bundled, file));
    if (!*bundled)
        return FAIL_AT(scope, name, "'%s' is neither a file nor a bundled steel%s%s", name->text,
                       folder == LOSSES ? " with a loss table" : "", nearest.hint);
    return STATUS_OK;
}

static Status resolve_material(Scope *scope, FileSource source, MaterialSpec *material) {
    const Node *node = material->node;
    const bool is_magnet = !isnan(material->br) || !isnan(material->hc);
    if (!node->key)
        return FAIL_AT(scope, node, "each material needs a name, as in steel: {bh: M270-35A}");
    if (material->bh ? !isnan(material->mu_r) : isnan(material->mu_r))
        return FAIL_AT(scope, node,
                       material->bh ? "give bh or mu_r, not both"
                                    : "needs bh (a B-H table) or mu_r");
    if (!isnan(material->br) && !isnan(material->hc))
        return FAIL_AT(scope, node, "give br or hc, not both");
    if (is_magnet && material->bh && material->fill != 1)
        return FAIL_AT(scope, node, "a magnet with a B-H table cannot have a fill");
    if (!material->bh && (material->columns.count || material->units.count))
        return FAIL_AT(scope, node, "columns and units describe a bh table, and there is none");
    if (material->bh)
        TRY(read_table(scope, source, material->bh, STEELS, &material->bh_file,
                       &material->bundled));
    const LossSpec *loss = &material->loss;
    if (loss->table && !isnan(fmax(loss->hysteresis, fmax(loss->eddy, loss->excess))))
        return FAIL_AT(scope, loss->node, "give a table or coefficients, not both");
    const char *bundled;
    if (material->loss.table)
        TRY(read_table(scope, source, material->loss.table, LOSSES, &material->loss.table_file,
                       &bundled));
    return STATUS_OK;
}

Status case_resolve_material(Scope *scope, MaterialSpec *material) {
    return resolve_material(scope, (FileSource){0}, material);
}

Status case_resolve_materials(Scope *scope, FileSource source, Case *spec) {
    MaterialSpec *materials = spec->materials.values;
    for (int i = 0; i < spec->materials.count; i++)
        TRY(resolve_material(scope, source, &materials[i]));
    return STATUS_OK;
}

/* Gives a bundled steel the entry that the user was spared. */
static Status add_bundled(Scope *scope, FileSource source, const char *name, Case *spec) {
    Node *entry;
    const char *yaml;
    TRY(text_format(scope, &yaml, "{bh: %s}", name));
    TRY(node_parse(scope, spec->node->source, yaml, &entry));
    entry->key = name;
    entry->first->folder = spec->node->folder;
    MaterialSpec *materials = spec->materials.values;
    RESIZE(scope, materials, spec->materials.count + 1);
    spec->materials.values = materials;
    MaterialSpec *material = &materials[spec->materials.count++];
    *material = (MaterialSpec){0};
    TRY(schema_read(scope, entry, MATERIAL_KEYS, material));
    return resolve_material(scope, source, material);
}

static Status find_material(Scope *scope, FileSource source, Case *spec, RegionSpec *region) {
    const MaterialSpec *materials = spec->materials.values;
    Nearest nearest = {.word = region->material};
    for (int i = 0; i < spec->materials.count; i++) {
        region->material_index = i;
        if (strcmp(materials[i].node->key, region->material) == 0)
            return STATUS_OK;
        nearest_offer(&nearest, materials[i].node->key);
    }
    region->material_index = -1;
    if (strcasecmp(region->material, "air") == 0)
        return STATUS_OK;
    const char *bundled;
    nearest_offer(&nearest, "air");
    TRY(find_bundled(scope, STEELS, &nearest, &bundled, NULL));
    if (!bundled)
        return FAIL_AT(scope, node_find(region->node, "material"),
                       "'%s' is not in materials, and is not air or a bundled steel%s",
                       region->material, nearest.hint);
    if (strcmp(bundled, region->material) != 0) {
        region->material = bundled;
        return find_material(scope, source, spec, region);
    }
    region->material_index = spec->materials.count;
    return add_bundled(scope, source, bundled, spec);
}

static Status resolve_region(Scope *scope, FileSource source, Case *spec, RegionSpec *region) {
    const Node *node = region->node;
    if (!node->key)
        return FAIL_AT(scope, node, "each region needs a name, as in shaft: {material: air}");
    TRY(find_material(scope, source, spec, region));
    const MaterialSpec *material = case_material(spec, region);
    const bool is_magnet = material && (!isnan(material->br) || !isnan(material->hc));
    if (is_magnet && !region->magnetisation)
        return FAIL_AT(scope, node,
                       "a magnet needs magnetisation: radial_out, radial_in or an angle");
    if (!is_magnet && region->magnetisation)
        return FAIL_AT(scope, node, "has a magnetisation, but material '%s' has no br",
                       region->material);
    if (is_magnet &&
        !magnetisation_parse(region->magnetisation, &region->direction, &region->twist))
        return FAIL_AT(scope, node_find(node, "magnetisation"),
                       "must be radial_out, radial_in, an angle, or linear in theta, not '%s'",
                       region->magnetisation);
    if (region->phase ? isnan(region->turns) : !isnan(region->turns))
        return FAIL_AT(scope, node, "a coil needs both phase and turns");
    if (region->phase && !*region->phase)
        return FAIL_AT(scope, node, "the phase's name is empty");
    if (region->screen && (region->phase || is_magnet || !isnan(region->current_density)))
        return FAIL_AT(scope, node, "a screen cannot also be a coil or a magnet");
    return STATUS_OK;
}

/* The winding's surfaces are air unless they have an entry. */
static Status add_winding_region(Scope *scope, const char *name, Case *spec) {
    Node *place = node_find(spec->winding.node, "regions"), *entry;
    NEW(scope, entry, 1);
    *entry = (Node){.kind = NODE_MAP,
                    .key = name,
                    .source = place->source,
                    .line = place->line,
                    .parent = place};
    RegionSpec *regions = spec->regions.values;
    RESIZE(scope, regions, spec->regions.count + 1);
    spec->regions.values = regions;
    regions[spec->regions.count++] = (RegionSpec){.node = entry,
                                                  .material = "air",
                                                  .material_index = -1,
                                                  .turns = NAN,
                                                  .current_density = NAN};
    return STATUS_OK;
}

Status case_resolve_regions(Scope *scope, FileSource source, Case *spec) {
    RegionSpec *regions = spec->regions.values;
    for (int i = 0; i < spec->regions.count; i++)
        TRY(resolve_region(scope, source, spec, &regions[i]));
    for (int i = 0; i < spec->winding.regions.count; i++)
        if (!node_find(node_find(spec->node, "regions"), spec->winding.regions.values[i]))
            TRY(add_winding_region(scope, spec->winding.regions.values[i], spec));
    return STATUS_OK;
}
