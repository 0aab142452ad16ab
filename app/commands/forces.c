#include "app/result_arguments.h"
#include "core/constants.h"

#include <math.h>

enum { SHOWN_WAVES = 20, USUAL_ORDERS = 100 };

typedef struct {
    ForceSpectrum spectrum;
    double mean_torque; /* from wave (0, 0) */
    double peak_pull;
    Teeth teeth; /* its count is 0 when the case does not give it */
    double peak_radial, peak_tangential;
} Summary;

static Status summarise(Scope *scope, const Result *result, const TableOptions *options,
                        Summary *summary) {
    const ResultLayout *layout = &result->layout;
    *summary = (Summary){0};
    TRY(force_spectrum_find(scope, result, options->frame, options->orders, &summary->spectrum));
    summary->mean_torque = 2 * PI * layout->radius * layout->radius * layout->depth *
                           force_spectrum_wave(&summary->spectrum, 0, 0).tangential;
    for (int i = 0; i < layout->position_count; i++)
        summary->peak_pull =
            fmax(summary->peak_pull, cabs(forces_net_pull(result, FRAME_STATOR, i)));
    const Status status = forces_on_teeth(scope, result, options->frame, options->teeth,
                                          options->first_tooth, &summary->teeth);
    if (status != STATUS_INPUT || options->teeth)
        TRY(status);
    else
        scope_note(scope, "tooth forces are left out: %s", scope_message(scope));
    for (int i = 0; i < layout->position_count * summary->teeth.count; i++) {
        const ToothForce *force = &summary->teeth.forces[i];
        summary->peak_radial = fmax(summary->peak_radial, fabs(force->radial));
        summary->peak_tangential = fmax(summary->peak_tangential, fabs(force->tangential));
    }
    return STATUS_OK;
}

static Status write_text(Scope *scope, const Result *result, const Summary *summary, Text *out) {
    const ForceSpectrum *spectrum = &summary->spectrum;
    const ForcePattern *pattern = &spectrum->pattern;
    Sheet waves = {.scope = scope};
    text_add(out, "frame      %s, at radius %.5g mm\n", frame_name(spectrum->frame),
             1000 * result->layout.radius);
    text_add(out, "period     %d positions over %.6g°, which resolve temporal orders up to %d\n",
             spectrum->period.count, 360.0 / spectrum->period.repeats, spectrum->most_temporal);
    text_add(out, "torque     mean %.5g N m, from wave (0, 0)\n", summary->mean_torque);
    text_add(out, "net pull   up to %.5g N\n", summary->peak_pull);
    if (summary->teeth.count)
        text_add(out, "teeth      up to %.5g N radial and %.5g N tangential, on each of %d\n",
                 summary->peak_radial, summary->peak_tangential, summary->teeth.count);
    if (pattern->is_known)
        text_add(out, "allowed    v a multiple of %d, and %.6g u %c %.6g v a multiple of 360\n",
                 pattern->repeats, pattern->stroke, pattern->shift < 0 ? '+' : '-',
                 fabs(pattern->shift));
    text_add(out, "\nThe strongest waves cos(u angle - v theta + phase), of temporal order u and\n"
                  "circumferential order v (--table waves lists all)\n");
    TRY(tables_of_waves(spectrum, SHOWN_WAVES, &waves));
    sheet_write_text(&waves, out);
    return STATUS_OK;
}

static Status write_json(Scope *scope, const Result *result, const Summary *summary, Text *out) {
    const ForceSpectrum *spectrum = &summary->spectrum;
    const ForcePattern *pattern = &spectrum->pattern;
    Sheet waves = {.scope = scope, .name = "waves"};
    TRY(tables_of_waves(spectrum, 0, &waves));
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    json_string(&json, "frame", frame_name(spectrum->frame));
    json_number(&json, "radius", result->layout.radius);
    json_number(&json, "period", 360.0 / spectrum->period.repeats);
    json_number(&json, "positions", spectrum->period.count);
    json_number(&json, "mean_torque", summary->mean_torque);
    json_number(&json, "peak_pull", summary->peak_pull);
    json_number(&json, "peak_tooth_radial", summary->teeth.count ? summary->peak_radial : NAN);
    json_number(&json, "peak_tooth_tangential",
                summary->teeth.count ? summary->peak_tangential : NAN);
    json_begin_object(&json, "pattern");
    json_number(&json, "repeats", pattern->is_known ? (double)pattern->repeats : NAN);
    json_number(&json, "stroke", pattern->is_known ? pattern->stroke : NAN);
    json_number(&json, "shift", pattern->is_known ? pattern->shift : NAN);
    json_end_object(&json);
    sheet_write_json(&waves, &json);
    json_end_object(&json);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *table = arguments_text(arguments, "table");
    Result result;
    TableOptions options;
    Summary summary;
    if (!table && arguments_has(arguments, "angle"))
        return FAIL(scope, STATUS_INPUT, "--angle needs --table density, teeth or pull");
    TRY(result_arguments_read(scope, arguments, &result, &options));
    if (options.orders == 0)
        options.orders = min_int(USUAL_ORDERS, result.layout.order_count);
    if (table || arguments_has(arguments, "csv"))
        return result_arguments_print(scope, arguments, &result, table ? table : "waves", &options,
                                      out);
    TRY(summarise(scope, &result, &options, &summary));
    return arguments_has(arguments, "json") ? write_json(scope, &result, &summary, out)
                                            : write_text(scope, &result, &summary, out);
}

static const Option OPTIONS[] = {
    OPTION_FRAME,
    {"orders", "N", "only circumferential orders up to N (default: 100)", 0},
    {"table", "NAME", "print one whole table: waves, density, teeth or pull", 0},
    OPTION_ANGLE,
    OPTIONS_TEETH,
    {"csv", NULL, "print CSV, of waves unless --table names another", 0},
    OPTION_JSON,
    {0}};

const Command COMMAND_FORCES = {
    .name = "forces",
    .operands = "RESULT.h5",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "force waves in the air gap, forces on the teeth, and net pull",
    .details =
        "Tables: waves (the 2D spectrum, which needs an even sweep over a whole period),\n"
        "density (against rotor angle and position), teeth and pull. Radial density is\n"
        "positive when it attracts; tangential density is that on the rotor, in both frames.\n"
        "A wave of positive circumferential order travels counter-clockwise.",
    .options = OPTIONS,
    .run = run};
