/* Torque by harmonic order, from FE (Tables V and VI, Figs 19-22). */
#include "validation/ma/ma.h"

#include "core/constants.h"
#include "postproc/average.h"
#include "validation/published.h"
#include "validation/solve.h"

#include <string.h>

/* Every order's torque repeats after 15 degrees, a sixth of the electrical cycle. */
enum { POSITIONS = 30 };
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

typedef struct {
    MaWinding winding;
    Result result;
    double *weights;
    double sum[POSITIONS]; /* over the orders up to MA_ORDERS */
    Waveform summed, whole;
} Torques;

static Status solve(Scope *scope, const Validation *validation, MaWinding winding,
                    Torques *torques) {
    *torques = (Torques){.winding = winding};
    Result *result = &torques->result;
    TRY(validation_solve(scope, validation, MA_CASES[winding].case_file, result,
                         "sweep={from: 0, to: %g, count: %d}", PERIOD - PERIOD / POSITIONS,
                         POSITIONS));
    TRY(average_weights(scope, result->angle, POSITIONS, true, &torques->weights));
    for (int i = 0; i < POSITIONS; i++)
        for (int order = 1; order <= MA_ORDERS; order++)
            torques->sum[i] += result->harmonic_torque[i * result->layout.order_count + order - 1];
    torques->summed = average_waveform(torques->sum, 1, torques->weights, POSITIONS);
    torques->whole = average_waveform(result->torque, 1, torques->weights, POSITIONS);
    return STATUS_OK;
}

static double mean_torque(const Torques *torques, int order) {
    const Result *result = &torques->result;
    return average_waveform(result->harmonic_torque + order - 1, result->layout.order_count,
                            torques->weights, POSITIONS)
        .mean;
}

static double mean_share(const Torques *torques, int order) {
    return 100 * mean_torque(torques, order) / torques->summed.mean;
}

/* Eq 23: how much of the ripple goes when the order is left out. */
static double ripple_share(const Torques *torques, int order) {
    const Result *result = &torques->result;
    double rest[POSITIONS];
    for (int i = 0; i < POSITIONS; i++)
        rest[i] =
            torques->sum[i] - result->harmonic_torque[i * result->layout.order_count + order - 1];
    const Waveform without = average_waveform(rest, 1, torques->weights, POSITIONS);
    return 100 * (1 - without.ripple / torques->summed.ripple);
}

static Status compare_shares(Scope *scope, Validation *validation, const Torques *torques,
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
                          mean_share(torques, order), .tolerance = source->mean_tolerance};
        const Row ripple = {"%", published_number(&table, line, source->ripple_heading),
                            ripple_share(torques, order), .tolerance = source->ripple_tolerance};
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

static Status compare_main_orders(Scope *scope, Validation *validation, const Torques *torques) {
    int driving = 1, braking = 1;
    for (int order = 2; order <= MA_ORDERS; order++) {
        driving = mean_torque(torques, order) > mean_torque(torques, driving) ? order : driving;
        braking = mean_torque(torques, order) < mean_torque(torques, braking) ? order : braking;
    }
    Published paper;
    const int line = (int)torques->winding;
    TRY(published_read(scope, "ma/table_6.csv", &paper));
    TRY(validation_row(validation,
                       (Row){NULL, published_number(&paper, line, "driving"), .computed = driving},
                       "Table VI, %s: the order that drives most", MA_CASES[line].name));
    return validation_row(
        validation, (Row){NULL, published_number(&paper, line, "braking"), .computed = braking},
        "Table VI, %s: the order that brakes most", MA_CASES[line].name);
}

static Status compare_totals(Scope *scope, Validation *validation, const Torques *torques) {
    const struct {
        const char *name, *heading, *unit;
        double value;
    } totals[] = {{"mean torque", "Tmean_all_Nm", "N m", torques->whole.mean},
                  {"ripple", "ripple_all_pct", "%", torques->whole.ripple_percent},
                  {"mean torque of orders 1-50", "Tmean_n50_Nm", "N m", torques->summed.mean},
                  {"ripple of orders 1-50", "ripple_n50_pct", "%", torques->summed.ripple_percent}};
    Published table;
    const int line = (int)torques->winding;
    TRY(published_read(scope, "reference/dsrm_12_8_torque.csv", &table));
    for (int i = 0; i < COUNT_OF(totals); i++) {
        const Row row = {totals[i].unit, published_number(&table, line, totals[i].heading),
                         totals[i].value, .relative = TORQUE_TOLERANCE};
        TRY(validation_row(validation, row, "%s, %s: %s", INDEPENDENT.name, MA_CASES[line].name,
                           totals[i].name));
    }
    return STATUS_OK;
}

static Status run(Scope *scope, Validation *validation) {
    Torques torques[MA_WINDING_COUNT];
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++) {
        TRY(solve(scope, validation, winding, &torques[winding]));
        TRY(compare_shares(scope, validation, &torques[winding], &PAPER));
        TRY(compare_main_orders(scope, validation, &torques[winding]));
    }
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++) {
        TRY(compare_totals(scope, validation, &torques[winding]));
        TRY(compare_shares(scope, validation, &torques[winding], &INDEPENDENT));
    }
    return STATUS_OK;
}

const Benchmark BENCHMARK_MA_TORQUE = {
    .name = "ma_torque",
    .summary =
        "our FE torque by harmonic order against Tables V and VI, and an independent FE code",
    .run = run};
