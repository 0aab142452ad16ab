/* Every slice carries the currents of the rotor's nominal angle. Axial flux is left out. */
#include "analysis/characteristics.h"

#include "analysis/sweep.h"
#include "core/limits.h"
#include "postproc/average.h"
#include "postproc/table_filling.h"
#include "solver/vector.h"

typedef struct {
    const Machine *machine;
    int slices, count;
    int passes; /* over the sweep: one for each slice, and one unskewed if no slice is */
    double *torque[2], *flux_linkage; /* the former straight, then skewed */
} Skew;

static int position_of(const Skew *skew, int index) {
    const int step = index % skew->count;
    return index / skew->count % 2 ? skew->count - 1 - step : step;
}

static Status receive(Scope *scope, void *user, int index, const Position *position) {
    (void)scope;
    const Skew *skew = user;
    const int pass = index / skew->count, i = position_of(skew, index),
              m = skew->machine->coils.phase_count;
    if (pass == (skew->slices % 2 ? skew->slices / 2 : skew->slices))
        skew->torque[0][i] = position->torque;
    if (pass < skew->slices) {
        skew->torque[1][i] += position->torque / skew->slices;
        vector_add(m, 1.0 / skew->slices, position->flux_linkage, &skew->flux_linkage[i * m]);
    }
    return STATUS_OK;
}

static Status solve(Scope *scope, double degrees, int threads, Skew *skew) {
    const int m = skew->machine->coils.phase_count, total = skew->passes * skew->count;
    double *angles, *currents;
    NEW(scope, angles, total);
    NEW(scope, currents, (size_t)total * (size_t)m);
    NEW(scope, skew->torque[0], skew->count);
    NEW(scope, skew->torque[1], skew->count);
    NEW(scope, skew->flux_linkage, skew->count * m);
    for (int index = 0; index < total; index++) {
        const int pass = index / skew->count;
        const double nominal = skew->machine->spec.sweep.angles.values[position_of(skew, index)];
        angles[index] =
            nominal + (pass < skew->slices ? degrees * ((pass + 0.5) / skew->slices - 0.5) : 0);
        excitation_currents(&skew->machine->excitation, nominal, &currents[index * m]);
    }
    return sweep_solve(scope, skew->machine,
                       &(Sweep){.count = total,
                                .angles = angles,
                                .currents = currents,
                                .threads = threads,
                                .receive = receive,
                                .user = skew});
}

static Status add_facts(const Skew *skew, Document *document) {
    static const char *const NAMES[2][3] = {
        {"straight_mean_torque", "straight_ripple", "straight_ripple_percent"},
        {"mean_torque", "ripple", "ripple_percent"}};
    double *weights;
    TRY(average_weights(document->scope, skew->machine->spec.sweep.angles.values, skew->count,
                        skew->machine->layout.is_cycle, &weights));
    for (int i = 1; i >= 0; i--) {
        const Waveform torque = average_waveform(skew->torque[i], 1, weights, skew->count);
        document_fact(document, NAMES[i][0], "N m", torque.mean);
        document_fact(document, NAMES[i][1], "N m", torque.ripple);
        document_fact(document, NAMES[i][2], "%", torque.ripple_percent);
    }
    return STATUS_OK;
}

Status skew_describe(const Machine *machine, double degrees, int slices, int threads,
                     Document *document) {
    const int m = machine->coils.phase_count;
    Skew skew = {.machine = machine,
                 .slices = slices,
                 .count = machine->spec.sweep.angles.count,
                 .passes = slices | 1};
    Sheet *sheet;
    Chart *chart;
    if (!model_has_band(&machine->model))
        return FAIL_AT(document->scope, machine->spec.node, "has no band, and so no rotor to skew");
    if (skew.count > LIMIT_POSITIONS / skew.passes)
        return FAIL(document->scope, STATUS_INPUT, "slices times positions is past the limit of %d",
                    LIMIT_POSITIONS);
    TRY(solve(document->scope, degrees, threads, &skew));
    document->inputs = machine->layout.case_yaml;
    document_fact(document, "skew", "deg", degrees);
    document_fact(document, "slices", NULL, slices);
    TRY(add_facts(&skew, document));
    TRY(document_long_table(document, "sweep", NULL, "angle (deg), torque (N m), straight (N m)",
                            &sheet));
    for (int k = 0; k < m; k++)
        TRY(table_column(sheet, "Wb", "flux_linkage_%s", machine->coils.phases[k]));
    for (int i = 0; i < skew.count; i++) {
        TABLE_CELLS(sheet, machine->spec.sweep.angles.values[i], skew.torque[1][i],
                    skew.torque[0][i]);
        table_numbers(sheet, &skew.flux_linkage[i * m], m);
    }
    TRY(document_chart(document,
                       (Chart){.name = "torque",
                               .caption = "Torque with and without skew",
                               .x_label = "Rotor angle (°)",
                               .y_label = "Torque (N m)"},
                       &chart));
    chart_columns(chart, TRACE_LINE, "skewed", sheet, "angle", "torque");
    chart_columns(chart, TRACE_DASHED, "straight", sheet, "angle", "straight");
    return STATUS_OK;
}
