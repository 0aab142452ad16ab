#include "app/characteristic.h"

#include "app/model_arguments.h"

const Option CHARACTERISTIC_OPTIONS[] = {OPTION_SET, OPTION_THREADS, OPTIONS_DOCUMENT, {0}};

Status characteristic_run(Scope *scope, const Arguments *arguments, Describe *describe, Text *out) {
    Document document = {.scope = scope, .title = path_name(arguments->operands.values[0])};
    Machine *machine;
    int threads;
    TRY(document_check_options(scope, arguments));
    TRY(model_arguments_prepare(scope, arguments, &machine, &threads));
    TRY(describe(machine, threads, &document));
    return document_output(arguments, &document, out);
}
