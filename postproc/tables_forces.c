/* The tables waves, density, teeth and pull. */
#include "postproc/tables_private.h"

#include "core/constants.h"

#include <math.h>

Status tables_of_waves(const ForceSpectrum *spectrum, int most, Sheet *sheet) {
    double *scores, radial = 1e-9, tangential = 1e-9;
    bool *is_chosen;
    int *rising;
    TRY(table_check_size(sheet->scope, most ? most : spectrum->count, 7));
    NEW(sheet->scope, scores, spectrum->count);
    for (int i = 0; i < spectrum->count; i++) {
        radial = fmax(radial, fabs(spectrum->waves[i].radial));
        tangential = fmax(tangential, fabs(spectrum->waves[i].tangential));
    }
    for (int i = 0; i < spectrum->count; i++)
        scores[i] = i == 0 ? 2 /* the mean */
                           : fmax(spectrum->waves[i].radial / radial,
                                  spectrum->waves[i].tangential / tangential);
    TRY(table_choose(sheet->scope, scores, spectrum->count, most, &is_chosen));
    TRY(period_sort(sheet->scope, scores, spectrum->count, &rising));
    sheet_column(sheet, "temporal_order", NULL);
    sheet_column(sheet, "circumferential_order", NULL);
    sheet_column(sheet, "radial", "Pa");
    sheet_column(sheet, "radial_phase", "deg");
    sheet_column(sheet, "tangential", "Pa");
    sheet_column(sheet, "tangential_phase", "deg");
    sheet_column(sheet, "allowed", NULL);
    for (int row = 0; row < spectrum->count; row++) {
        const int i = most ? rising[spectrum->count - 1 - row] : row;
        const ForceWave *wave = &spectrum->waves[i];
        if (is_chosen[i])
            TABLE_CELLS(sheet, wave->temporal, wave->circumferential, wave->radial,
                        wave->radial_phase, wave->tangential, wave->tangential_phase,
                        spectrum->pattern.is_known ? (double)wave->is_allowed : NAN);
    }
    return STATUS_OK;
}

Status table_waves(Scope *scope, const Result *result, const TableOptions *options, Sheet *sheet) {
    ForceSpectrum spectrum;
    TRY(force_spectrum_find(scope, result, options->frame, options->orders, &spectrum));
    return tables_of_waves(&spectrum, 0, sheet);
}

Status table_density(Scope *scope, const Result *result, const TableOptions *options,
                     Sheet *sheet) {
    const int samples = result->layout.sample_count;
    ForceDensity density;
    TRY(force_density_create(scope, result, options->frame, &density));
    TRY(table_check_size(scope, (double)result->layout.position_count * samples, 4));
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, options->frame == FRAME_ROTOR ? "rotor_theta" : "theta", "deg");
    sheet_column(sheet, "radial", "Pa");
    sheet_column(sheet, "tangential", "Pa");
    for (int i = 0; i < result->layout.position_count; i++) {
        force_density_load(&density, i);
        for (int s = 0; s < samples; s++)
            TABLE_CELLS(sheet, result->angle[i], 360.0 * s / samples, density.radial[s],
                        density.tangential[s]);
    }
    return STATUS_OK;
}

Status table_teeth(Scope *scope, const Result *result, const TableOptions *options, Sheet *sheet) {
    Teeth teeth;
    TRY(forces_on_teeth(scope, result, options->frame, options->teeth, options->first_tooth,
                        &teeth));
    TRY(table_check_size(scope, (double)result->layout.position_count * teeth.count, 6));
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, "tooth", NULL);
    sheet_column(sheet, "centre", "deg");
    sheet_column(sheet, "radial", "N");
    sheet_column(sheet, "tangential", "N");
    sheet_column(sheet, "moment", "N m");
    for (int i = 0; i < result->layout.position_count; i++)
        for (int k = 0; k < teeth.count; k++) {
            const ToothForce *force = &teeth.forces[i * teeth.count + k];
            TABLE_CELLS(sheet, result->angle[i], k, teeth.first + 360.0 * k / teeth.count,
                        force->radial, force->tangential, force->torque);
        }
    return STATUS_OK;
}

Status table_pull(Scope *scope, const Result *result, const TableOptions *options, Sheet *sheet) {
    TRY(gap_require(scope, result));
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, "force_x", "N");
    sheet_column(sheet, "force_y", "N");
    sheet_column(sheet, "force", "N");
    sheet_column(sheet, "direction", "deg");
    for (int i = 0; i < result->layout.position_count; i++) {
        const double complex pull = forces_net_pull(result, options->frame, i);
        TABLE_CELLS(sheet, result->angle[i], creal(pull), cimag(pull), cabs(pull),
                    pull == 0 ? 0 : carg(pull) / DEGREE);
    }
    return STATUS_OK;
}
