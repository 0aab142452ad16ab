/* Torque by harmonic order, from FE (Tables V and VI, Figs 19-22). */
#include "validation/ma/ma.h"

#include "core/constants.h"
#include "validation/published.h"
#include "validation/solve.h"

#include <string.h>

/* Every order's torque repeats after 15 degrees, a sixth of the electrical cycle. */
enum { STEPS = 30 };
static const double PERIOD = 15;

/* A table of shares in per cent, and how closely it holds, in points. */
typedef struct {
    const char *name, *file, *mean_heading, *ripple_heading;
    double mean_tolerance, ripple_tolerance;
} ShareSource;

/* The paper gives neither its yokes nor its steel; the independent solution assumes what we do. */
static const ShareSource PAPER = {"Table V", "ma/table_5.csv", "mean", "ripple", 7, 12};
static const ShareSource INDEPENDENT = {
    "Independent FE", "reference/dsrm_12_8_shares.csv", "fe_mean_pct", "fe_ripple_pct", 0.5, 2};
static const double TORQUE_TOLERANCE = 0.01;
static const char SHARP_PEAK[] =
    "The torque peaks sharply where corners of ideal iron pass each other. Elements half as large "
    "raise this ripple by 4 %, and doubling the positions by 0.8 %, so it is not known to 1 %.";

static const Harmonic *harmonic(const MaTorques *torques, int order) {
    return &torques->harmonics.orders[order - 1];
}

static Status solve(Scope *scope, const Validation *validation, MaWinding winding,
                    MaTorques *torques) {
    torques->winding = winding;
    TRY(validation_solve(scope, validation, MA_CASES[winding].case_file, &torques->result,
                         "sweep={from: 0, to: %g, count: %d}", PERIOD, STEPS + 1));
    TRY(harmonics_find(scope, &torques->result, MA_ORDERS, &torques->harmonics));
    torques->driving = torques->braking = 1;
    for (int order = 2; order <= MA_ORDERS; order++) {
        const double mean = harmonic(torques, order)->mean_torque;
        if (mean > harmonic(torques, torques->driving)->mean_torque)
            torques->driving = order;
        if (mean < harmonic(torques, torques->braking)->mean_torque)
            torques->braking = order;
    }
    return STATUS_OK;
}

static Status compare_shares(Scope *scope, Validation *validation, const MaTorques *torques,
                             const ShareSource *source) {
    const char *name = MA_CASES[torques->winding].name;
    Published table;
    TRY(published_read(scope, source->file, &table));
    Row signs = {0};
    for (int line = 0; line < table.row_count; line++) {
        const double number = published_number(&table, line, "order");
        if (strcmp(published_text(&table, line, "winding"), name) != 0)
            continue;
        if (!(number >= 1 && number <= MA_ORDERS))
            return FAIL(scope, STATUS_INPUT, "%s: an order is not from 1 to %d", source->file,
                        MA_ORDERS);
        const int order = (int)number;
        const Row mean = {"%", published_number(&table, line, source->mean_heading),
                          harmonic(torques, order)->mean_share,
                          .tolerance = source->mean_tolerance};
        const Row ripple = {"%", published_number(&table, line, source->ripple_heading),
                            harmonic(torques, order)->ripple_share,
                            .tolerance = source->ripple_tolerance};
        TRY(validation_row(validation, mean, "%s, %s: order %d's share of the mean", source->name,
                           name, order));
        TRY(validation_row(validation, ripple, "%s, %s: order %d's share of the ripple",
                           source->name, name, order));
        signs.reference++;
        signs.computed += mean.reference * mean.computed > 0;
    }
    if (source != &PAPER)
        return STATUS_OK;
    return validation_row(validation, signs,
                          "Table V, %s: shares of the mean with the printed sign", name);
}

static Status compare_main_orders(Scope *scope, Validation *validation, const MaTorques *torques) {
    Published paper;
    const int line = (int)torques->winding;
    TRY(published_read(scope, "ma/table_6.csv", &paper));
    TRY(validation_row(
        validation,
        (Row){NULL, published_number(&paper, line, "driving"), .computed = torques->driving},
        "Table VI, %s: the order that drives most", MA_CASES[line].name));
    return validation_row(
        validation,
        (Row){NULL, published_number(&paper, line, "braking"), .computed = torques->braking},
        "Table VI, %s: the order that brakes most", MA_CASES[line].name);
}

static Status compare_totals(Scope *scope, Validation *validation, const MaTorques *torques) {
    const struct {
        const char *name, *heading, *unit;
        double value;
    } totals[] = {
        {"mean torque", "Tmean_all_Nm", "N m", torques->harmonics.whole.mean},
        {"ripple", "ripple_all_pct", "%", torques->harmonics.whole.ripple_percent},
        {"mean torque of orders 1-50", "Tmean_n50_Nm", "N m", torques->harmonics.sum.mean},
        {"ripple of orders 1-50", "ripple_n50_pct", "%", torques->harmonics.sum.ripple_percent}};
    Published table;
    const int line = (int)torques->winding;
    TRY(published_read(scope, "reference/dsrm_12_8_torque.csv", &table));
    for (int i = 0; i < COUNT_OF(totals); i++) {
        Row row = {totals[i].unit, published_number(&table, line, totals[i].heading),
                   totals[i].value, .relative = TORQUE_TOLERANCE};
        if (torques->winding == MA_SLC && strcmp(totals[i].name, "ripple") == 0)
            row.differs = SHARP_PEAK;
        TRY(validation_row(validation, row, "%s, %s: %s", INDEPENDENT.name, MA_CASES[line].name,
                           totals[i].name));
    }
    return STATUS_OK;
}

static Status run(Scope *scope, Validation *validation) {
    MaTorques torques[MA_WINDING_COUNT];
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++) {
        TRY(solve(scope, validation, winding, &torques[winding]));
        TRY(compare_shares(scope, validation, &torques[winding], &PAPER));
        TRY(compare_main_orders(scope, validation, &torques[winding]));
    }
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++) {
        TRY(compare_totals(scope, validation, &torques[winding]));
        TRY(compare_shares(scope, validation, &torques[winding], &INDEPENDENT));
    }
    return validation->report ? ma_draw_torques(scope, validation, torques) : STATUS_OK;
}

const Benchmark BENCHMARK_MA_TORQUE = {
    .name = "ma_torque",
    .summary =
        "our FE torque by harmonic order against Tables V and VI, and an independent FE code",
    .run = run};
