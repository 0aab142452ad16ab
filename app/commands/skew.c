#include "analysis/characteristics.h"
#include "app/document_output.h"
#include "app/model_arguments.h"

enum { USUAL_SLICES = 5, MOST_SLICES = 1000 };

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    Document document = {.scope = scope, .title = path_name(arguments->operands.values[0])};
    Machine *machine;
    double degrees = NAN;
    int slices = USUAL_SLICES, threads;
    TRY(document_check_options(scope, arguments));
    TRY(arguments_number(scope, arguments, "angle", &degrees));
    TRY(arguments_integer(scope, arguments, "slices", 2, MOST_SLICES, &slices));
    if (!(fabs(degrees) <= 360))
        return FAIL(scope, STATUS_INPUT,
                    "give the skew from end to end with --angle, in mechanical degrees up to 360");
    TRY(model_arguments_prepare(scope, arguments, &machine, &threads));
    TRY(skew_describe(machine, degrees, slices, threads, &document));
    return document_output(arguments, &document, out);
}

static const Option OPTIONS[] = {
    {"angle", "DEG", "the skew from end to end, in mechanical degrees", 0},
    {"slices", "N", "slices of equal length (default: 5)", 0},
    OPTION_SET,
    OPTION_THREADS,
    OPTIONS_DOCUMENT,
    {0}};

const Command COMMAND_SKEW = {.name = "skew",
                              .operands = "MODEL",
                              .least_operands = 1,
                              .most_operands = 1,
                              .summary =
                                  "find the torque and flux linkages of a skewed rotor, by slices",
                              .details = "The slices stand --angle / --slices apart. For a step "
                                         "skew, give the steps times their offset.",
                              .options = OPTIONS,
                              .run = run};
