/* The star of slots against Tables 7.9 and 7.10. */
#include "validation/barcaro/barcaro.h"

#include "solver/winding.h"
#include "validation/published.h"

#include <complex.h>

/* Whether a balanced winding of two sets 30° apart can be laid, which tests the rule of eq. 7.4. */
static Status takes_six_phases(Scope *scope, WindingSpec spec, int layers, bool *is_possible) {
    Winding winding;
    spec.layers = layers;
    spec.sets = 2;
    spec.shift = 30;
    const Status status = winding_create(scope, &spec, &winding);
    *is_possible = status == STATUS_OK;
    return status == STATUS_INPUT ? STATUS_OK : status;
}

static Status run(Scope *scope, Validation *validation) {
    static const char *const MARKS[] = {"six_phase_single", "six_phase_double"};
    Published table;
    int agreed[2] = {0};
    TRY(published_read(scope, "barcaro/tables_7_9_and_7_10.csv", &table));
    for (int row = 0; row < table.row_count; row++) {
        const WindingSpec spec = {.slots = (int)published_number(&table, row, "slots"),
                                  .poles = (int)published_number(&table, row, "poles"),
                                  .phases = 3,
                                  .layers = 2,
                                  .pitch = 1,
                                  .sets = 1};
        Winding winding;
        TRY(winding_create(scope, &spec, &winding));
        /* Half a unit of the last printed digit. */
        TRY(validation_row(validation,
                           (Row){NULL, published_number(&table, row, "winding_factor"),
                                 cabs(winding_phasor(&winding, 0, spec.poles / 2)),
                                 .tolerance = 5e-4},
                           "Table %s, %d slots, %d poles: winding factor",
                           published_text(&table, row, "table"), spec.slots, spec.poles));
        for (int i = 0; i < 2; i++) {
            bool is_possible;
            TRY(takes_six_phases(scope, spec, i + 1, &is_possible));
            agreed[i] += is_possible == (published_number(&table, row, MARKS[i]) == 1);
        }
    }
    for (int i = 0; i < 2; i++)
        TRY(validation_row(validation, (Row){.reference = table.row_count, .computed = agreed[i]},
                           "Tables 7.9 and 7.10: six-phase marks that agree, %s layer",
                           i == 0 ? "single" : "double"));
    return STATUS_OK;
}

const Benchmark BENCHMARK_BARCARO_WINDINGS = {
    .name = "barcaro_windings",
    .summary = "the star of slots against the winding factors and six-phase marks of chapter 7",
    .quick = true,
    .run = run};
