#include "app/command.h"
#include "core/case_keys.h"

static Status list_keys(Scope *scope, const Arguments *arguments, Text *out) {
    (void)scope, (void)arguments;
    schema_describe(CASE_KEYS, out);
    return STATUS_OK;
}

const Command COMMAND_KEYS = {.name = "keys",
                              .operands = "",
                              .summary = "list every key of a case file, with its default",
                              .run = list_keys};
