/* Writes the case and its B-H tables. */
#include "core/constants.h"
#include "mesh/femm_stages.h"

#include <math.h>

static Status finish_file(Text *text, const char *name, InputFile *file) {
    *file = (InputFile){.path = name, .size = text->length};
    return text_finish(text, &file->bytes);
}

/* `fill` is below 1 only for a magnet: FEMM thins its curve but keeps its coercivity. */
static Status write_table(Scope *scope, const FemmMaterial *material, double fill, const char *name,
                          InputFile *file) {
    Text text = {.scope = scope};
    text_add(&text, "B (T),H (A/m)\n");
    for (int i = 0; i < material->point_count; i++) {
        const double b = material->points[i][0], h = material->points[i][1];
        text_add(&text, "%.15g,%.15g\n", fill * b + (1 - fill) * MU0 * h, h);
    }
    return finish_file(&text, name, file);
}

static Status add_material(Text *text, const FemmMaterial *source, const DrawnMaterial *material,
                           const char *stem, FemmFiles *converted) {
    const bool is_magnet = source->coercivity != 0;
    text_add(text, "  %s: {", material->name);
    if (material->mu_r > 0) {
        text_add(text, "mu_r: %.15g", material->mu_r);
    } else {
        const char *name;
        TRY(text_format(text->scope, &name, "%s_%s.csv", stem, material->name));
        TRY(write_table(text->scope, source, is_magnet ? source->fill : 1, name,
                        &converted->files[converted->count++]));
        text_add(text, "bh: ");
        text_add_quoted(text, name);
        if (!is_magnet && source->fill != 1)
            text_add(text, ", fill: %.15g", source->fill);
    }
    if (is_magnet)
        text_add(text, ", hc: %.15g", fabs(source->coercivity));
    text_add(text, "}\n");
    return STATUS_OK;
}

static void add_magnetisation(Text *text, const FemmLabel *label, bool reversed) {
    text_add(text, ", magnetisation: ");
    if (!*label->expression)
        text_add(text, "%.15g", label->direction + 180 * reversed);
    else /* it has been parsed, so it holds nothing that needs escaping */
        text_add(text, "\"%s%s\"", label->expression, reversed ? " + 180" : "");
}

static void add_region(Text *text, const FemmDrawing *drawing, const DrawnRegion *region) {
    const FemmLabel *label = &drawing->model->labels[region->label];
    const double coercivity = drawing->model->materials[label->material].coercivity;
    const char *material = drawing->materials[label->material].name;
    text_add(text, "  %s: {material: %s", region->name, material ? material : "air");
    if (coercivity != 0)
        add_magnetisation(text, label, coercivity < 0);
    if (label->circuit >= 0) {
        text_add(text, ", phase: ");
        text_add_quoted(text, drawing->phases[label->circuit]);
        text_add(text, ", turns: %.15g", region->turns);
    }
    if (region->current_density != 0)
        text_add(text, ", current_density: %.15g", region->current_density);
    text_add(text, "}\n");
}

/* Writes a section's heading before its first entry. */
static void open_section(Text *text, const char **heading) {
    text_add(text, "%s", *heading);
    *heading = "";
}

static void add_boundaries(Text *text, const FemmDrawing *drawing) {
    const char *heading = "boundaries:\n";
    for (const Condition *each = drawing->conditions;
         each < drawing->conditions + drawing->condition_count; each++) {
        if (each->setting) {
            open_section(text, &heading);
            text_add(text, "  %s: %s\n", each->name, each->setting);
        }
    }
    heading = "periodic:\n";
    for (int i = 0; i < drawing->edge_count; i++) {
        const DrawnEdge *edge = &drawing->edges[i];
        if (edge->partner <= i || edge->group < 0)
            continue;
        open_section(text, &heading);
        text_add(text, "  - {curves: [%s, %s], sign: %d}\n", drawing->conditions[edge->group].name,
                 drawing->conditions[drawing->edges[edge->partner].group].name,
                 drawing->model->boundaries[edge->boundary].type == FEMM_PERIODIC ? 1 : -1);
    }
}

/* A FEMM model states its unit, so an unlikely size is doubted but not refused. */
static void add_unit(Text *text, const FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    const double extent = drawing->extent * model->metres;
    text_add(text, "unit: %s\ndepth: %.15g\n", model->unit, model->depth);
    if (extent < 2e-3 || extent > 15) {
        scope_warn(text->scope, "%s: the model is %.3g m across; are its length units right?",
                   model->path, extent);
        text_add(text, "mesh: {check_size: false}\n");
    }
}

static void add_motion(Text *text, const FemmDrawing *drawing) {
    if (drawing->sector_count > 1)
        text_add(text, "sector: {count: %d, sign: %d}\n", drawing->sector_count,
                 drawing->sector_sign);
    if (drawing->band < 0)
        return;
    const FemmBoundary *band = &drawing->model->boundaries[drawing->band];
    text_add(text, "band: {rotor: %s, stator: %s, offset: %.15g}\n", drawing->conditions[0].name,
             drawing->conditions[1].name, band->inner_angle - band->outer_angle);
}

static void add_excitation(Text *text, const FemmDrawing *drawing) {
    const char *heading = "excitation:\n  type: dc\n  current:\n";
    for (int i = 0; i < drawing->model->circuit_count; i++) {
        if (drawing->phases[i]) {
            open_section(text, &heading);
            text_add(text, "    ");
            text_add_quoted(text, drawing->phases[i]);
            text_add(text, ": %.15g\n", drawing->model->circuits[i].current);
        }
    }
}

Status femm_write_case(Scope *scope, const FemmDrawing *drawing, const char *stem,
                       FemmFiles *converted) {
    const FemmModel *model = drawing->model;
    Text text = {.scope = scope};
    text_add(&text, "# Converted from a FEMM model.\ngeometry: ");
    text_add_quoted(&text, converted->files[1].path);
    text_add(&text, "\n");
    add_unit(&text, drawing);
    const char *heading = "materials:\n", *name;
    for (int i = 0; i < model->material_count; i++) {
        if (drawing->materials[i].name) {
            open_section(&text, &heading);
            TRY(add_material(&text, &model->materials[i], &drawing->materials[i], stem, converted));
        }
    }
    text_add(&text, "regions:\n");
    for (int i = 0; i < drawing->region_count; i++)
        add_region(&text, drawing, &drawing->regions[i]);
    add_boundaries(&text, drawing);
    add_motion(&text, drawing);
    add_excitation(&text, drawing);
    TRY(text_format(scope, &name, "%s.yaml", stem));
    return finish_file(&text, name, &converted->files[0]);
}
