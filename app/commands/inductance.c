#include "app/characteristic.h"

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    return characteristic_run(scope, arguments, inductance_describe, out);
}

const Command COMMAND_INDUCTANCE = {
    .name = "inductance",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "find the incremental and apparent inductance matrices over the sweep",
    .details = "With dq currents it also gives Ld and Lq; and with phases named A1, B1, ..., A2, "
               "B2, ..., the\n"
               "coupling between the two sets.",
    .options = CHARACTERISTIC_OPTIONS,
    .run = run};
