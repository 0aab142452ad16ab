/* The model's gap field against FE (Figs 11-18), and the orders present (Table VI). */
#include "validation/ma/ma.h"

#include "core/constants.h"
#include "validation/published.h"
#include "validation/solve.h"
#include "validation/wave.h"

#include <math.h>

enum { MAIN_ORDERS = 5 };

/* The model's flux paths in the slots are rough, so no order holds closer than this. */
static const double FIELD_TOLERANCE = 0.12;
/* Of the largest amplitude. An order under this is absent: it is rounding, or the solver's
 * tolerance. */
static const double ABSENT = 1e-5;

static const MaSupply ONE_PHASE = {"10 A in phase A", "currents: [10, 0, 0]",
                                   "excitation={type: dc, current: {A: 10}}", 11};
static const MaSupply THREE_PHASE = {"10 A rms", "", "", 15};

static Status run_model(Scope *scope, const AnalyticalModel *model, MaFields *fields) {
    const char *yaml;
    const void *input;
    Sheet br, mmf;
    TRY(text_format(scope, &yaml, "winding: %s\norders: %d\n%s", MA_CASES[fields->winding].name,
                    MA_ORDERS, fields->supply->model_keys));
    TRY(model_read_yaml(scope, model, yaml, &input));
    TRY(model_table(scope, model, input, "field", &fields->wave));
    TRY(model_table(scope, model, input, "spectrum", &br));
    TRY(model_table(scope, model, input, "mmf_spectrum", &mmf));
    for (int order = 1; order <= MA_ORDERS; order++) {
        fields->br[order] = sheet_value(&br, order - 1, "br");
        fields->mmf[order] = sheet_value(&mmf, order - 1, "mmf");
    }
    return STATUS_OK;
}

/* The whole machine is solved, since a sector would decide beforehand which orders exist. */
static Status run_fe(Scope *scope, const Validation *validation, MaFields *fields) {
    Result *result = &fields->result;
    TRY(validation_solve(scope, validation, MA_CASES[fields->winding].case_file, result,
                         "parameters.sectors=1\nsector={count: 1}\nmesh.scale=2\n"
                         "sweep={angles: [0]}\n%s",
                         fields->supply->case_changes));
    return wave_amplitudes(scope, result->br, result->layout.sample_count, &fields->fe_br);
}

/* The order with the largest amplitude under `limit`. */
static int largest_order(const double *amplitudes, double limit) {
    int best = 0;
    for (int order = 1; order <= MA_ORDERS; order++)
        if (amplitudes[order] < limit && (best == 0 || amplitudes[order] > amplitudes[best]))
            best = order;
    return best;
}

static Status compare_main_orders(Validation *validation, const MaFields *fields) {
    double limit = INFINITY;
    for (int rank = 0; rank < MAIN_ORDERS; rank++) {
        const int order = largest_order(fields->fe_br, limit);
        limit = fields->fe_br[order];
        const Row row = {"T", limit, fields->br[order], .relative = FIELD_TOLERANCE};
        TRY(validation_row(validation, row, "%s, %s: Br of order %d",
                           MA_CASES[fields->winding].name, fields->supply->name, order));
    }
    return STATUS_OK;
}

/* The orders present are first, first + step, ..., though some of those may vanish. */
static Status compare_family(Validation *validation, const Published *paper, MaWinding winding,
                             const char *wave, const double *amplitudes) {
    const double floor = ABSENT * amplitudes[largest_order(amplitudes, INFINITY)];
    int first = 0, step = 0;
    for (int order = 1; order <= MA_ORDERS; order++)
        if (amplitudes[order] > floor) {
            first = first ? first : order;
            step = gcd(step, order - first);
        }
    const char *name = MA_CASES[winding].name;
    TRY(validation_row(
        validation, (Row){NULL, published_number(paper, (int)winding, "first"), .computed = first},
        "Table VI, %s: lowest order of %s", name, wave));
    return validation_row(
        validation, (Row){NULL, published_number(paper, (int)winding, "step"), .computed = step},
        "Table VI, %s: step between orders of %s", name, wave);
}

static Status compare(Scope *scope, Validation *validation, const Published *paper,
                      MaWinding winding, const MaSupply *supply) {
    MaFields fields = {.winding = winding, .supply = supply};
    TRY(run_model(scope, validation->benchmark->model, &fields));
    TRY(run_fe(scope, validation, &fields));
    TRY(compare_main_orders(validation, &fields));
    if (supply == &ONE_PHASE)
        TRY(compare_family(validation, paper, winding, "one phase's MMF", fields.mmf));
    else
        TRY(compare_family(validation, paper, winding, "Br, by FE", fields.fe_br));
    return validation->report ? ma_draw_fields(scope, validation, &fields) : STATUS_OK;
}

static Status run(Scope *scope, Validation *validation) {
    Published paper;
    TRY(published_read(scope, "ma/table_6.csv", &paper));
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++)
        TRY(compare(scope, validation, &paper, winding, &ONE_PHASE));
    for (MaWinding winding = 0; winding < MA_WINDING_COUNT; winding++)
        TRY(compare(scope, validation, &paper, winding, &THREE_PHASE));
    return STATUS_OK;
}

const Benchmark BENCHMARK_MA_FIELD = {
    .name = "ma_field",
    .summary = "MMF × permeance against our linear FE for the five largest orders, and Table VI",
    .model = &MODEL_MA,
    .run = run};
