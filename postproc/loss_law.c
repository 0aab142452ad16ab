#include "postproc/loss_law.h"

#include "core/blas.h"
#include "core/constants.h"
#include "core/limits.h"
#include "core/resource.h"
#include "postproc/loss_table.h"

#include <lapacke.h>
#include <math.h>

/* Below this, three terms do not describe steel; and above that frequency its skin effect starts.
 */
static const double LEAST_TESLA = 0.5, USUAL_HERTZ = 400, HARMONIC_REACH = 2.5;

void loss_terms(double hertz, double tesla, double terms[LOSS_KINDS]) {
    const double rate = hertz * tesla;
    terms[LOSS_HYSTERESIS] = rate * tesla;
    terms[LOSS_EDDY] = rate * rate;
    terms[LOSS_EXCESS] = rate * sqrt(rate);
}

/* Keeps the points in range, widening it if it would hold one frequency only. */
static int select_points(LossTable *table, double hertz) {
    double lowest = INFINITY, second = INFINITY, strongest = 0;
    int count = 0;
    for (int i = 0; i < table->count; i++) {
        lowest = fmin(lowest, table->points[i].hertz);
        strongest = fmax(strongest, table->points[i].tesla);
    }
    for (int i = 0; i < table->count; i++)
        second = table->points[i].hertz > lowest ? fmin(second, table->points[i].hertz) : second;
    const double highest = fmax(fmax(USUAL_HERTZ, HARMONIC_REACH * hertz), second);
    for (int i = 0; i < table->count; i++)
        if (table->points[i].hertz <= highest &&
            table->points[i].tesla >= fmin(LEAST_TESLA, strongest / 2) - 1e-9)
            table->points[count++] = table->points[i];
    return count;
}

/* Least squares of the relative error, with only the terms whose bits are set. Gives the rms error,
 * or infinity if a coefficient comes out negative. */
static double fit_terms(const LossPoint *points, int count, int chosen, double *work,
                        double *coefficients) {
    double *right = work, *matrix = work + count, square = 0;
    int columns = 0;
    for (int kind = 0; kind < LOSS_KINDS; kind++) {
        for (int i = 0; i < count && chosen >> kind & 1; i++) {
            double terms[LOSS_KINDS];
            loss_terms(points[i].hertz, points[i].tesla, terms);
            matrix[columns * count + i] = terms[kind] / points[i].loss;
            right[i] = 1;
        }
        columns += chosen >> kind & 1;
    }
    if (LAPACKE_dgels(LAPACK_COL_MAJOR, 'N', count, columns, 1, matrix, count, right, count) != 0)
        return INFINITY;
    for (int i = columns; i < count; i++)
        square += right[i] * right[i];
    for (int kind = 0, column = 0; kind < LOSS_KINDS; kind++) {
        coefficients[kind] = chosen >> kind & 1 ? right[column++] : 0;
        square = coefficients[kind] < 0 ? INFINITY : square;
    }
    return sqrt(square / count);
}

Status loss_law_fit(Scope *scope, const InputFile *file, double hertz, LossLaw *law) {
    LossTable table;
    double *work, lowest = INFINITY;
    TRY(loss_table_read(scope, file, &table));
    const int count = select_points(&table, hertz);
    *law = (LossLaw){.is_known = true, .density = table.density, .error = INFINITY};
    for (int i = 0; i < count; i++) {
        law->fitted_hertz = fmax(law->fitted_hertz, table.points[i].hertz);
        lowest = fmin(lowest, table.points[i].hertz);
    }
    if (count <= LOSS_KINDS || lowest == law->fitted_hertz)
        return FAIL(scope, STATUS_INPUT,
                    "%s: a fit needs four points or more from %g T up, at two frequencies or more",
                    file->path, LEAST_TESLA);
    NEW(scope, work, (LOSS_KINDS + 1) * count);
    TRY(blas_prepare(scope, 0));
    for (int chosen = 1; chosen < 1 << LOSS_KINDS; chosen++) {
        double coefficients[LOSS_KINDS] = {0};
        const double error = fit_terms(table.points, count, chosen, work, coefficients);
        for (int kind = 0; kind < LOSS_KINDS && error < law->error; kind++)
            law->coefficients[kind] = coefficients[kind];
        law->error = fmin(law->error, error);
    }
    if (law->error > 0.15)
        scope_warn(scope,
                   "%s: the fitted loss is %.0f %% rms off the table; check its units and rows",
                   file->path, 100 * law->error);
    return STATUS_OK;
}

Status loss_law_of(Scope *scope, const MaterialSpec *material, double hertz, LossLaw *law) {
    const LossSpec *loss = &material->loss;
    InputFile table = loss->table_file;
    *law = (LossLaw){
        .is_known = !isnan(fmax(loss->hysteresis, fmax(loss->eddy, loss->excess))),
        .coefficients = {fmax(loss->hysteresis, 0), fmax(loss->eddy, 0), fmax(loss->excess, 0)},
        NAN,
        NAN,
        NAN};
    if (!law->is_known && !table.bytes && material->bundled) {
        const char *path;
        TRY(text_format(scope, &path, "geometries/materials/loss/%s.csv", material->bundled));
        TRY(resource_path(scope, path, &path));
        if (file_exists(path))
            TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &table));
    }
    if (table.bytes)
        TRY(loss_law_fit(scope, &table, hertz, law));
    law->density = isnan(material->density) ? law->density : material->density;
    return STATUS_OK;
}
