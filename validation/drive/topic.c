/* The drive of sections 5.3 and 6 of Abdel-Aziz et al. The paper names no steel and no resistance,
 * so the default steel is used, with none. */
#include "validation/topic.h"

#include "analysis/drive_map.h"
#include "validation/figure.h"
#include "validation/published.h"
#include "validation/solve.h"

static const DriveSettings SINGLE_PULSE = {.voltage = 420, .rpm = 1800, .on = 30, .off = 47.3};
/* The paper gives no angles or band for this. Each phase works from unaligned until 5° before
 * aligned, and the band is the command's usual one. */
static const DriveSettings TORQUE_CONTROL = {.voltage = 420,
                                             .rpm = 900,
                                             .on = 30,
                                             .off = 55,
                                             .control = CONTROL_TORQUE,
                                             .demand = 26,
                                             .band = 0.02};
/* The torque is printed to two digits, which is ±2 %; the rest allows for the unknown steel. */
static const double TOLERANCE = 0.05, CLAIMED_RIPPLE = 4;
static const char UNKNOWNS[] = "the paper's steel, coil and resistance are not given; this has "
                               "M270-35A, and no resistance or iron loss";
static const char REAL_SCREENS[] =
    "our screens are ideal, and exclude all flux at any speed; the paper's are of real metal, with "
    "a loss that cuts the efficiency from 93 to 71 %";

static double ripple_percent(const DriveCycle *cycle) {
    return 100 * (cycle->most_torque - cycle->least_torque) / cycle->mean_torque;
}

/* The currents and the torque, as parts a and b of a figure. */
static Status draw(Scope *scope, Validation *validation, const FluxMap *map,
                   const DriveSettings *settings, const DriveCycle *cycle, const char *number,
                   const char *caption) {
    Document document = {.scope = scope};
    if (!validation->report)
        return STATUS_OK;
    TRY(drive_describe(map, settings, cycle, &document));
    for (int i = 0; i < 2; i++)
        TRY(figure_save(validation, document.charts[i], "abdel_aziz", "%s%c %s %s", number, 'a' + i,
                        document.charts[i]->caption, caption));
    return STATUS_OK;
}

static Status add_torque_control(Scope *scope, Validation *validation, const Machine *machine) {
    FluxMap map;
    DriveCycle cycle;
    TRY(drive_machine(scope, machine, &TORQUE_CONTROL, validation->threads, &map, &cycle));
    TRY(validation_row(
        validation,
        (Row){"N m", TORQUE_CONTROL.demand, cycle.mean_torque, .relative = TORQUE_CONTROL.band / 2},
        "Fig. 16, torque control: mean torque"));
    TRY(validation_row(validation,
                       (Row){"%", 0, ripple_percent(&cycle), CLAIMED_RIPPLE,
                             .note = "the ripple follows the controller's band of 2 %, so this "
                                     "shows only that the machine can hold it"},
                       "Fig. 16, torque control: ripple"));
    return draw(scope, validation, &map, &TORQUE_CONTROL, &cycle, "16",
                "under direct instantaneous torque control");
}

static Status add_machine(Scope *scope, Validation *validation, const Published *table, int row) {
    const char *screens = published_text(table, row, "screens"), *name;
    Node *tree;
    Machine *machine;
    FluxMap map;
    DriveCycle cycle;
    TRY(text_format(scope, &name, "geometries/%s.yaml", published_text(table, row, "case")));
    TRY(validation_case(scope, name, &tree,
                        "materials.steel={bh: M270-35A}\noutputs=null\nmesh.scale=1.5"));
    TRY(machine_load(scope, tree, &machine));
    TRY(drive_machine(scope, machine, &SINGLE_PULSE, validation->threads, &map, &cycle));
    const struct {
        const char *column, *name, *unit;
        double value;
    } rows[] = {{"torque", "mean torque", "N m", cycle.mean_torque},
                {"rms_current", "rms current", "A", cycle.rms_current},
                {"ripple_percent", "ripple", "%", ripple_percent(&cycle)}};
    for (int i = 0; i < COUNT_OF(rows); i++)
        TRY(validation_row(validation,
                           (Row){rows[i].unit, published_number(table, row, rows[i].column),
                                 rows[i].value, .relative = TOLERANCE,
                                 .differs = row == 0 ? UNKNOWNS : REAL_SCREENS},
                           "Table 4, %s screens: %s", screens, rows[i].name));
    const double work = cycle.mean_torque * SINGLE_PULSE.rpm * 2 * PI / 60;
    TRY(validation_row(validation, (Row){"W", cycle.input_power, work, .relative = 0.01},
                       "%s screens: work against electrical input", screens));
    if (row > 0)
        return STATUS_OK;
    TRY(draw(scope, validation, &map, &SINGLE_PULSE, &cycle, "14",
             "with single pulses, unscreened"));
    return add_torque_control(scope, validation, machine);
}

static Status run(Scope *scope, Validation *validation) {
    Published table;
    TRY(published_read(scope, "drive/table_4.csv", &table));
    for (int row = 0; row < table.row_count; row++)
        TRY(add_machine(scope, validation, &table, row));
    return STATUS_OK;
}

static const Benchmark BENCHMARK = {
    .name = "drive",
    .summary = "the half-bridge drive against Table 4 and fig. 16 of Abdel-Aziz et al.",
    .run = run};
static const Benchmark *const BENCHMARKS[] = {&BENCHMARK, NULL};

const Topic TOPIC_DRIVE = {.name = "drive",
                           .citation = "sections 5.3 and 6 of the paper under abdel_aziz",
                           .benchmarks = BENCHMARKS};
