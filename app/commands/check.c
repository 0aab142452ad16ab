#include "analysis/regeneration.h"
#include "app/library/summary.h"
#include "app/model_arguments.h"

#include <string.h>

static Status list_regions(Scope *scope, const Machine *machine, Sheet *sheet) {
    static const char *const kinds[] = {"air", "iron", "magnet", "coil", "screen"};
    const ResultMesh *stored = &machine->layout.mesh;
    struct {
        int triangles, turning;
        double area;
    } * sums;
    NEW(scope, sums, stored->region_count);
    for (int t = 0; t < stored->triangle_count; t++) {
        const Triangle triangle = mesh_triangle(&machine->model.mesh, t);
        sums[stored->region[t]].triangles++;
        sums[stored->region[t]].turning += stored->rotor[t];
        sums[stored->region[t]].area += triangle_area(&triangle);
    }
    *sheet = (Sheet){.scope = scope, .name = "regions"};
    static const char *const columns[] = {"region", "kind", "material", "body", "triangles"};
    for (int i = 0; i < COUNT_OF(columns); i++)
        sheet_column(sheet, columns[i], NULL);
    sheet_column(sheet, "area", "m^2");
    for (int r = 0; r < stored->region_count; r++) {
        sheet_text(sheet, stored->region_name[r]);
        sheet_text(sheet, kinds[stored->region_kind[r]]);
        sheet_text(sheet, stored->region_material[r]);
        sheet_text(sheet, sums[r].triangles == 0                 ? "band"
                          : sums[r].turning == 0                 ? "stator"
                          : sums[r].turning == sums[r].triangles ? "rotor"
                                                                 : "both");
        sheet_number(sheet, sums[r].triangles);
        sheet_number(sheet, sums[r].area);
    }
    return STATUS_OK;
}

static Status list_phases(Scope *scope, const Machine *machine, Sheet *sheet) {
    const Coils *coils = &machine->coils;
    const Numbers angles = machine->spec.sweep.angles;
    double *currents, *peaks;
    NEW(scope, currents, coils->phase_count);
    NEW(scope, peaks, coils->phase_count);
    for (int i = 0; i < angles.count; i++) {
        excitation_currents(&machine->excitation, angles.values[i], currents);
        for (int k = 0; k < coils->phase_count; k++)
            peaks[k] = fmax(peaks[k], fabs(currents[k]));
    }
    *sheet = (Sheet){.scope = scope, .name = "phases"};
    sheet_column(sheet, "phase", NULL);
    sheet_column(sheet, "series_turns", NULL);
    sheet_column(sheet, "peak_current", "A");
    for (int k = 0; k < coils->phase_count; k++) {
        double conductors = 0;
        for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++)
            conductors += strcmp(side->phase, coils->phases[k]) == 0 ? fabs(side->turns) : 0;
        sheet_text(sheet, coils->phases[k]);
        sheet_number(sheet,
                     conductors * machine->spec.sector.count / (2 * machine->spec.machine.paths));
        sheet_number(sheet, peaks[k]);
    }
    return STATUS_OK;
}

static Status check(Scope *scope, const Arguments *arguments, Text *out) {
    Machine *machine;
    Sheet regions, phases;
    TRY(model_arguments_load(scope, arguments, &machine));
    RegenerationPlan plan;
    TRY(machine_plan(scope, machine, &plan));
    regeneration_announce(scope, &plan);
    TRY(list_regions(scope, machine, &regions));
    TRY(list_phases(scope, machine, &phases));
    if (arguments_has(arguments, "json")) {
        Json json = {.text = out};
        json_begin_object(&json, NULL);
        machine_write_json(machine, &json);
        json_number(&json, "solved", plan.solved_count);
        sheet_write_json(&regions, &json);
        sheet_write_json(&phases, &json);
        json_string(&json, "case", machine->layout.case_yaml);
        json_end_object(&json);
        return STATUS_OK;
    }
    const Numbers angles = machine->spec.sweep.angles;
    machine_write_text(machine, out);
    text_add(out, "sweep      %d position%s, from %g° to %g°", angles.count,
             angles.count == 1 ? "" : "s", angles.values[0], angles.values[angles.count - 1]);
    if (plan.solved_count < angles.count)
        text_add(out, "; %d to solve, and the rest regenerated", plan.solved_count);
    text_add(out, "\n\n");
    sheet_write_text(&regions, out);
    if (machine->coils.phase_count > 0) {
        text_add(out, "\n");
        sheet_write_text(&phases, out);
    }
    return STATUS_OK;
}

static const Option OPTIONS[] = {OPTION_SET, OPTION_JSON, {0}};

const Command COMMAND_CHECK = {
    .name = "check",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "read and mesh a model, and print what was understood; solve nothing",
    .options = OPTIONS,
    .run = check};
