/* After Barcaro, eqs 6.8 to 6.12. */
#include "analysis/characteristics.h"

#include "analysis/sweep.h"
#include "postproc/average.h"
#include "postproc/table_filling.h"
#include "solver/vector.h"

/* Each position is solved a little before and after itself, with id and iq held, for the slope of
 * the coenergy; and with magnets also at -id. */
enum { BEFORE, AT, AFTER, MIRRORED };

typedef struct {
    const Machine *machine;
    Excitation frame;
    int phases, count, points_each;
    double step; /* degrees */
    double *angles, *currents;
    double *frozen; /* for each position, the flux linkages of the magnets, then of the currents */
    Position *solved;
} Parts;

/* The mirrored points come last, so that each point follows a neighbour. */
static int index_of(const Parts *parts, int position, int which) {
    return which == MIRRORED ? 4 * parts->count - 1 - position : 3 * position + which;
}

static Status examine(void *user, int index, Newton *newton) {
    const Parts *parts = user;
    if (index >= 3 * parts->count || index % 3 != AT)
        return STATUS_OK;
    double *linkages = &parts->frozen[index / 3 * 2 * parts->phases];
    TRY(newton_linearise(newton, SLOPE_FROZEN));
    /* The linkages are still zero, and stand for no current. */
    TRY(newton_respond(newton, linkages, true, newton->step));
    problem_flux_linkages(newton->problem, newton->step, linkages);
    TRY(newton_respond(newton, &parts->currents[index * parts->phases], false, newton->step));
    problem_flux_linkages(newton->problem, newton->step, linkages + parts->phases);
    return STATUS_OK;
}

static Status solve(Scope *scope, int threads, Parts *parts) {
    const int total = parts->count * parts->points_each;
    NEW(scope, parts->angles, total);
    NEW(scope, parts->currents, total * parts->phases);
    NEW(scope, parts->frozen, 2 * parts->count * parts->phases);
    for (int i = 0; i < parts->count; i++) {
        const double angle = parts->machine->spec.sweep.angles.values[i];
        double *currents = &parts->currents[index_of(parts, i, AT) * parts->phases];
        excitation_currents(&parts->machine->excitation, angle, currents);
        const double complex vector = excitation_to_dq(&parts->frame, angle, currents);
        for (int which = 0; which < parts->points_each; which++) {
            const int index = index_of(parts, i, which);
            parts->angles[index] = angle + (which == MIRRORED ? 0 : (which - AT) * parts->step);
            excitation_from_dq(&parts->frame, parts->angles[index],
                               which == MIRRORED ? -conj(vector) : vector,
                               &parts->currents[index * parts->phases]);
        }
    }
    const Sweep sweep = {.count = total,
                         .angles = parts->angles,
                         .currents = parts->currents,
                         .threads = threads,
                         .examine = examine,
                         .user = parts};
    return sweep_collect(scope, parts->machine, &sweep, &parts->solved);
}

/* Eq. 6.10, for any number of phases. */
static double torque_dq(const Parts *parts, const Position *position, const double *linkages) {
    const Excitation *frame = &parts->frame;
    return frame->fed_count / 2.0 * frame->spec->cycles *
           cimag(conj(excitation_to_dq(frame, position->angle, linkages)) *
                 excitation_to_dq(frame, position->angle, position->current));
}

static void add_torque_row(const Parts *parts, int i, Sheet *sheet) {
    const Position *at = &parts->solved[index_of(parts, i, AT)];
    const double *frozen = &parts->frozen[2 * i * parts->phases];
    const double mirrored = parts->points_each > MIRRORED
                                ? parts->solved[index_of(parts, i, MIRRORED)].torque
                                : -at->torque;
    TABLE_CELLS(sheet, at->angle, at->torque, torque_dq(parts, at, at->flux_linkage),
                (at[1].coenergy - at[-1].coenergy) / (2 * parts->step * DEGREE),
                (at->torque + mirrored) / 2, (at->torque - mirrored) / 2,
                torque_dq(parts, at, frozen), torque_dq(parts, at, frozen + parts->phases));
}

static Status add_flux_linkages(const Parts *parts, Document *document) {
    static const char *const PREFIXES[] = {"flux_linkage", "magnet", "armature"};
    const int m = parts->phases;
    Sheet *sheet;
    TRY(document_long_table(document, "flux_linkage", NULL, "angle (deg)", &sheet));
    for (int i = 0; i < 3 * m; i++)
        TRY(table_column(sheet, "Wb", "%s_%s", PREFIXES[i / m],
                         parts->machine->coils.phases[i % m]));
    for (int i = 0; i < parts->count; i++) {
        const Position *at = &parts->solved[index_of(parts, i, AT)];
        sheet_number(sheet, at->angle);
        table_numbers(sheet, at->flux_linkage, m);
        table_numbers(sheet, &parts->frozen[2 * i * m], 2 * m);
    }
    return STATUS_OK;
}

static Status add_means(const Parts *parts, const Sheet *sheet, Document *document) {
    double *weights, worst = 0, peak = 0;
    TRY(average_weights(document->scope, parts->machine->spec.sweep.angles.values, parts->count,
                        parts->machine->layout.is_cycle, &weights));
    for (int column = 1; column < sheet->column_count; column++) {
        const char *name;
        double mean = 0;
        for (int row = 0; row < sheet_row_count(sheet); row++)
            mean += weights[row] * sheet_value(sheet, row, sheet->columns[column].name);
        TRY(text_format(document->scope, &name, "mean_%s", sheet->columns[column].name));
        document_fact(document, name, "N m", mean);
    }
    for (int row = 0; row < sheet_row_count(sheet); row++) {
        const double torque = sheet_value(sheet, row, "torque");
        worst = fmax(worst, fabs(sheet_value(sheet, row, "torque_dq") +
                                 sheet_value(sheet, row, "coenergy_term") - torque));
        peak = fmax(peak, fabs(torque));
    }
    document_fact(document, "balance_error_percent", "%", 100 * worst / peak);
    if (worst > 0.005 * peak)
        scope_warn(document->scope,
                   "the two terms miss the torque by up to %.2g %% of its peak, which is the "
                   "mesh's error; lower mesh.scale",
                   100 * worst / peak);
    document_remark(document, "torque is by Maxwell stress; torque_dq + coenergy_term should equal "
                              "it, and balance_error is the\n"
                              "worst miss. magnet and reluctance come from reversing id. The "
                              "frozen parts sum to torque_dq.");
    return STATUS_OK;
}

static Status add_figures(const Sheet *sheet, Document *document) {
    Chart *terms, *split;
    TRY(document_chart(document,
                       (Chart){.name = "terms",
                               .caption = "The Maxwell torque, and the two terms that sum to it",
                               .x_label = "Rotor angle (°)",
                               .y_label = "Torque (N m)"},
                       &terms));
    TRY(document_chart(
        document,
        (Chart){.name = "parts",
                .caption =
                    "Magnet and reluctance torque, by reversing id; dashed by frozen permeability",
                .x_label = "Rotor angle (°)",
                .y_label = "Torque (N m)"},
        &split));
    chart_columns(terms, TRACE_LINE, "Maxwell", sheet, "angle", "torque");
    chart_columns(terms, TRACE_LINE, "dq", sheet, "angle", "torque_dq");
    chart_columns(terms, TRACE_LINE, "coenergy", sheet, "angle", "coenergy_term");
    for (int i = 0; i < 2; i++) {
        chart_columns(split, TRACE_LINE, i ? "reluctance" : "magnet", sheet, "angle",
                      i ? "reluctance" : "magnet");
        chart_columns(split, TRACE_DASHED, i ? "frozen reluctance" : "frozen magnet", sheet,
                      "angle", i ? "frozen_reluctance" : "frozen_magnet");
        chart_same_colour(split);
    }
    return STATUS_OK;
}

Status components_describe(const Machine *machine, int threads, Document *document) {
    const Band *band = &machine->model.band;
    Parts parts = {.machine = machine,
                   .phases = machine->coils.phase_count,
                   .count = machine->spec.sweep.angles.count,
                   .points_each = machine->problem.has_fixed_sources ? 4 : 3};
    Sheet *sheet;
    TRY(machine_dq_frame(document->scope, machine, &parts.frame));
    /* A part of the band's spacing. A longer step rounds off the torque's corners, and a shorter
     * one sees the mesh's error in energy, which repeats with the band's nodes. */
    parts.step = band->period / DEGREE / max_int(band->stator.count, band->rotor.count) / 8;
    TRY(solve(document->scope, threads, &parts));
    document->inputs = machine->layout.case_yaml;
    TRY(document_long_table(
        document, "sweep", NULL,
        "angle (deg), torque (N m), torque_dq (N m), coenergy_term (N m), magnet (N m), reluctance "
        "(N m), frozen_magnet (N m), frozen_reluctance (N m)",
        &sheet));
    for (int i = 0; i < parts.count; i++)
        add_torque_row(&parts, i, sheet);
    TRY(add_flux_linkages(&parts, document));
    TRY(add_means(&parts, sheet, document));
    return add_figures(sheet, document);
}
