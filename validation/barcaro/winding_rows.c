/* The star of slots against Tables 7.9 and 7.10. */
#include "validation/barcaro/barcaro.h"

#include "postproc/winding_tables.h"
#include "validation/published.h"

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
        WindingFacts facts;
        TRY(winding_create(scope, &spec, &winding));
        TRY(winding_facts(scope, &spec, &winding, &facts));
        /* Half a unit of the last printed digit. */
        TRY(validation_row(validation,
                           (Row){NULL, published_number(&table, row, "winding_factor"),
                                 facts.factor, .tolerance = 5e-4},
                           "Table %s, %d slots, %d poles: winding factor",
                           published_text(&table, row, "table"), spec.slots, spec.poles));
        for (int i = 0; i < 2; i++)
            agreed[i] += facts.six_phase[i] == (published_number(&table, row, MARKS[i]) == 1);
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
