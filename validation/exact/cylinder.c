/* A cylinder of radius a in a round box of radius R. In the air between them
 *
 *     A = (uniform r + dipole / r) sin(theta - direction),
 *
 * and the cylinder's material and the box's potential fix the two coefficients. */
#include "validation/exact/exact.h"

#include "core/constants.h"
#include "validation/solve.h"

#include <math.h>

/* As in validation/data/exact/cylinder.geo and .yaml, in SI. */
static const double CYLINDER = 0.010, COIL_INNER = 0.015, COIL_OUTER = 0.018, BOX = 0.025;
static const double SIDE_HALF_ANGLE = 30 * DEGREE, ROTOR_ANGLE = 37.3 * DEGREE;
static const double DEPTH = 0.1, TURNS = 100, CURRENT = 10, REMANENCE = 1.2;

static const char CASE[] = "validation/data/exact/cylinder.yaml";

typedef struct {
    double uniform, dipole;
} Field;

/* With the field along x: the turns times the difference of A's means over the coil's two sides. */
static double peak_flux_linkage(Field field) {
    const double integral = field.uniform * (pow(COIL_OUTER, 3) - pow(COIL_INNER, 3)) / 3 +
                            field.dipole * (COIL_OUTER - COIL_INNER);
    const double radial_mean = integral / ((pow(COIL_OUTER, 2) - pow(COIL_INNER, 2)) / 2);
    return 2 * TURNS * DEPTH * radial_mean * sin(SIDE_HALF_ANGLE) / SIDE_HALF_ANGLE;
}

static Row exact_row(const char *unit, double reference, double computed) {
    return (Row){unit, reference, computed, .relative = EXACT_TOLERANCE};
}

/* The magnet's permeability is that of air, so the torque is the current times the rate at which
 * the magnet's flux through the coil changes. It is the same whichever of the two turns. */
static Status compare_torques(Scope *scope, Validation *validation) {
    static const struct {
        const char *name, *changes;
    } ARRANGEMENTS[] = {
        {"inner rotor", ""},
        {"outer rotor", "band={stator: inner_band, rotor: outer_band}"},
        {"antiperiodic half",
         "parameters.halves=1\nsector={count: 2, sign: -1}\nregions.lower_side=null"},
    };
    const double dipole = REMANENCE * CYLINDER * CYLINDER / 2;
    const Field field = {.uniform = -dipole / (BOX * BOX), .dipole = dipole};
    const double torque = -CURRENT * peak_flux_linkage(field) * sin(ROTOR_ANGLE);
    for (int i = 0; i < COUNT_OF(ARRANGEMENTS); i++) {
        Result result;
        TRY(validation_solve(scope, validation, CASE, &result, "%s", ARRANGEMENTS[i].changes));
        TRY(validation_row(validation, exact_row("N m", torque, result.torque[0]),
                           "Magnet and coil, %s: torque", ARRANGEMENTS[i].name));
    }
    return STATUS_OK;
}

/* The box holds A = y, as for 1 T along x, and the coil carries nothing. A cylinder of relative
 * permeability mu has dipole / uniform = a² (mu - 1) / (mu + 1); a screen is the limit mu = 0. */
static Status compare_in_applied_field(Scope *scope, Validation *validation, const char *name,
                                       double mu, const char *changes) {
    const double ratio = CYLINDER * CYLINDER * (mu - 1) / (mu + 1);
    const double uniform = 1 / (1 + ratio / (BOX * BOX));
    const Field field = {uniform, ratio * uniform};
    Result result;
    TRY(validation_solve(scope, validation, CASE, &result,
                         "boundaries.box={per_y: 1}\nexcitation.current.A=0\n%s", changes));
    const double radius = result.layout.radius;
    TRY(validation_row(validation,
                       exact_row("Wb", peak_flux_linkage(field), result.flux_linkage[0]),
                       "%s in a uniform field: flux linkage", name));
    TRY(validation_row(validation,
                       exact_row("T", uniform + field.dipole / (radius * radius), result.br[0]),
                       "%s in a uniform field: Br on the x axis", name));
    const int quarter = result.layout.sample_count / 4;
    const double sine = sin(2 * PI * quarter / result.layout.sample_count);
    return validation_row(
        validation,
        exact_row("T", (field.dipole / (radius * radius) - uniform) * sine, result.bt[quarter]),
        "%s in a uniform field: Bt on the y axis", name);
}

static Status run(Scope *scope, Validation *validation) {
    TRY(compare_torques(scope, validation));
    TRY(compare_in_applied_field(scope, validation, "Iron cylinder", 100,
                                 "materials.core={mu_r: 100}\nregions.cylinder={material: core}"));
    return compare_in_applied_field(scope, validation, "Screen", 0,
                                    "materials=null\nregions.cylinder={screen: true}");
}

const Benchmark BENCHMARK_EXACT_CYLINDER = {
    .name = "exact_cylinder",
    .summary = "FE against the closed forms for a magnet, an iron cylinder and a screen",
    .quick = true,
    .run = run};
