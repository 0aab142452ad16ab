#include "analysis/characteristics.h"

#include "analysis/sweep.h"
#include "postproc/average.h"
#include "postproc/table_filling.h"
#include "solver/vector.h"

#include <string.h>

static const char *const KINDS[] = {
    [SLOPE_INCREMENTAL] = "incremental", [SLOPE_FROZEN] = "apparent"};

typedef struct {
    const Machine *machine;
    int phases;
    Numbers angles;
    double *weights;
    double *matrices[2], *means[2]; /* by Slope */
} Inductances;

static double *matrix_at(const Inductances *found, int slope, int position) {
    return &found->matrices[slope][(size_t)position * (size_t)(found->phases * found->phases)];
}

static Status examine(void *user, int index, Newton *newton) {
    TRY(newton_inductance(newton, SLOPE_INCREMENTAL, matrix_at(user, SLOPE_INCREMENTAL, index)));
    return newton_inductance(newton, SLOPE_FROZEN, matrix_at(user, SLOPE_FROZEN, index));
}

static Status solve(Scope *scope, int threads, Inductances *found) {
    const int entries = found->phases * found->phases, count = found->angles.count;
    Position *positions;
    TRY(table_check_size(scope, count, 2 * entries));
    TRY(average_weights(scope, found->angles.values, count, found->machine->layout.is_cycle,
                        &found->weights));
    for (int slope = 0; slope < 2; slope++) {
        NEW(scope, found->matrices[slope], count * entries);
        NEW(scope, found->means[slope], entries);
    }
    const Sweep sweep = {.count = count,
                         .angles = found->angles.values,
                         .threads = threads,
                         .examine = examine,
                         .user = found};
    TRY(sweep_collect(scope, found->machine, &sweep, &positions));
    for (int slope = 0; slope < 2; slope++)
        for (int i = 0; i < count; i++)
            vector_add(entries, found->weights[i], matrix_at(found, slope, i), found->means[slope]);
    return STATUS_OK;
}

static Status add_by_position(const Inductances *found, Document *document) {
    const char *const *names = found->machine->coils.phases;
    const int m = found->phases;
    Sheet *sheet;
    Chart *chart;
    TRY(document_long_table(document, "sweep", NULL, "angle (deg)", &sheet));
    for (int i = 0; i < 2 * m * m; i++)
        TRY(table_column(sheet, "H", "%s_%s_%s", KINDS[i / (m * m)], names[i / m % m],
                         names[i % m]));
    for (int i = 0; i < found->angles.count; i++) {
        sheet_number(sheet, found->angles.values[i]);
        table_numbers(sheet, matrix_at(found, 0, i), m * m);
        table_numbers(sheet, matrix_at(found, 1, i), m * m);
    }
    TRY(document_chart(
        document,
        (Chart){.name = "inductance",
                .caption = "The first phase's inductances: apparent, and dashed incremental",
                .x_label = "Rotor angle (°)",
                .y_label = "Inductance (H)"},
        &chart));
    for (int k = 0; k < m; k++) {
        chart_trace(chart, TRACE_LINE, "%s to %s", names[0], names[k]);
        for (int i = 0; i < found->angles.count; i++)
            chart_point(chart, found->angles.values[i], matrix_at(found, SLOPE_FROZEN, i)[k]);
        chart_trace(chart, TRACE_DASHED, "%s", k == 0 ? "incremental" : "");
        chart_same_colour(chart);
        for (int i = 0; i < found->angles.count; i++)
            chart_point(chart, found->angles.values[i], matrix_at(found, SLOPE_INCREMENTAL, i)[k]);
    }
    return STATUS_OK;
}

static Status add_means(const Inductances *found, Document *document) {
    const char *const *names = found->machine->coils.phases;
    Sheet *sheet;
    TRY(document_table(document, "means", "Means over the sweep",
                       "phase, to_phase, incremental (H), apparent (H)", &sheet));
    for (int j = 0; j < found->phases; j++)
        for (int k = j; k < found->phases; k++) {
            sheet_text(sheet, names[j]);
            sheet_text(sheet, names[k]);
            TABLE_CELLS(sheet, found->means[0][j * found->phases + k],
                        found->means[1][j * found->phases + k]);
        }
    return STATUS_OK;
}

static Status add_axes(const Inductances *found, Document *document) {
    static const char *const NAMES[2][3] = {{"ld_incremental", "lq_incremental", "ldq_incremental"},
                                            {"ld_apparent", "lq_apparent", "ldq_apparent"}};
    const Excitation *frame = &found->machine->excitation;
    const int m = found->phases;
    double *currents, *linkages;
    NEW(document->scope, currents, m);
    NEW(document->scope, linkages, m);
    for (int slope = 0; slope < 2; slope++) {
        double complex response[2] = {0};
        for (int i = 0; i < 2 * found->angles.count; i++) {
            const double angle = found->angles.values[i / 2];
            excitation_from_dq(frame, angle, i % 2 ? I : 1, currents);
            for (int k = 0; k < m; k++)
                linkages[k] = vector_dot(m, &matrix_at(found, slope, i / 2)[k * m], currents);
            response[i % 2] += found->weights[i / 2] * excitation_to_dq(frame, angle, linkages);
        }
        document_fact(document, NAMES[slope][0], "H", creal(response[0]));
        document_fact(document, NAMES[slope][1], "H", cimag(response[1]));
        document_fact(document, NAMES[slope][2], "H", cimag(response[0]));
    }
    return STATUS_OK;
}

static bool is_in_set(const Inductances *found, int k, char set) {
    const char *name = found->machine->coils.phases[k];
    return name[strlen(name) - 1] == set;
}

/* The squared norm of the block from set 1 to `set`, without the part that the phases of a set
 * have in common: balanced currents do not feel it. */
static double block_square(const Inductances *found, const double *matrix, char set, int size) {
    const int m = found->phases;
    double square = 0, total = 0;
    for (int j = 0; j < m; j++) {
        double row = 0, column = 0;
        for (int k = 0; k < m; k++) {
            const double entry =
                is_in_set(found, j, set) && is_in_set(found, k, '1') ? matrix[j * m + k] : 0;
            square += entry * entry;
            row += entry;
            column += is_in_set(found, k, set) && is_in_set(found, j, '1') ? matrix[k * m + j] : 0;
        }
        square -= (row * row + column * column) / size;
        total += row;
    }
    return square + total * total / (size * size);
}

/* After Barcaro, section 7.5: the rms flux linkage of the open set, as a part of the fed one's. */
static void add_coupling(const Inductances *found, Document *document) {
    int sizes[2] = {0};
    double own = 0, other = 0;
    for (int k = 0; k < 2 * found->phases; k++)
        sizes[k % 2] += is_in_set(found, k / 2, k % 2 ? '2' : '1');
    if (sizes[0] < 2 || sizes[0] != sizes[1])
        return;
    for (int i = 0; i < found->angles.count; i++) {
        own += found->weights[i] *
               block_square(found, matrix_at(found, SLOPE_FROZEN, i), '1', sizes[0]);
        other += found->weights[i] *
                 block_square(found, matrix_at(found, SLOPE_FROZEN, i), '2', sizes[0]);
    }
    document_fact(document, "set_coupling_percent", "%", 100 * sqrt(fmax(other, 0) / own));
}

Status inductance_describe(const Machine *machine, int threads, Document *document) {
    Inductances found = {.machine = machine,
                         .phases = machine->coils.phase_count,
                         .angles = machine->spec.sweep.angles};
    if (found.phases == 0)
        return FAIL_AT(document->scope, machine->spec.node, "has no phase, and so no inductance");
    TRY(solve(document->scope, threads, &found));
    document->inputs = machine->layout.case_yaml;
    if (machine->spec.excitation.type == EXCITATION_DQ)
        TRY(add_axes(&found, document));
    add_coupling(&found, document);
    document_remark(document, "Incremental is dψ/di. Apparent is ψ/i with the permeability frozen. "
                              "End windings are left out.");
    TRY(add_by_position(&found, document));
    return add_means(&found, document);
}
