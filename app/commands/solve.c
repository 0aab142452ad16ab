#include "analysis/accuracy.h"
#include "analysis/output.h"
#include "analysis/run.h"
#include "app/model_arguments.h"
#include "core/process.h"

static void add_error(const char *lead, double error, const char *unit, double peak, Text *out) {
    text_add(out, "%s ±%.2g %s", lead, error, unit);
    if (error < peak)
        text_add(out, " (%.2g %% of peak)", 100 * error / peak);
    text_add(out, "\n");
}

static void write_estimate_text(const Machine *machine, const RunSummary *summary, Text *out) {
    const ErrorEstimate *estimate = &machine->estimate;
    text_add(out, "mesh error about %.2g %% of peak at worst\n", 100 * estimate->worst);
    if (model_has_band(&machine->model))
        add_error("           torque", estimate->torque, "N m",
                  fmax(summary->torque.most, -summary->torque.least), out);
    if (machine->layout.phase_count > 0)
        add_error("           flux linkage", estimate->flux_linkage, "Wb",
                  summary->peak_flux_linkage, out);
    for (int i = 0; i < estimate->order_count; i++)
        text_add(out, "%s order %d ±%.2g T%s", i ? "," : "           Br", estimate->order[i],
                 estimate->br[i], i + 1 == estimate->order_count ? "\n" : "");
}

static void write_estimate_json(const ErrorEstimate *estimate, Json *json) {
    json_begin_object(json, "estimate");
    json_number(json, "worst_of_peak", estimate->worst);
    json_number(json, "torque", estimate->torque);
    json_number(json, "flux_linkage", estimate->flux_linkage);
    json_begin_array(json, "harmonics");
    for (int i = 0; i < estimate->order_count; i++) {
        json_begin_object(json, NULL);
        json_number(json, "order", estimate->order[i]);
        json_number(json, "br", estimate->br[i]);
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void write_text(const Machine *machine, const RunOptions *options, const RunSummary *summary,
                       double seconds, Text *out) {
    const int positions = machine->layout.position_count;
    const Waveform *torque = &summary->torque;
    machine_write_text(machine, out);
    text_add(out, "solved     %d position%s", summary->solved_count,
             summary->solved_count == 1 ? "" : "s");
    if (summary->solved_count < positions)
        text_add(out, ", regenerated to %d,", positions);
    text_add(out, " in %.2f s, with %.1f Newton steps each\n", seconds,
             (double)summary->iterations / summary->solved_count);
    if (model_has_band(&machine->model) && positions == 1) {
        text_add(out, "torque     %.5g N m\n", torque->mean);
    } else if (model_has_band(&machine->model)) {
        text_add(out, "torque     mean %.5g N m, ripple %.5g N m", torque->mean, torque->ripple);
        if (!isnan(torque->ripple_percent))
            text_add(out, " (%.1f %%)", torque->ripple_percent);
        text_add(out, "\n");
    }
    for (int k = 0; k < machine->layout.phase_count && positions == 1; k++)
        text_add(out, "%-11sphase %s %.5g Wb\n", k ? "" : "linkage", machine->layout.phases[k],
                 summary->flux_linkage[k]);
    if (machine->estimate.present)
        write_estimate_text(machine, summary, out);
    text_add(out, "peak B     %.3g T", summary->peak_b);
    if (summary->beyond_table > 0)
        text_add(out, "; up to %.2g T past the end of a B-H table, where the curve is extrapolated",
                 summary->beyond_table);
    text_add(out, "\nresult     %s\nfigures    fesolve report ", options->output);
    text_add_shell_word(out, options->output);
    text_add(out, "\n");
}

static void write_json(const Machine *machine, const RunOptions *options, const RunSummary *summary,
                       double seconds, Text *out) {
    const bool turns = model_has_band(&machine->model);
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    json_string(&json, "result", options->output);
    machine_write_json(machine, &json);
    json_number(&json, "solved", summary->solved_count);
    json_number(&json, "resumed", summary->resumed_count);
    json_number(&json, "iterations", summary->iterations);
    json_number(&json, "mean_torque", turns ? summary->torque.mean : NAN);
    json_number(&json, "ripple", turns ? summary->torque.ripple : NAN);
    json_number(&json, "ripple_percent", summary->torque.ripple_percent);
    json_number(&json, "peak_force", turns ? summary->peak_force : NAN);
    json_number(&json, "peak_flux_linkage", summary->peak_flux_linkage);
    json_number(&json, "peak_b", summary->peak_b);
    json_number(&json, "beyond_table", summary->beyond_table);
    if (machine->estimate.present)
        write_estimate_json(&machine->estimate, &json);
    json_number(&json, "seconds", seconds);
    json_end_object(&json);
}

static Status solve(Scope *scope, const Arguments *arguments, Text *out) {
    const double start = clock_seconds();
    RunOptions options = {.resume = arguments_has(arguments, "resume")};
    Node *tree;
    Machine *machine;
    RunSummary summary;
    TRY(model_arguments_threads(scope, arguments, &options.threads));
    TRY(model_arguments_output(scope, arguments, ".h5", &options.output));
    TRY(model_arguments_tree(scope, arguments, &tree));
    TRY(machine_load(scope, tree, &machine));
    TRY(output_check(scope, machine, options.output));
    TRY(accuracy_attain(scope, tree, options.threads, &machine));
    TRY(run_machine(scope, machine, &options, &summary));
    if (summary.peak_b == 0)
        scope_warn(scope, "there is no source (no current and no magnet), so the field is zero");
    if (arguments_has(arguments, "json"))
        write_json(machine, &options, &summary, clock_seconds() - start, out);
    else if (!arguments_has(arguments, "quiet"))
        write_text(machine, &options, &summary, clock_seconds() - start, out);
    if (machine->estimate.missed)
        return FAIL(scope, STATUS_MISSED,
                    "the result is stored, but is less accurate than was asked");
    return STATUS_OK;
}

static const Option OPTIONS[] = {
    {"output", "OUT.h5", "the result file (default: the model's stem, in this folder)", 'o'},
    OPTION_SET,
    OPTION_THREADS,
    {"estimate", NULL, "measure the mesh's error, by solving again with every triangle quartered",
     0},
    {"accuracy", "PERCENT", "refine until the error is under this part of the peak, as in 0.3%", 0},
    {"resume", NULL, "continue an interrupted run from its finished positions", 0},
    OPTION_JSON,
    {0}};

const Command COMMAND_SOLVE = {
    .name = "solve",
    .operands = "MODEL",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "solve a model over its sweep and store the result",
    .details =
        "MODEL is a case (.yaml), a .geo or .msh with a case of the same stem beside it, a FEMM\n"
        "model (.fem), or the name of a bundled machine. The word solve may be left out.",
    .options = OPTIONS,
    .run = solve};
