#include "analysis/machine.h"

#include "core/case_archive.h"
#include "postproc/airgap.h"
#include "solver/d_axis.h"
#include "solver/plausibility.h"
#include "solver/rotor_poles.h"

static RegionKind kind_of(const Case *spec, const RegionSpec *region) {
    const MaterialSpec *material = case_material(spec, region);
    if (region->screen)
        return REGION_SCREEN;
    if (region->magnetisation)
        return REGION_MAGNET;
    if (material && material->mu_r != 1)
        return REGION_IRON;
    return fabs(region->current_density) > 0 ? REGION_COIL : REGION_AIR;
}

static Status describe_regions(Scope *scope, const Machine *machine, ResultMesh *stored) {
    const RegionSpec *regions = machine->spec.regions.values;
    stored->region_count = machine->spec.regions.count;
    NEW(scope, stored->region_name, stored->region_count);
    NEW(scope, stored->region_material, stored->region_count);
    NEW(scope, stored->region_kind, stored->region_count);
    for (int r = 0; r < stored->region_count; r++) {
        stored->region_name[r] = regions[r].node->key;
        stored->region_material[r] = regions[r].material_index < 0 ? "air" : regions[r].material;
        stored->region_kind[r] = (int)kind_of(&machine->spec, &regions[r]);
    }
    for (int s = 0; s < machine->coils.side_count; s++)
        for (int i = 0; i < machine->coils.sides[s].triangle_count; i++) {
            int *kind =
                &stored->region_kind[machine->model.region[machine->coils.sides[s].triangles[i]]];
            *kind = *kind == REGION_AIR ? REGION_COIL : *kind;
        }
    return STATUS_OK;
}

static Status describe_mesh(Scope *scope, const Machine *machine, ResultMesh *stored) {
    const Mesh *mesh = &machine->model.mesh;
    const int nodes = mesh_nodes_per_triangle(mesh);
    *stored = (ResultMesh){.node_count = mesh_node_count(mesh),
                           .triangle_count = mesh->triangle_count,
                           .nodes_per_triangle = nodes,
                           .nodes = (double *)mesh->nodes,
                           .region = machine->model.region};
    NEW(scope, stored->triangles, nodes * mesh->triangle_count);
    NEW(scope, stored->rotor, mesh->triangle_count);
    for (int t = 0; t < mesh->triangle_count; t++) {
        stored->rotor[t] = machine->model.turns[t];
        for (int k = 0; k < nodes; k++)
            stored->triangles[t * nodes + k] = mesh->triangles[t][k];
    }
    return describe_regions(scope, machine, stored);
}

static Status lay_out(Scope *scope, Machine *machine) {
    Case *spec = &machine->spec;
    CaseArchive archive;
    TRY(case_archive(scope, spec, machine->model.included.files, machine->model.included.count,
                     &archive));
    machine->layout =
        (ResultLayout){.position_count = spec->sweep.count,
                       .field_count = spec->sweep.count,
                       .phase_count = machine->coils.phase_count,
                       .phases = machine->coils.phases,
                       .has_inductance = spec->wants_inductance,
                       .is_cycle = spec->sweep.cycle != CYCLE_NONE,
                       .depth = spec->depth,
                       .sector_count = spec->sector.count,
                       .sector_sign = spec->sector.sign,
                       .stator_poles = spec->machine.stator_poles,
                       .rotor_poles = spec->machine.rotor_poles,
                       .cycles = isnan(spec->excitation.cycles) ? 0 : spec->excitation.cycles,
                       .rotor_offset = spec->band.offset,
                       .unknown_count = machine->problem.unknowns.free_count,
                       .case_yaml = archive.yaml,
                       .files = archive.files,
                       .file_count = archive.file_count};
    if (model_has_band(&machine->model))
        airgap_lay_out(&machine->model, &machine->layout);
    return describe_mesh(scope, machine, &machine->layout.mesh);
}

Status machine_warn(Scope *scope, const Machine *machine) {
    warn_of_sequence(scope, &machine->model, &machine->coils, &machine->excitation);
    warn_of_salient_poles(scope, &machine->spec, &machine->model);
    return warn_of_sector_sign(scope, &machine->spec, &machine->model);
}

Status machine_load_on(Scope *scope, const Node *tree, const Drawing *drawing,
                       IncludedFiles included, Machine **loaded) {
    Node *resolved;
    NEW(scope, *loaded, 1);
    Machine *machine = *loaded;
    const Case *spec = &machine->spec;
    TRY(node_copy(scope, tree, &resolved));
    TRY(case_resolve(scope, resolved, &machine->spec));
    TRY(drawing ? model_from_drawing(scope, spec, drawing, &machine->model)
                : model_load(scope, spec, &machine->model));
    if (drawing)
        machine->model.included = included;
    TRY(coils_create(scope, spec, &machine->model.mesh, &machine->coils));
    TRY(excitation_create(scope, spec, &machine->coils, &machine->excitation));
    TRY(problem_create(scope, spec, &machine->model, &machine->coils, &machine->problem));
    if (!drawing)
        TRY(machine_warn(scope, machine));
    if (spec->excitation.type == EXCITATION_DQ)
        TRY(d_axis_find(scope, &machine->problem, &machine->coils, &machine->excitation));
    TRY(check_current_returns(scope, spec, &machine->model, &machine->coils, &machine->excitation));
    return lay_out(scope, machine);
}

Status machine_load(Scope *scope, const Node *tree, Machine **machine) {
    return machine_load_on(scope, tree, NULL, (IncludedFiles){0}, machine);
}

Status machine_dq_frame(Scope *scope, const Machine *machine, Excitation *frame) {
    const Case *spec = &machine->spec;
    *frame = machine->excitation;
    if (spec->excitation.type == EXCITATION_DQ)
        return STATUS_OK;
    if (spec->excitation.type != EXCITATION_SINE)
        return FAIL_AT(scope, spec->excitation.node ? spec->excitation.node : spec->node,
                       "d and q axes need an excitation of type dq or sine, to give the phases and "
                       "their cycles");
    TRY(excitation_create(scope, spec, &machine->coils, frame));
    return d_axis_find(scope, &machine->problem, &machine->coils, frame);
}
