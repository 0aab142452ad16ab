/* A round conductor inside an iron tube. Ampère's law gives H = I / (2 pi r) whatever the iron, so
 * the flux linkage per metre is that of air, plus the integral of the polarisation J(H) across the
 * tube. */
#include "validation/exact/exact.h"

#include "core/constants.h"
#include "validation/solve.h"

#include <math.h>

/* As in validation/data/exact/coaxial.geo, in metres. */
static const double CONDUCTOR = 0.005, TUBE_INNER = 0.010, TUBE_OUTER = 0.020;
static const double SHEATH_INNER = 0.025, SHEATH_OUTER = 0.030;

static const char CASE[] = "validation/data/exact/coaxial.yaml";

/* The three terms are from the conductor, the space round it, and the sheath. */
static double air_flux_linkage(double current) {
    const double ratio = pow(SHEATH_INNER / SHEATH_OUTER, 2);
    const double sheath = -log(ratio) / (2 * pow(1 - ratio, 2)) - (3 - ratio) / (4 * (1 - ratio));
    return MU0 * current / (2 * PI) * (0.25 + log(SHEATH_INNER / CONDUCTOR) + sheath);
}

/* The integral over radius of the reference steel's J = 1.43 (2/pi) atan(H/60) + 0.6 H/(H + 9000).
 */
static double polarisation_integral(double current, double radius) {
    const double knee = current / (2 * PI * 60), tail = current / (2 * PI * 9000);
    return 1.43 * 2 / PI * (radius * atan(knee / radius) + knee * log(hypot(radius, knee))) +
           0.6 * tail * log(radius + tail);
}

static Status compare_linear(Scope *scope, Validation *validation) {
    const double current = 100, mu = 1000;
    const double flux_linkage = air_flux_linkage(current) +
                                (mu - 1) * MU0 * current / (2 * PI) * log(TUBE_OUTER / TUBE_INNER);
    Result result;
    TRY(validation_solve(scope, validation, CASE, &result,
                         "materials.iron={mu_r: %g}\nexcitation.current.A=%g", mu, current));
    TRY(validation_row(
        validation, (Row){"Wb", flux_linkage, result.flux_linkage[0], .relative = EXACT_TOLERANCE},
        "Linear tube: flux linkage"));
    return validation_row(
        validation,
        (Row){"J", flux_linkage * current / 2, result.coenergy[0], .relative = EXACT_TOLERANCE},
        "Linear tube: coenergy");
}

static Status run(Scope *scope, Validation *validation) {
    /* At the knee, beyond it, and in deep saturation. */
    static const double CURRENTS[] = {5, 200, 10000};
    TRY(compare_linear(scope, validation));
    for (int i = 0; i < COUNT_OF(CURRENTS); i++) {
        const double current = CURRENTS[i];
        const double exact = air_flux_linkage(current) +
                             polarisation_integral(current, TUBE_OUTER) -
                             polarisation_integral(current, TUBE_INNER);
        Result result;
        TRY(validation_solve(scope, validation, CASE, &result, "excitation.current.A=%g", current));
        TRY(validation_row(validation,
                           (Row){"Wb", exact, result.flux_linkage[0], .relative = EXACT_TOLERANCE},
                           "Saturating tube, %g A: flux linkage", current));
    }
    return STATUS_OK;
}

const Benchmark BENCHMARK_EXACT_COAXIAL = {
    .name = "exact_coaxial",
    .summary = "FE against the closed forms for a conductor in a linear and a saturating tube",
    .quick = true,
    .run = run};
