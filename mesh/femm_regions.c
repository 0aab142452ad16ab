/* Materials, circuits, and the regions that the labels make of them. */
#include "core/constants.h"
#include "core/magnetisation.h"
#include "mesh/femm_stages.h"

#include <math.h>
#include <string.h>

enum { IN_PLANE, ON_EDGE_X, ON_EDGE_Y };
#define MEGA 1e6
#define LARGEST_PERMEABILITY 1e9

static bool is_wire(const FemmMaterial *material) {
    return material->lamination > ON_EDGE_Y;
}

/* The relative permeability, with the fill, or 0 for a curve. FEMM takes a curve of one point as a
 * straight line, and wire as non-magnetic. */
static double permeability(const FemmMaterial *material) {
    double mu_r = material->lamination == ON_EDGE_Y ? material->mu_y : material->mu_x;
    int positive_points = 0;
    for (int i = 0; i < material->point_count; i++) {
        if (material->points[i][1] > 0) {
            mu_r = material->points[i][0] / (MU0 * material->points[i][1]);
            positive_points++;
        }
    }
    if (is_wire(material) || mu_r == 1)
        return 1;
    if (positive_points > 1)
        return 0;
    return mu_r > 0 ? material->fill * mu_r + 1 - material->fill : NAN;
}

static Status check_material(Scope *scope, const FemmModel *model, const FemmMaterial *material) {
    const double mu_r = permeability(material);
    const char *fault = NULL;
    if (is_wire(material))
        return STATUS_OK;
    if (material->lamination == IN_PLANE && material->point_count == 0 &&
        fabs(material->mu_x - material->mu_y) > 1e-6 * fabs(material->mu_x))
        fault = "is anisotropic (Mu_x differs from Mu_y), which is not supported";
    else if (mu_r != 1 && !(material->fill > 0 && material->fill <= 1))
        fault = "needs a lamination fill above 0 and at most 1";
    else if (mu_r != 1 && material->lamination != IN_PLANE && material->fill != 1)
        fault =
            "is laminated on edge (parallel to x or y), and so anisotropic, which is not supported";
    else if (!(mu_r <= LARGEST_PERMEABILITY))
        fault = "needs a relative permeability above 0 and at most 1e9";
    return fault ? FEMM_FAIL(scope, model, material->entry.line, "material '%s' %s",
                             material->entry.name, fault)
                 : STATUS_OK;
}

static Status check_label(Scope *scope, const FemmDrawing *drawing, const FemmLabel *label) {
    const FemmModel *model = drawing->model;
    if (label->material < 0)
        return FEMM_FAIL(scope, model, label->line, "the label at (%g, %g) has no material",
                         creal(label->at), cimag(label->at));
    const FemmMaterial *material = &model->materials[label->material];
    double direction, twist = 0;
    if (material->coercivity != 0 && *label->expression &&
        !magnetisation_parse(label->expression, &direction, &twist))
        return FEMM_FAIL(scope, model, label->line,
                         "the magnetisation direction '%.80s' is not supported: it must be linear "
                         "in theta, such as theta+180",
                         label->expression);
    if (twist != 0 && drawing->shift != 0)
        return FEMM_FAIL(scope, model, label->line,
                         "the magnetisation direction '%.80s' is not supported with a sliding band "
                         "that is not centred on the origin",
                         label->expression);
    return check_material(scope, model, material);
}

/* Labels share a region when nothing in the case would tell them apart. */
static bool share_a_region(const FemmModel *model, const FemmLabel *a, const FemmLabel *b) {
    if (a->material != b->material || a->circuit >= 0 || b->circuit >= 0)
        return false;
    return model->materials[a->material].coercivity == 0 ||
           (a->direction == b->direction && strcmp(a->expression, b->expression) == 0);
}

/* A circuit keeps its name, by which the user sets its current, unless another has it too. */
static Status name_phase(Scope *scope, FemmDrawing *drawing, int circuit) {
    const FemmModel *model = drawing->model;
    const char *wish =
        *model->circuits[circuit].entry.name ? model->circuits[circuit].entry.name : "circuit";
    const char *name = wish;
    for (int i = 0, copy = 1; i < model->circuit_count; i++) {
        if (drawing->phases[i] && strcmp(drawing->phases[i], name) == 0) {
            TRY(text_format(scope, &name, "%s_%d", wish, ++copy));
            i = -1;
        }
    }
    if (name != wish)
        scope_note(scope, "%s:%d: two circuits are named '%s'; this one becomes '%s'", model->path,
                   model->circuits[circuit].entry.line, wish, name);
    drawing->phases[circuit] = name;
    return STATUS_OK;
}

typedef struct {
    NameList materials, regions;
} Taken;

static Status add_region(Scope *scope, FemmDrawing *drawing, int index, Taken *taken) {
    const FemmModel *model = drawing->model;
    const FemmLabel *label = &model->labels[index];
    TRY(check_label(scope, drawing, label));
    for (int i = 0; i < drawing->region_count; i++) {
        drawing->label_regions[index] = i;
        if (share_a_region(model, label, &model->labels[drawing->regions[i].label]))
            return STATUS_OK;
    }
    const FemmMaterial *source = &model->materials[label->material];
    DrawnMaterial *material = &drawing->materials[label->material];
    material->mu_r = permeability(source);
    if (!material->name && (material->mu_r != 1 || source->coercivity != 0))
        TRY(femm_unique_name(scope, &taken->materials, source->entry.name, &material->name));
    if (label->circuit >= 0 && !drawing->phases[label->circuit])
        TRY(name_phase(scope, drawing, label->circuit));
    drawing->label_regions[index] = drawing->region_count;
    DrawnRegion *region = &drawing->regions[drawing->region_count++];
    *region = (DrawnRegion){.label = index, .current_density = MEGA * source->current_density};
    return femm_unique_name(
        scope, &taken->regions,
        label->circuit >= 0 ? drawing->phases[label->circuit] : source->entry.name, &region->name);
}

/* A wound region, unlike a solid one, does not draw current by its conductivity. */
static double conductance(const FemmModel *model, const DrawnRegion *region) {
    const FemmLabel *label = &model->labels[region->label];
    const FemmMaterial *material = &model->materials[label->material];
    return is_wire(material) || fabs(label->turns) > 1
               ? 0
               : fmax(0, material->conductivity) * region->area;
}

/* A circuit sets the whole current of its regions, whatever density their materials have. In
 * series each carries it `turns` times; in parallel they share it by conductance, or else by area.
 */
static void share_current(FemmDrawing *drawing, int circuit) {
    const FemmModel *model = drawing->model;
    DrawnRegion *const end = drawing->regions + drawing->region_count;
    double area = 0, total_conductance = 0, own_current = 0;
    for (const DrawnRegion *region = drawing->regions; region < end; region++) {
        if (model->labels[region->label].circuit == circuit) {
            area += region->area;
            total_conductance += conductance(model, region);
            own_current += region->current_density * region->area;
        }
    }
    for (DrawnRegion *region = drawing->regions; region < end; region++) {
        if (model->labels[region->label].circuit != circuit)
            continue;
        if (model->circuits[circuit].in_series) {
            region->turns = model->labels[region->label].turns;
            region->current_density = 0;
        } else {
            region->turns = total_conductance > 0 ? conductance(model, region) / total_conductance
                                                  : region->area / area;
            region->current_density -= region->turns * own_current / region->area;
        }
    }
}

Status femm_find_regions(Scope *scope, FemmDrawing *drawing) {
    const FemmModel *model = drawing->model;
    double *areas;
    NEW(scope, areas, model->label_count);
    NEW(scope, drawing->materials, model->material_count);
    NEW(scope, drawing->phases, model->circuit_count);
    NEW(scope, drawing->regions, model->label_count);
    NEW(scope, drawing->label_regions, model->label_count);
    for (const DrawnLoop *loop = drawing->loops; loop < drawing->loops + drawing->loop_count;
         loop++) {
        const int label = loop->parent >= 0 ? drawing->loops[loop->parent].label : loop->label;
        if (label >= 0)
            areas[label] += loop->area * model->metres * model->metres;
    }
    Taken taken = {0};
    const char *reserved;
    TRY(femm_unique_name(scope, &taken.materials, "air", &reserved));
    for (int i = 0; i < model->label_count; i++) {
        drawing->label_regions[i] = -1;
        if (areas[i] < 0)
            return FEMM_FAIL(scope, model, model->labels[i].line, "%s",
                             "the edges round this label overlap, and bound no clear region");
        if (areas[i] > 0) {
            TRY(add_region(scope, drawing, i, &taken));
            drawing->regions[drawing->label_regions[i]].area += areas[i];
        }
    }
    for (int i = 0; i < model->circuit_count; i++)
        if (drawing->phases[i])
            share_current(drawing, i);
    return STATUS_OK;
}
