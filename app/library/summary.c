#include "app/library/summary.h"

#include <string.h>

void machine_write_text(const Machine *machine, Text *out) {
    const Model *model = &machine->model;
    const SectorSpec *sector = &machine->spec.sector;
    text_add(out, "machine    %.5g mm across, %.5g mm deep", 1e3 * model->extent,
             1e3 * machine->spec.depth);
    if (model->gap > 0)
        text_add(out, ", gap %.4g mm", 1e3 * model->gap);
    if (model_has_band(model))
        text_add(out, ", %s rotor, band at radius %.5g mm\n",
                 model->band.rotor.radius < model->band.stator.radius ? "inner" : "outer",
                 1e3 * machine->layout.radius);
    else
        text_add(out, ", no band: nothing turns\n");
    text_add(out, "mesh       %d %s-order triangles, %d unknowns", model->mesh.triangle_count,
             model->mesh.order == 2 ? "second" : "first", machine->layout.unknown_count);
    if (sector->count > 1)
        text_add(out, ", 1/%d of the machine, %speriodic", sector->count,
                 sector->sign < 0 ? "anti" : "");
    text_add(out, "\n");
    if (machine->spec.excitation.type == EXCITATION_DQ)
        text_add(out, "d axis     of %s, on the first phase's axis at rotor angle %.3f°\n",
                 machine->problem.has_fixed_sources ? "the magnets" : "highest inductance",
                 excitation_aligned_angle(&machine->excitation));
}

void machine_write_json(const Machine *machine, Json *json) {
    const Model *model = &machine->model;
    json_number(json, "diameter", model->extent);
    json_number(json, "depth", machine->spec.depth);
    json_number(json, "gap", model->gap > 0 ? model->gap : NAN);
    json_number(json, "gap_radius", model_has_band(model) ? machine->layout.radius : NAN);
    json_number(json, "sectors", machine->spec.sector.count);
    json_number(json, "order", model->mesh.order);
    json_number(json, "triangles", model->mesh.triangle_count);
    json_number(json, "unknowns", machine->layout.unknown_count);
    json_number(json, "positions", machine->layout.position_count);
    if (machine->spec.excitation.type == EXCITATION_DQ)
        json_number(json, "d_axis", excitation_aligned_angle(&machine->excitation));
}

void text_add_shell_word(Text *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-./";
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    text_add(out, "%s%s", quote, word[0] == '-' ? "./" : "");
    for (; *word; word++)
        if (*word == '\'')
            text_add(out, "'\\''");
        else
            text_add_bytes(out, word, 1);
    text_add(out, "%s", quote);
}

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

void summary_write_text(const Machine *machine, const RunOptions *options,
                        const RunSummary *summary, double seconds, Text *out) {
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

void summary_write_json(const Machine *machine, const RunOptions *options,
                        const RunSummary *summary, double seconds, Text *out) {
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
