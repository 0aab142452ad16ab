#include "analysis/study_file.h"
#include "app/command.h"
#include "core/case_keys.h"

#include <string.h>

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *kind = arguments->operands.count ? arguments->operands.values[0] : "case";
    if (strcmp(kind, "case") != 0 && strcmp(kind, "study") != 0)
        return FAIL(scope, STATUS_INPUT, "there are keys of a case and of a study, not of '%s'",
                    kind);
    schema_describe(strcmp(kind, "case") == 0 ? CASE_KEYS : STUDY_KEYS, out);
    return STATUS_OK;
}

const Command COMMAND_KEYS = {.name = "keys",
                              .operands = "[case|study]",
                              .most_operands = 1,
                              .summary =
                                  "list every key of a case file, or of a study, with its default",
                              .run = run};
