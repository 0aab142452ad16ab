#include "analysis/drive_map.h"
#include "app/document_output.h"
#include "app/model_arguments.h"

static const double USUAL_CURRENT_BAND = 5, USUAL_TORQUE_BAND = 2; /* % */

static Status read_settings(Scope *scope, const Arguments *arguments, DriveSettings *settings) {
    const bool chops = arguments_has(arguments, "current"),
               holds_torque = arguments_has(arguments, "torque");
    *settings = (DriveSettings){.voltage = NAN,
                                .rpm = NAN,
                                .resistance = NAN,
                                .on = NAN,
                                .off = NAN,
                                .control = chops          ? CONTROL_CURRENT
                                           : holds_torque ? CONTROL_TORQUE
                                                          : CONTROL_SINGLE_PULSE,
                                .band = chops ? USUAL_CURRENT_BAND : USUAL_TORQUE_BAND};
    TRY(arguments_positive(scope, arguments, "voltage", &settings->voltage));
    TRY(arguments_positive(scope, arguments, "speed", &settings->rpm));
    TRY(arguments_number(scope, arguments, "on", &settings->on));
    TRY(arguments_number(scope, arguments, "off", &settings->off));
    TRY(arguments_positive(scope, arguments, chops ? "current" : "torque", &settings->demand));
    TRY(arguments_positive(scope, arguments, "band", &settings->band));
    TRY(arguments_resistance(scope, arguments, &settings->resistance));
    if (isnan(settings->voltage + settings->rpm + settings->on + settings->off))
        return FAIL(scope, STATUS_INPUT, "a drive needs --voltage, --speed, --on and --off");
    if (chops && holds_torque)
        return FAIL(scope, STATUS_INPUT, "give --current or --torque, not both");
    if (settings->band > 100 ||
        (arguments_has(arguments, "band") && settings->control == CONTROL_SINGLE_PULSE))
        return FAIL(scope, STATUS_INPUT, "--band is up to 100 per cent, of --current or --torque");
    settings->band /= 100;
    return STATUS_OK;
}

static void default_resistance(double of_case, DriveSettings *settings) {
    if (isnan(settings->resistance))
        settings->resistance = isnan(of_case) ? 0 : of_case;
}

static Status simulate(Scope *scope, const Arguments *arguments, DriveSettings *settings,
                       FluxMap *map, DriveCycle *cycle) {
    const char *path = arguments->operands.values[0];
    if (!store_is_one(path)) {
        Machine *machine;
        int threads;
        TRY(model_arguments_prepare(scope, arguments, &machine, &threads));
        default_resistance(machine->spec.machine.resistance, settings);
        return drive_machine(scope, machine, settings, threads, map, cycle);
    }
    if (arguments_has(arguments, "set"))
        return FAIL(scope, STATUS_INPUT, "--set has no effect on a stored map");
    TRY(flux_map_read(scope, path, map));
    default_resistance(map->resistance, settings);
    TRY(drive_simulate(scope, map, settings, cycle));
    if (cycle->leaves_map)
        return FAIL(scope, STATUS_INPUT,
                    "the current reaches about %.3g A, and the map ends at %g A; make a wider map, "
                    "or give the model itself",
                    cycle->peak_current, surface_last_row(&map->torque));
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    Document document = {.scope = scope, .title = path_name(arguments->operands.values[0])};
    DriveSettings settings;
    FluxMap map;
    DriveCycle cycle;
    TRY(document_check_options(scope, arguments));
    TRY(read_settings(scope, arguments, &settings));
    TRY(simulate(scope, arguments, &settings, &map, &cycle));
    TRY(drive_describe(&map, &settings, &cycle, &document));
    return document_output(arguments, &document, out);
}

static const Option OPTIONS[] = {
    {"voltage", "V", "the dc link's", 0},
    {"speed", "RPM", "counter-clockwise", 0},
    {"on", "DEG", "the rotor angle at which the first phase turns on", 0},
    {"off", "DEG", "and off", 0},
    {"current", "A", "chop at this current", 0},
    {"torque", "NM", "hold this torque, by direct instantaneous torque control", 0},
    {"band", "PERCENT", "the hysteresis, peak to peak (default: 5 of current, 2 of torque)", 0},
    OPTION_RESISTANCE,
    OPTION_SET,
    OPTION_THREADS,
    OPTIONS_DOCUMENT,
    {0}};

const Command COMMAND_DRIVE = {
    .name = "drive",
    .operands = "MODEL|MAP.h5",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "run a switched reluctance machine on an asymmetric half bridge",
    .details = "Without --current or --torque, each phase gets a single pulse. To solve the field "
               "with the\n"
               "drive's currents, save --table currents --csv, and give it as a table excitation.",
    .options = OPTIONS,
    .run = run};
