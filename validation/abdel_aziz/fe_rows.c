/* Our FE against the paper's (Tables 2 and 3), and against an independent FE code. */
#include "validation/abdel_aziz/abdel_aziz.h"

#include "core/constants.h"
#include "validation/solve.h"

#include <string.h>

/* In the order of abdel_aziz/machines.csv. */
static const char *const CASES[] = {"1", "2", "3", "4", "design"};
enum { SRM_2 = 1, DESIGN = 4 };

/* The paper does not draw its coil, whose shape moves the inductance by a few per cent. The
 * independent code assumes the coil that we do, so only the meshes differ. */
static const double PAPER_TOLERANCE = 0.03, INDEPENDENT_TOLERANCE = 0.01;
/* In points: the gain is in proportion to the current, roughly, and that is known to about 10 %. */
static const double GAIN_TOLERANCE = 2;
/* A: the flat top of pulses whose rms value is the 13 A of section 5.1.5. */
static const double RATED_CURRENT = 26;

static const char END_WINDINGS[] = "A 2D solution has no end windings, which add inductance.";

typedef struct {
    Published machines, paper, independent;
} Tables;

/* `changes` are those of validation_solve. */
static Status solve_unaligned(Scope *scope, const Validation *validation, const Tables *tables,
                              int index, bool screened, const char *changes, Result *result) {
    const char *name;
    TRY(text_format(scope, &name, "geometries/abdel_aziz_%s%s.yaml", CASES[index],
                    screened ? "_screened" : ""));
    return validation_solve(
        scope, validation, name, result, "outputs=null\nsweep={angles: [%g]}\n%s",
        180 / published_number(&tables->machines, index, "rotor_poles"), changes);
}

static Status find_inductance(Scope *scope, const Validation *validation, const Tables *tables,
                              int index, bool screened, double *inductance) {
    Result result;
    TRY(solve_unaligned(scope, validation, tables, index, screened, "", &result));
    *inductance = result.flux_linkage[0] / result.current[0];
    return STATUS_OK;
}

static Row inductance_row(const Published *table, int index, const char *heading, double computed,
                          double tolerance) {
    return (Row){"H", published_number(table, index, heading) * MILLIHENRY, computed,
                 .relative = tolerance};
}

static Status compare_inductances(Scope *scope, Validation *validation, const Tables *tables,
                                  int index) {
    const char *name = published_text(&tables->paper, index, "machine");
    const char *table = published_text(&tables->paper, index, "table");
    double screened, plain;
    TRY(find_inductance(scope, validation, tables, index, true, &screened));
    TRY(find_inductance(scope, validation, tables, index, false, &plain));

    Row row = inductance_row(&tables->paper, index, "fe_2d", screened, PAPER_TOLERANCE);
    if (index == SRM_2)
        row.differs =
            "The paper does not give its coils. The one shape that we assume fits the other "
            "four machines, and the independent code misses this one as we do.";
    TRY(validation_row(validation, row, "Table %s, %s: screened inductance, 2D FE", table, name));
    row = inductance_row(&tables->paper, index, "fe_3d", screened, PAPER_TOLERANCE);
    row.differs = END_WINDINGS;
    TRY(validation_row(validation, row, "Table %s, %s: screened inductance, 3D FE", table, name));
    if (index == DESIGN)
        TRY(validation_row(
            validation, inductance_row(&tables->paper, index, "unscreened", plain, PAPER_TOLERANCE),
            "Section 5.3, %s: unscreened inductance", name));

    row = inductance_row(&tables->independent, index, "screened", screened, INDEPENDENT_TOLERANCE);
    TRY(validation_row(validation, row, "Independent FE, %s: screened inductance", name));
    row = inductance_row(&tables->independent, index, "unscreened", plain, INDEPENDENT_TOLERANCE);
    return validation_row(validation, row, "Independent FE, %s: unscreened inductance", name);
}

/* The gain in the area between the aligned and unaligned curves of Fig 1, with screens that leave
 * the aligned curve as it is. */
static Status compare_gains(Scope *scope, Validation *validation, const Tables *tables,
                            double tubes) {
    const char *rated, *aligned_rated;
    TRY(text_format(scope, &rated, "materials.steel=" ABDEL_AZIZ_STEEL "\nexcitation.current.A=%g",
                    RATED_CURRENT));
    TRY(text_format(scope, &aligned_rated, "%s\nsweep={angles: [0]}", rated));
    Result aligned, plain, screened;
    TRY(solve_unaligned(scope, validation, tables, DESIGN, false, aligned_rated, &aligned));
    TRY(solve_unaligned(scope, validation, tables, DESIGN, false, rated, &plain));
    TRY(solve_unaligned(scope, validation, tables, DESIGN, true, rated, &screened));

    const struct {
        const char *name, *heading;
        double coenergy;
    } methods[] = {{"flux tubes", "gain_tubes", tubes * RATED_CURRENT * RATED_CURRENT / 2},
                   {"2D FE", "gain_2d", screened.coenergy[0]},
                   {"3D FE", "gain_3d", screened.coenergy[0]}};
    const double area = aligned.coenergy[0] - plain.coenergy[0];
    for (int i = 0; i < COUNT_OF(methods); i++) {
        const Row row = {
            "%",
            published_number(&tables->paper, DESIGN, methods[i].heading),
            100 * (plain.coenergy[0] - methods[i].coenergy) / area,
            GAIN_TOLERANCE,
            .differs = strcmp(methods[i].heading, "gain_3d") == 0 ? END_WINDINGS : NULL,
            .note = "The paper gives neither steel nor current. We take M270-35A, and the 26 A "
                    "pulses whose rms value is its 13 A."};
        TRY(validation_row(validation, row, "Table 3, design: gain in co-energy, %s",
                           methods[i].name));
    }
    return STATUS_OK;
}

static Status run(Scope *scope, Validation *validation) {
    Tables tables;
    TRY(published_read(scope, "abdel_aziz/machines.csv", &tables.machines));
    TRY(published_read(scope, "abdel_aziz/inductances.csv", &tables.paper));
    TRY(published_read(scope, "abdel_aziz/independent.csv", &tables.independent));
    for (int i = 0; i < COUNT_OF(CASES); i++)
        TRY(compare_inductances(scope, validation, &tables, i));
    double tubes;
    TRY(abdel_aziz_tubes(scope, validation->benchmark->model, &tables.machines, DESIGN, &tubes));
    TRY(compare_gains(scope, validation, &tables, tubes));
    return validation->report ? abdel_aziz_draw(scope, validation, tubes) : STATUS_OK;
}

const Benchmark BENCHMARK_ABDEL_AZIZ_FE = {
    .name = "abdel_aziz_fe",
    .summary =
        "our FE, with and without screens, against Tables 2 and 3 and an independent FE code",
    .model = &MODEL_ABDEL_AZIZ,
    .run = run};
