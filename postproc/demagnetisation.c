/* The field in each magnet along its magnetisation, at its lowest over place and time. */
#include "postproc/losses.h"

#include "core/constants.h"
#include "postproc/table_filling.h"
#include "solver/material.h"

#include <math.h>

typedef struct {
    double area, least_h, least_b;
    double *sum_h; /* ∫ H over the region, at each sample */
} Exposure;

static double field_along(const Material *material, HistoryValue b, double along) {
    const double size = hypot(b.radial, b.tangential);
    const double reluctivity = material->is_linear || size == 0
                                   ? material->reluctivity
                                   : bh_curve_evaluate(&material->curve, size).h / size;
    return reluctivity * along - material->coercivity;
}

static void add_triangle(History *history, int t, const RegionSpec *region,
                         const Material *material, Exposure *exposure) {
    const Triangle triangle = result_mesh_triangle(&history->result->layout.mesh, t);
    const Point centre = triangle_evaluate(&triangle, 1.0 / 3, 1.0 / 3).at;
    const double from_radial =
                     region->direction * DEGREE + (region->twist - 1) * atan2(centre.y, centre.x),
                 area = triangle_area(&triangle);
    history_follow(history, t, 1.0 / 3, 1.0 / 3);
    exposure->area += area;
    for (int i = 0; i < history->count; i++) {
        const HistoryValue b = history->values[i];
        const double along = b.radial * cos(from_radial) + b.tangential * sin(from_radial),
                     h = field_along(material, b, along);
        exposure->least_b = fmin(exposure->least_b, along);
        exposure->least_h = fmin(exposure->least_h, h);
        exposure->sum_h[i] += area * h;
    }
}

static Status add_region(LossInput *input, int r, History *history, Sheet *sheet) {
    const ResultMesh *mesh = &input->result->layout.mesh;
    const RegionSpec *region = (const RegionSpec *)input->spec.regions.values + r;
    Exposure exposure = {.least_h = INFINITY, .least_b = INFINITY};
    Material material;
    double least_sum = INFINITY;
    TRY(material_create(input->scope, case_material(&input->spec, region), &material));
    NEW(input->scope, exposure.sum_h, history->count);
    for (int t = 0; t < mesh->triangle_count; t++)
        if (mesh->region[t] == r && mesh->rotor[t] == (int)history->body)
            add_triangle(history, t, region, &material, &exposure);
    for (int i = 0; i < history->count; i++)
        least_sum = fmin(least_sum, exposure.sum_h[i]);
    if (exposure.area > 0) {
        sheet_text(sheet, mesh->region_name[r]);
        TABLE_CELLS(sheet, -exposure.least_h, exposure.least_b, -least_sum / exposure.area);
    }
    return STATUS_OK;
}

Status demagnetisation_add(LossInput *input, Document *document) {
    const RegionSpec *regions = input->spec.regions.values;
    Sheet *sheet;
    double worst = -INFINITY;
    TRY(document_table(
        document, "magnets",
        "The worst demagnetising field: at any triangle's centre, and as the region's mean",
        "region, worst_h (A/m), least_b (T), worst_mean_h (A/m)", &sheet));
    for (int i = 0; i < 2 * input->spec.regions.count; i++)
        if (regions[i / 2].magnetisation)
            TRY(add_region(input, i / 2, &input->bodies[i % 2], sheet));
    for (int row = 0; row < sheet_row_count(sheet); row++)
        worst = fmax(worst, sheet_value(sheet, row, "worst_h"));
    document_fact(document, "demagnetising_field", "A/m", worst);
    return STATUS_OK;
}
