#include "solver/material.h"

Status material_create(Scope *scope, const MaterialSpec *spec, Material *material) {
    *material = (Material){.is_linear = !spec || !spec->bh, .reluctivity = 1 / MU0};
    if (!spec)
        return STATUS_OK;
    if (material->is_linear) {
        const double remanence = !isnan(spec->br)   ? spec->br
                                 : !isnan(spec->hc) ? MU0 * spec->mu_r * spec->hc
                                                    : 0;
        material->reluctivity /= spec->fill * spec->mu_r + 1 - spec->fill;
        material->coercivity = spec->fill * remanence * material->reluctivity;
        return STATUS_OK;
    }
    BhPoints points;
    TRY(bh_table_read(scope, spec, &points));
    TRY(bh_curve_create(scope, &points, spec->fill, &material->curve));
    if (!isnan(spec->br))
        material->coercivity = bh_curve_evaluate(&material->curve, spec->br).h;
    if (!isnan(spec->hc))
        material->coercivity = spec->hc;
    return STATUS_OK;
}
