#include "app/characteristic.h"

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    return characteristic_run(scope, arguments, components_describe, out);
}

const Command COMMAND_COMPONENTS = {
    .name = "components",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "split a synchronous machine's torque: dq and coenergy, magnet and reluctance",
    .details =
        "The case needs dq or sine currents. Means need a sweep over a period of the torque.",
    .options = CHARACTERISTIC_OPTIONS,
    .run = run};
