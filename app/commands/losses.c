#include "postproc/losses.h"
#include "app/document_output.h"
#include "app/result_arguments.h"

#include <math.h>

static const double USUAL_RPM = 1000;

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    Document document = {.scope = scope, .title = path_name(arguments->operands.values[0])};
    LossOptions options = {USUAL_RPM, NAN, arguments_text(arguments, "steel")};
    Result result;
    TRY(document_check_options(scope, arguments));
    TRY(arguments_positive(scope, arguments, "speed", &options.rpm));
    TRY(arguments_resistance(scope, arguments, &options.resistance));
    TRY(result_arguments_open(scope, arguments->operands.values[0], &result));
    TRY(losses_describe(&result, &options, &document));
    return document_output(arguments, &document, out);
}

static const Option OPTIONS[] = {
    {"speed", "RPM", "the rotor's speed (default: 1000)", 0},
    OPTION_RESISTANCE,
    {"steel", "TABLE", "a loss table or a bundled steel, for all iron in place of the case's", 0},
    OPTIONS_DOCUMENT,
    {0}};

const Command COMMAND_LOSSES = {
    .name = "losses",
    .operands = "RESULT.h5",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "find iron and copper loss, efficiency, tooth flux and the magnets' worst field",
    .details = "The sweep must hold a period of the field, such as an electrical cycle.",
    .options = OPTIONS,
    .run = run};
