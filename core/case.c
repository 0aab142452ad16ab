#include "core/case.h"

#include "core/case_keys.h"
#include "core/case_parts.h"
#include "core/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

Status case_read_file(Scope *scope, FileSource source, const Node *path, size_t limit,
                      InputFile *file) {
    if (path->kind != NODE_SCALAR)
        return FAIL_AT(scope, path, "needs a file name");
    if (source.files) {
        for (int i = 0; i < source.count; i++) {
            *file = source.files[i];
            if (strcmp(file->path, path->text) == 0)
                return STATUS_OK;
        }
        return FAIL_AT(scope, path, "the result does not hold %s", path->text);
    }
    const char *joined;
    TRY(path_join(scope, path->folder, path->text, &joined));
    const Status status = file_read(scope, joined, limit, file);
    return status == STATUS_INPUT ? FAIL_AT(scope, path, "%s", scope_message(scope)) : status;
}

static Status need_map(Scope *scope, const Node *node, const char *example) {
    if (node && node->kind != NODE_MAP)
        return FAIL_AT(scope, node, "needs names and values, as in %s", example);
    return STATUS_OK;
}

static Status resolve_geometry(Scope *scope, FileSource source, Case *spec) {
    static const double metres[] = {1, 0.01, 0.001, 0.0254};
    spec->metres = metres[spec->unit];
    spec->unit_name = node_find(spec->node, "unit")->text;
    spec->depth *= spec->metres;
    TRY(case_read_file(scope, source, spec->geometry, LIMIT_MESH_BYTES, &spec->geometry_file));
    TRY(need_map(scope, spec->parameters, "{gap: 0.4}"));
    if (text_ends_with(spec->geometry->text, ".geo"))
        return STATUS_OK;
    if (!text_ends_with(spec->geometry->text, ".msh"))
        return FAIL_AT(scope, spec->geometry, "must be a .geo or .msh file");
    if (spec->parameters && spec->parameters->first)
        return FAIL_AT(scope, spec->parameters->first,
                       "has no effect on a .msh; remove it, or give the .geo as the geometry");
    if (spec->mesh.scale != 1)
        return FAIL_AT(scope, node_find(spec->mesh.node, "scale"),
                       "has no effect on a .msh; remove it, or refine with --accuracy");
    return STATUS_OK;
}

static Status resolve_accuracy(Scope *scope, MeshSpec *mesh) {
    mesh->target = NAN;
    if (!mesh->accuracy)
        return STATUS_OK;
    char *unit;
    const double number = strtod(mesh->accuracy, &unit);
    unit += strspn(unit, " ");
    mesh->target = *unit ? number / 100 : number;
    mesh->estimate = true;
    /* A bare 0.1 is far more likely a slip for 0.1% than a wish for 10%. */
    if (!(mesh->target > 0) || (*unit ? strcmp(unit, "%") != 0 || number > 50 : number >= 0.05))
        return FAIL_AT(scope, node_find(mesh->node, "accuracy"),
                       "needs a percentage such as 0.3%%, or a fraction under 0.05, not '%s'",
                       mesh->accuracy);
    return STATUS_OK;
}

static Status resolve_boundaries(Scope *scope, Case *spec) {
    TRY(need_map(scope, spec->boundaries, "{outer: zero}"));
    if (!spec->boundaries)
        return STATUS_OK;
    NEW(scope, spec->conditions, spec->boundaries->child_count);
    Node *entry;
    FOR_EACH_CHILD (entry, spec->boundaries) {
        BoundarySpec *condition = &spec->conditions[spec->condition_count++];
        const char *word = entry->kind == NODE_SCALAR ? entry->text : "";
        *condition = (BoundarySpec){.node = entry, .natural = strcasecmp(word, "natural") == 0};
        if (entry->kind == NODE_MAP)
            TRY(schema_read(scope, entry, BOUNDARY_KEYS, condition));
        else if (!condition->natural && strcasecmp(word, "zero") != 0)
            return FAIL_AT(scope, entry, "must be zero, natural or {potential: ...}, not '%s'",
                           word);
    }
    return STATUS_OK;
}

static Status resolve_symmetry(Scope *scope, Case *spec) {
    SectorSpec *sector = &spec->sector;
    if (sector->count <= 1) {
        sector->count = sector->sign = 1;
    } else if (abs(sector->sign) != 1) {
        return FAIL_AT(scope, sector->node, "needs sign: 1 (periodic) or -1 (antiperiodic)");
    } else if (sector->sign < 0 && sector->count % 2 != 0) {
        return FAIL_AT(scope, sector->node,
                       "an antiperiodic field needs an even count of sectors, not %d",
                       sector->count);
    }
    const PeriodicSpec *pairs = spec->periodic.values;
    for (int i = 0; i < spec->periodic.count; i++)
        if (pairs[i].curves.count != 2 || abs(pairs[i].sign) != 1)
            return FAIL_AT(scope, pairs[i].node, "needs two curves, and a sign of 1 or -1");
    if (spec->band.node && (spec->band.stator.count == 0 || spec->band.rotor.count == 0))
        return FAIL_AT(scope, spec->band.node, "needs a stator curve and a rotor curve");
    return STATUS_OK;
}

static Status resolve_outputs(Scope *scope, Case *spec) {
    for (int i = 0; i < spec->outputs.count; i++) {
        if (strcasecmp(spec->outputs.values[i], "inductance") != 0)
            return FAIL_AT(scope, node_find(spec->node, "outputs"),
                           "unknown output '%s'; there is only inductance",
                           spec->outputs.values[i]);
        spec->wants_inductance = true;
    }
    return STATUS_OK;
}

Status case_restore(Scope *scope, Node *root, const InputFile *files, int file_count, Case *spec) {
    const FileSource source = {files, file_count};
    *spec = (Case){0};
    if (root->kind != NODE_MAP)
        return FAIL_AT(scope, root, "not a case file, which has keys such as geometry and regions");
    TRY(schema_read(scope, root, CASE_KEYS, spec));
    TRY(resolve_geometry(scope, source, spec));
    TRY(resolve_accuracy(scope, &spec->mesh));
    TRY(case_resolve_materials(scope, source, spec));
    TRY(case_resolve_regions(scope, source, spec));
    TRY(case_winding_check(scope, &spec->winding));
    TRY(resolve_boundaries(scope, spec));
    TRY(resolve_symmetry(scope, spec));
    TRY(case_resolve_excitation(scope, source, spec));
    TRY(case_resolve_sweep(scope, spec));
    return resolve_outputs(scope, spec);
}

Status case_resolve(Scope *scope, Node *root, Case *spec) {
    return case_restore(scope, root, NULL, 0, spec);
}
