/* The three methods against FE on the same machine, which is that of the GetDP references. */
#include "validation/hu_zuo/hu_zuo.h"

#include "validation/published.h"
#include "validation/solve.h"
#include "validation/wave.h"

#include <math.h>

static const char CASE[] = "validation/data/reference/srm_6_4.yaml";

static GapField fe_field(const Result *result, int position) {
    const int count = result->layout.sample_count;
    return (GapField){count, &result->br[position * count], &result->bt[position * count]};
}

/* An order is dominant when it has at least a third of the amplitude of order 1, the largest. */
static Status check_dominant_orders(Scope *scope, Validation *validation, double angle, GapField fe,
                                    GapField model) {
    double *expected, *computed;
    TRY(wave_amplitudes(scope, fe.br, fe.count, &expected));
    TRY(wave_amplitudes(scope, model.br, model.count, &computed));
    for (int order = 1; order < min_int(fe.count, model.count) / 2; order++)
        if (expected[order] >= expected[1] / 3)
            TRY(validation_row(validation,
                               (Row){"T", expected[order], computed[order], .relative = 0.02},
                               "Method I at %g°: Br of order %d", angle, order));
    return STATUS_OK;
}

static Status run_linear(Scope *scope, Validation *validation) {
    enum { PARTLY_ALIGNED = 1 };
    Result fe;
    SalientMachine machine;
    MethodOptions options;
    TRY(hu_zuo_machine(scope, "{steel: {mu_r: 5000}, currents: 5}", &machine, &options));
    TRY(validation_solve(scope, validation, CASE, &fe,
                         "materials.steel={mu_r: 5000}\nexcitation.current.A=5\n"
                         "sweep={angles: [0, 15, 45]}"));
    for (int i = 0; i < fe.layout.position_count; i++) {
        GapField field;
        TRY(method_field(scope, &machine, options, METHOD_HARMONIC, fe.angle[i] * DEGREE, &field));
        TRY(check_dominant_orders(scope, validation, fe.angle[i], fe_field(&fe, i), field));
        if (i == PARTLY_ALIGNED)
            TRY(validation_row(
                validation,
                (Row){"N m", fe.torque[i], gap_forces(&machine, &field).torque, .relative = 0.02},
                "Method I at %g°: torque", fe.angle[i]));
    }
    return STATUS_OK;
}

const Benchmark BENCHMARK_HU_ZUO_LINEAR = {.name = "hu_zuo_linear",
                                           .summary = "Method I against FE, with linear steel",
                                           .quick = true,
                                           .model = &MODEL_HU_ZUO,
                                           .run = run_linear};

/* The models are sampled more finely than FE, at a multiple of its angles, for their forces. */
static Status compare_at(Scope *scope, const Validation *validation, double current,
                         SaturatedComparison *comparison) {
    const char *yaml;
    Result fe;
    SalientMachine machine;
    MethodOptions options;
    TRY(text_format(scope, &yaml, "{currents: %g}", current));
    TRY(hu_zuo_machine(scope, yaml, &machine, &options));
    TRY(validation_solve(scope, validation, CASE, &fe,
                         "parameters.mesh_scale=1.5\nexcitation.current.A=%g\nsweep.count=%d",
                         current, POSITION_COUNT));
    options.sample_count =
        fe.layout.sample_count * (options.sample_count / fe.layout.sample_count + 1);
    comparison->current = current;
    for (int i = 0; i < POSITION_COUNT; i++) {
        GapField *fields = comparison->fields[i];
        comparison->angles[i] = fe.angle[i];
        fields[SOURCE_FE] = fe_field(&fe, i);
        TRY(method_fields(scope, &machine, options, fe.angle[i] * DEGREE, fields));
        for (int source = 0; source < SOURCE_COUNT; source++) {
            const GapForces forces = gap_forces(&machine, &fields[source]);
            comparison->torque[source][i] = forces.torque;
            comparison->radial_force[source][i] = forces.radial_force;
        }
    }
    return STATUS_OK;
}

/* In per cent. */
typedef struct {
    double rms;      /* of the vector difference round the gap, over that of FE's field */
    double worst_br; /* over FE's peak Br */
} FieldError;

static FieldError field_error(const SaturatedComparison *comparison, Method method, int position) {
    const GapField fe = comparison->fields[position][SOURCE_FE];
    const GapField model = comparison->fields[position][method];
    double difference = 0, size = 0, worst = 0, peak = 0;
    for (int i = 0; i < fe.count; i++) {
        const int j = i * (model.count / fe.count);
        difference += pow(model.br[j] - fe.br[i], 2) + pow(model.bt[j] - fe.bt[i], 2);
        size += pow(fe.br[i], 2) + pow(fe.bt[i], 2);
        worst = fmax(worst, fabs(model.br[j] - fe.br[i]));
        peak = fmax(peak, fabs(fe.br[i]));
    }
    return (FieldError){100 * sqrt(difference / size), 100 * worst / peak};
}

/* The worst over the positions, in per cent of FE's peak. */
static double curve_error(const double *fe, const double *model) {
    double worst = 0, peak = 0;
    for (int i = 0; i < POSITION_COUNT; i++) {
        worst = fmax(worst, fabs(model[i] - fe[i]));
        peak = fmax(peak, fabs(fe[i]));
    }
    return 100 * worst / peak;
}

static const char TRUNCATED[] =
    "the default 300 orders do not resolve the peaks at the pole corners; 600 halve the error";
static const char ROTOR_ROOTS[] =
    "Method II leaves out the roots of the rotor poles, which saturate first in the assumed rotor";
static const char POLE_TIPS[] = "one permeability for a whole pole misses the saturation of its "
                                "tip; the paper too confines Method I to mild saturation";
static const char BOTH_METHODS[] = "Br is Method II's, too high where the rotor's roots saturate, "
                                   "and Bt is Method I's, too high where the pole tips do";

static Status check_claims(Validation *validation, const Published *claims,
                           const SaturatedComparison *comparison, Method method) {
    const bool is_synthetic = method == METHOD_SYNTHETIC;
    const struct {
        const char *quantity, *claim;
        double error;
        double misses_from; /* A: below this current the claim holds, and is gated */
        const char *reason;
    } rows[] = {{"gap field, aligned", "synthetic_field",
                 field_error(comparison, method, ALIGNED).rms, 10,
                 is_synthetic ? ROTOR_ROOTS : POLE_TIPS},
                {"gap field, unaligned", "synthetic_field",
                 field_error(comparison, method, UNALIGNED).rms, 0, TRUNCATED},
                {"radial force", "synthetic_force",
                 curve_error(comparison->radial_force[SOURCE_FE], comparison->radial_force[method]),
                 10, is_synthetic ? ROTOR_ROOTS : POLE_TIPS},
                {"torque", "synthetic_torque",
                 curve_error(comparison->torque[SOURCE_FE], comparison->torque[method]), 20,
                 is_synthetic ? BOTH_METHODS : POLE_TIPS}};
    for (int i = 0; i < COUNT_OF(rows); i++)
        TRY(validation_row(
            validation,
            (Row){"%", 0, rows[i].error, .tolerance = published_number(claims, 0, rows[i].claim),
                  .differs = comparison->current >= rows[i].misses_from ? rows[i].reason : NULL},
            "%g A, %s: error in %s", comparison->current, is_synthetic ? "synthetic" : "Method I",
            rows[i].quantity));
    return STATUS_OK;
}

/* What the paper says of each method alone in saturation. The last row tests ROTOR_ROOTS. */
static Status check_single_methods(Scope *scope, Validation *validation, const Published *claims,
                                   const SaturatedComparison *comparison) {
    const double claimed = published_number(claims, 0, "harmonic_field_saturated");
    const double worst = field_error(comparison, METHOD_HARMONIC, ALIGNED).worst_br;
    Row row = row_claim(worst > claimed);
    TRY(text_format(scope, &row.differs, "it is %.1f %% of the peak; the paper gives no current",
                    worst));
    TRY(validation_row(validation, row, "%g A, Method I: worst error in Br, aligned, is over %g %%",
                       comparison->current, claimed));

    const GapField *aligned = comparison->fields[ALIGNED];
    row = (Row){"T", aligned[SOURCE_FE].br[0], aligned[METHOD_WINDING_FUNCTION].br[0],
                .relative = published_number(claims, 0, "synthetic_field") / 100,
                .differs = ROTOR_ROOTS};
    TRY(validation_row(validation, row, "%g A, Method II: Br at mid-pole, aligned",
                       comparison->current));
    Result fe;
    TRY(validation_solve(scope, validation, CASE, &fe,
                         "parameters.mesh_scale=1.5\nexcitation.current.A=%g\nsweep={angles: [0]}\n"
                         "materials.ideal={mu_r: 1e5}\nregions.rotor_iron.material=ideal",
                         comparison->current));
    row.reference = fe.br[0];
    row.differs = NULL;
    return validation_row(validation, row,
                          "%g A, Method II: the same, against FE with an ideal rotor",
                          comparison->current);
}

static Status run_saturated(Scope *scope, Validation *validation) {
    /* The paper gives no current. At 20 A the gap field passes 2 T, as the paper's does. */
    static const double CURRENTS[] = {5, 10, 20, 60}, LIKE_THE_PAPER = 20;
    Published claims;
    TRY(published_read(scope, "hu_zuo/claims.csv", &claims));
    for (int i = 0; i < COUNT_OF(CURRENTS); i++) {
        SaturatedComparison comparison;
        TRY(compare_at(scope, validation, CURRENTS[i], &comparison));
        TRY(check_claims(validation, &claims, &comparison, METHOD_SYNTHETIC));
        TRY(check_claims(validation, &claims, &comparison, METHOD_HARMONIC));
        if (CURRENTS[i] == LIKE_THE_PAPER)
            TRY(check_single_methods(scope, validation, &claims, &comparison));
        if (validation->report && CURRENTS[i] == LIKE_THE_PAPER)
            TRY(hu_zuo_draw_fields(scope, validation, &comparison));
        if (validation->report)
            TRY(hu_zuo_draw_forces(scope, validation, &comparison, (char)('a' + i)));
    }
    return STATUS_OK;
}

const Benchmark BENCHMARK_HU_ZUO_SATURATED = {.name = "hu_zuo_saturated",
                                              .summary =
                                                  "the paper's 5 % and 10 % against FE, by current",
                                              .model = &MODEL_HU_ZUO,
                                              .run = run_saturated};
