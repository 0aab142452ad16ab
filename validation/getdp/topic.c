/* The bundled 6/4 machine, on its default mesh, against converged solutions from other programs. */
#include "validation/topic.h"

#include "validation/published.h"
#include "validation/solve.h"
#include "validation/wave.h"

#include <math.h>
#include <stdio.h>

/* Fractions of the peak over the angles. The references are good to 0.15 % and 0.01 % at worst. */
typedef struct {
    double torque, flux_linkage;
} Tolerances;

static const Tolerances SWEEP_TOLERANCES = {0.003, 0.001}, STATIC_TOLERANCES = {0.005, 0.005};
static const double FIELD_TOLERANCE = 0.005; /* of the first order */

/* The lines of a reference file that share a current, and our solution at their angles. */
typedef struct {
    const Published *table;
    int first, count;
    double current;
    Result result;
} Series;

static Status solve_series(Scope *scope, const Validation *validation, const Published *table,
                           int first, Series *series) {
    *series = (Series){table, first, .current = published_number(table, first, "current_A")};
    Text list = {.scope = scope};
    do {
        text_add(&list, "%s%s", series->count ? ", " : "",
                 published_text(table, first + series->count, "angle_deg"));
        series->count++;
    } while (published_number(table, first + series->count, "current_A") == series->current);

    const char *angles, *steel;
    TRY(text_finish(&list, &angles));
    TRY(validation_reference_steel(scope, &steel));
    return validation_solve(scope, validation, "geometries/srm_6_4.yaml", &series->result,
                            "materials.steel=%s\nexcitation={type: dc, current: {A: %g}}\n"
                            "sweep={angles: [%s]}",
                            steel, series->current, angles);
}

static double peak_of(const Series *series, const char *heading) {
    double peak = 0;
    for (int i = 0; i < series->count; i++)
        peak = fmax(peak, fabs(published_number(series->table, series->first + i, heading)));
    return peak;
}

/* Fills the row from the angle at which values[0], values[stride], ... are furthest off. */
static Row worst_angle(const Series *series, const char *heading, const double *values, int stride,
                       Row row) {
    for (int i = 0; i < series->count; i++) {
        const double reference = published_number(series->table, series->first + i, heading);
        const double error = fabs(values[i * stride] - reference);
        if (i == 0 || isnan(error) || error > fabs(row.computed - row.reference)) {
            row.reference = reference;
            row.computed = values[i * stride];
        }
    }
    return row;
}

static Status compare_series(Validation *validation, const Series *series, Tolerances tolerances) {
    const Result *result = &series->result;
    Row row = {"N m", .tolerance = tolerances.torque * peak_of(series, "torque_Nm")};
    TRY(validation_row(validation, worst_angle(series, "torque_Nm", result->torque, 1, row),
                       "%g A: torque, worst of %d angles", series->current, series->count));
    row = (Row){"Wb", .tolerance = tolerances.flux_linkage * peak_of(series, "flux_A_Wb")};
    const int phase_count = result->layout.phase_count;
    for (int k = 0; k < phase_count; k++) {
        char heading[32];
        snprintf(heading, sizeof heading, "flux_%s_Wb", result->layout.phases[k]);
        TRY(validation_row(validation,
                           worst_angle(series, heading, result->flux_linkage + k, phase_count, row),
                           "%g A: flux linkage of %s, worst of %d angles", series->current,
                           result->layout.phases[k], series->count));
    }
    return STATUS_OK;
}

static Status compare_file(Scope *scope, Validation *validation, const char *name,
                           Tolerances tolerances) {
    Published table;
    Series series;
    TRY(published_read(scope, name, &table));
    for (int first = 0; first < table.row_count; first += series.count) {
        TRY(solve_series(scope, validation, &table, first, &series));
        TRY(compare_series(validation, &series, tolerances));
    }
    return STATUS_OK;
}

static Status compare_static(Scope *scope, Validation *validation) {
    return compare_file(scope, validation, "reference/srm_6_4_static.csv", STATIC_TOLERANCES);
}

static Status compare_sweep(Scope *scope, Validation *validation) {
    return compare_file(scope, validation, "reference/srm_6_4_sweep20A.csv", SWEEP_TOLERANCES);
}

static Status compare_field(Scope *scope, Validation *validation) {
    Published table;
    Series series;
    TRY(published_read(scope, "reference/srm_6_4_br.csv", &table));
    TRY(solve_series(scope, validation, &table, 0, &series));
    const int samples = series.result.layout.sample_count;
    for (int i = 0; i < series.count; i++) {
        double *br;
        TRY(wave_amplitudes(scope, series.result.br + i * samples, samples, &br));
        for (int order = 1; order <= 7; order += 2) {
            char heading[32];
            snprintf(heading, sizeof heading, "Br%d_T", order);
            const Row row = {"T", published_number(&table, i, heading), br[order],
                             .tolerance = FIELD_TOLERANCE * published_number(&table, i, "Br1_T")};
            TRY(validation_row(validation, row, "%g A, %g deg: Br of order %d", series.current,
                               series.result.angle[i], order));
        }
    }
    return STATUS_OK;
}

static const Benchmark FIELD = {.name = "getdp_field",
                                .summary = "the saturated 6/4 machine's gap field against GetDP",
                                .quick = true,
                                .run = compare_field};
static const Benchmark STATIC = {
    .name = "getdp_static",
    .summary = "the 6/4 machine's torque and flux linkage at 5, 20 and 60 A against GetDP",
    .run = compare_static};
static const Benchmark SWEEP = {
    .name = "getdp_sweep",
    .summary = "the 6/4 machine at every degree, against a second code that agrees with GetDP",
    .run = compare_sweep};
static const Benchmark *const BENCHMARKS[] = {&FIELD, &STATIC, &SWEEP, NULL};

const Topic TOPIC_GETDP = {
    .name = "getdp",
    .citation = "Computed for this project with GetDP (P. Dular and C. Geuzaine) on 54,000 curved "
                "second-order triangles",
    .benchmarks = BENCHMARKS};
