#include "analysis/map.h"
#include "app/document_output.h"
#include "app/model_arguments.h"
#include "core/limits.h"
#include "postproc/map_report.h"

#include <string.h>

static const Option OPTIONS[] = {
    {"output", "MAP.h5", "the map file (default: the model's stem and _map.h5)", 'o'},
    {"currents", "LIST", "reluctance map: amperes (default: 12, up to 1.5 times the case's)", 0},
    {"angles", "LIST", "reluctance map: rotor angles (default: a rotor pole pitch in 120 steps)",
     0},
    {"phase", "NAME", "reluctance map: the phase that is fed", 0},
    {"id", "LIST", "dq map: peak amperes on the d axis", 0},
    {"iq", "LIST", "dq map: peak amperes on the q axis", 0},
    {"positions", "N", "dq map: rotor positions to average over (default: 7)", 0},
    OPTION_SET,
    OPTION_THREADS,
    OPTION_RESUME,
    {"voltage", "V", "the peak phase voltage, for the torque-speed envelope", 0},
    {"current", "A", "the peak current limit (default: the most that the map holds)", 0},
    {"speed", "RPM", "the envelope's highest speed (default: 4 times the base speed)", 0},
    OPTION_RESISTANCE,
    OPTIONS_DOCUMENT,
    {0}};
enum { SOLVING_OPTION_COUNT = 10 /* the first ones, which a stored map has no use for */ };

static bool has_any(const Arguments *arguments, const char *a, const char *b, const char *c) {
    return arguments_has(arguments, a) || arguments_has(arguments, b) ||
           arguments_has(arguments, c);
}

static Status solve(Scope *scope, const Arguments *arguments, double current_limit, FluxMap *map,
                    const char **path) {
    const bool is_reluctance = has_any(arguments, "currents", "angles", "phase"),
               is_dq = has_any(arguments, "id", "iq", "positions");
    RunOptions options = {.resume = arguments_has(arguments, "resume"),
                          .cluster = arguments->cluster};
    MapPlan plan = {.phase = arguments_text(arguments, "phase"), .reach = current_limit};
    Machine *machine;
    if (is_reluctance && is_dq)
        return FAIL(scope, STATUS_INPUT,
                    "give the options of a reluctance map or of a dq map, not both");
    TRY(arguments_axis(scope, arguments, "currents", &plan.currents));
    TRY(arguments_axis(scope, arguments, "angles", &plan.angles));
    TRY(arguments_axis(scope, arguments, "id", &plan.id));
    TRY(arguments_axis(scope, arguments, "iq", &plan.iq));
    TRY(arguments_integer(scope, arguments, "positions", 1, LIMIT_POSITIONS, &plan.positions));
    TRY(model_arguments_output(scope, arguments, "_map.h5", &options.output));
    TRY(model_arguments_prepare(scope, arguments, &machine, &options.threads));
    plan.kind = is_dq ? MAP_DQ : is_reluctance ? MAP_RELUCTANCE : map_usual_kind(machine);
    *path = options.output;
    TRY(map_solve(scope, machine, &plan, &options, map));
    scope_note(scope, "the map is stored in %s", options.output);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *path = arguments->operands.values[0];
    Ratings ratings = {NAN, NAN, NAN};
    double resistance = NAN;
    FluxMap map;
    TRY(document_check_options(scope, arguments));
    TRY(arguments_positive(scope, arguments, "voltage", &ratings.voltage));
    TRY(arguments_positive(scope, arguments, "current", &ratings.current));
    TRY(arguments_positive(scope, arguments, "speed", &ratings.rpm));
    TRY(arguments_resistance(scope, arguments, &resistance));
    if (store_is_one(path)) {
        for (int i = 0; i < SOLVING_OPTION_COUNT; i++)
            if (arguments_has(arguments, OPTIONS[i].name))
                return FAIL(scope, STATUS_INPUT, "--%s has no effect on a stored map",
                            OPTIONS[i].name);
        if (cluster_is_helper(arguments->cluster))
            return STATUS_OK;
        TRY(flux_map_read(scope, path, &map));
    } else {
        TRY(solve(scope, arguments, ratings.current, &map, &path));
    }
    map.resistance = isnan(resistance) ? map.resistance : resistance;
    if (map.kind == MAP_RELUCTANCE && has_any(arguments, "voltage", "speed", "resistance"))
        scope_warn(scope, "--voltage, --speed and --resistance have no effect on a reluctance map; "
                          "see fesolve drive");
    Document document = {.scope = scope, .title = path_name(path)};
    TRY(map.kind == MAP_DQ ? map_describe_dq(&map, ratings, &document)
                           : map_describe_reluctance(&map, &document));
    return document_output(arguments, &document, out);
}

const Command COMMAND_MAP = {
    .name = "map",
    .operands = "MODEL|MAP.h5",
    .least_operands = 1,
    .most_operands = 1,
    .spreads = true,
    .summary = "map flux linkage and torque over current and angle, or over id and iq",
    .details = "A case with sine or dq currents gets a dq map, with MTPA, MTPV, the torque-speed "
               "envelope and\n"
               "the short circuit. Any other gets the map of one phase. A stored map is read "
               "without solving.\n"
               "A LIST is rising values, as in 5,20,60, or FROM:TO:COUNT, as in 0:45:31.",
    .options = OPTIONS,
    .run = run};
