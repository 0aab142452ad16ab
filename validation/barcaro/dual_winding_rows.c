/* The 12-slot 10-pole machines of chapter 7, with one or both of their three-phase sets. The thesis
 * does not give the rotors, so only ratios, rankings and identities are compared. */
#include "validation/barcaro/barcaro.h"

#include "core/constants.h"
#include "validation/published.h"
#include "validation/solve.h"
#include "validation/wave.h"

#include <math.h>
#include <string.h>

enum { POLE_PAIRS = 5, STEPS_PER_SIXTH = 8 }; /* rotor positions in a sixth of a cycle */
static const double CURRENT = 6.2;            /* A peak, as in the bundled cases */
static const char MESH[] = "mesh.scale=2.5";

typedef struct {
    const char *name;   /* in the rows, the headings of Table 7.4 */
    const char *prefix; /* of its bundled cases */
    const char *table, *file;
    const char *without_magnets; /* the changes of section 7.5.1 */
} Rotor;

static const Rotor ROTORS[] = {
    {"interior", "ipm", "7.2", "barcaro/table_7_2.csv", "parameters.air_ribs=1"},
    {"surface", "spm", "7.3", "barcaro/table_7_3.csv", ""}};

typedef enum { DL, SIX_PHASE, SL, DL_1, DL_2, DL_3, SL_1, SL_2, WINDING_COUNT } Arrangement;

static const struct {
    const char *name, *suffix;
    int sixths;            /* of an electrical cycle in which torque and pull repeat */
    const char *changes;   /* to the bundled case */
    const char *both_sets; /* each tooth's coil; X, Y and Z are the open set */
} WINDINGS[WINDING_COUNT] = {{"DL healthy", "", 1, "", NULL},
                             {"six-phase", "_six_phase", 1, "", NULL},
                             {"SL healthy", "_sl", 1, "", NULL},
                             {"DL-1", "_dl1", 3, "", "[A, -A, -B, B, C, -C, -X, X, Y, -Y, -Z, Z]"},
                             {"DL-2", "_dl2", 1, "", "[A, -A, -Y, Y, C, -C, -X, X, B, -B, -Z, Z]"},
                             /* On the whole machine, since half of it could not show a pull. */
                             {"DL-3", "_dl1", 1,
                              "winding.teeth=[A, 0, -B, 0, C, 0, -A, 0, B, 0, -C, 0]",
                              "[A, -X, -B, Y, C, -Z, -A, X, B, -Y, -C, Z]"},
                             {"SL-1", "_sl1", 3, "", "[A, 0, -B, 0, C, 0, -X, 0, Y, 0, -Z, 0]"},
                             {"SL-2", "_sl2", 1, "", "[A, 0, -Y, 0, C, 0, -X, 0, B, 0, -Z, 0]"}};

static Status case_name(Scope *scope, const Rotor *rotor, Arrangement winding, const char **name) {
    return text_format(scope, name, "geometries/barcaro_%s%s.yaml", rotor->prefix,
                       WINDINGS[winding].suffix);
}

/* NaN when the table has no such row. Table 7.4 has no currents. */
static double printed(const Published *table, Arrangement winding, const char *heading) {
    for (int row = 0; row < table->row_count; row++) {
        const double current = published_number(table, row, "current");
        if (strcmp(published_text(table, row, "winding"), WINDINGS[winding].name) == 0 &&
            (isnan(current) || current == CURRENT))
            return published_number(table, row, heading);
    }
    return NAN;
}

typedef struct {
    Waveform torque;
    double dq_torque;      /* the mean of 3/2 p (λd iq - λq id); only for three phases */
    double sixth_harmonic; /* of torque */
    double pull;           /* its peak */
} Performance;

static double dq_torque(const double *flux, const double *current) {
    double sum = 0;
    for (int k = 0; k < 3; k++)
        sum += flux[k] * (current[(k + 1) % 3] - current[(k + 2) % 3]);
    return sum * POLE_PAIRS / sqrt(3);
}

static Status solve_winding(Scope *scope, const Validation *validation, const Rotor *rotor,
                            Arrangement winding, Performance *performance) {
    const int sixths = WINDINGS[winding].sixths, count = sixths * STEPS_PER_SIXTH;
    const double step = 60.0 / (POLE_PAIRS * STEPS_PER_SIXTH);
    const char *name;
    Result result;
    double *weights, *amplitudes;
    TRY(case_name(scope, rotor, winding, &name));
    TRY(validation_solve(scope, validation, name, &result,
                         "%s\n%s\nsweep={from: 0, to: %g, count: %d}", MESH,
                         WINDINGS[winding].changes, step * (count - 1), count));
    TRY(average_weights(scope, result.angle, count, true, &weights));
    TRY(wave_amplitudes(scope, result.torque, count, &amplitudes));
    *performance = (Performance){.torque = average_waveform(result.torque, 1, weights, count),
                                 .sixth_harmonic = amplitudes[sixths]};
    for (int i = 0; i < count; i++) {
        performance->pull =
            fmax(performance->pull, hypot(result.force[2 * i], result.force[2 * i + 1]));
        if (result.layout.phase_count == 3)
            performance->dq_torque +=
                dq_torque(&result.flux_linkage[3 * i], &result.current[3 * i]) / count;
    }
    return STATUS_OK;
}

/* A ripple is ranked only where the thesis has it a fifth away from the healthy double layer's. */
static Status check_against_healthy(Validation *validation, const Rotor *rotor,
                                    const Published *table, const Performance *all,
                                    Arrangement winding) {
    const char *name = WINDINGS[winding].name;
    TRY(validation_row(
        validation,
        (Row){NULL, printed(table, winding, "mean_torque") / printed(table, DL, "mean_torque"),
              all[winding].torque.mean / all[DL].torque.mean, .relative = 0.1},
        "Table %s, %s: mean torque over DL healthy's", rotor->table, name));
    const double ratio = printed(table, winding, "ripple") / printed(table, DL, "ripple");
    if (fabs(ratio - 1) < 0.2)
        return STATUS_OK;
    const bool is_higher = all[winding].torque.ripple_percent > all[DL].torque.ripple_percent;
    return validation_row(validation, row_claim(is_higher == (ratio > 1)),
                          "Table %s, %s: %s ripple than DL healthy", rotor->table, name,
                          ratio > 1 ? "more" : "less");
}

static Status check_pull(Validation *validation, const Rotor *rotor, const Published *table,
                         const Performance *all) {
    bool dl_1_pulls_most = true;
    for (Arrangement winding = DL_2; winding < WINDING_COUNT; winding++)
        dl_1_pulls_most = dl_1_pulls_most && all[DL_1].pull > all[winding].pull;
    TRY(validation_row(validation, row_claim(dl_1_pulls_most), "Table %s: DL-1 pulls the most",
                       rotor->table));
    TRY(validation_row(validation, row_claim(all[SL_1].pull > all[SL_2].pull),
                       "Table %s: SL-1 pulls more than SL-2", rotor->table));
    return validation_row(validation,
                          (Row){"%",
                                100 * printed(table, DL_3, "pull") / printed(table, DL_1, "pull"),
                                100 * all[DL_3].pull / all[DL_1].pull, .tolerance = 1},
                          "Table %s, DL-3: pull over DL-1's", rotor->table);
}

static Status check_torque_and_pull(Scope *scope, Validation *validation, const Rotor *rotor) {
    Published table;
    Performance all[WINDING_COUNT];
    TRY(published_read(scope, rotor->file, &table));
    for (Arrangement winding = DL; winding < WINDING_COUNT; winding++) {
        TRY(solve_winding(scope, validation, rotor, winding, &all[winding]));
        if (winding != DL)
            TRY(check_against_healthy(validation, rotor, &table, all, winding));
    }
    TRY(check_pull(validation, rotor, &table, all));
    TRY(validation_row(
        validation,
        (Row){"%", 0, 100 * all[SIX_PHASE].sixth_harmonic / all[DL].sixth_harmonic, .tolerance = 1},
        "Table %s, six-phase: 6th torque harmonic over DL healthy's", rotor->table));
    return validation_row(validation,
                          (Row){"N m", all[DL].torque.mean, all[DL].dq_torque, .relative = 0.01},
                          "Table %s, DL healthy: mean dq torque against Maxwell's", rotor->table);
}

static Status run_torque(Scope *scope, Validation *validation) {
    for (int i = 0; i < COUNT_OF(ROTORS); i++)
        TRY(check_torque_and_pull(scope, validation, &ROTORS[i]));
    return STATUS_OK;
}

const Benchmark BENCHMARK_BARCARO_DUAL_WINDING = {
    .name = "barcaro_dual_winding",
    .summary = "FE against the trends in torque, ripple and pull of Tables 7.2 and 7.3, at 6.2 A",
    .run = run_torque};

typedef struct {
    double least, most; /* flux linkage of phase A per ampere, over rotor angle */
    double coupling;    /* the largest linkage of an open phase, in per cent of `most` */
} Inductances;

/* As in section 7.5.1: no magnets, and 1, -1/2, -1/2 A in one set. */
static Status solve_inductances(Scope *scope, const Validation *validation, const Rotor *rotor,
                                Arrangement winding, Inductances *inductances) {
    enum { PHASES = 6 };
    const char *name;
    Result result;
    TRY(case_name(scope, rotor, winding, &name));
    TRY(validation_solve(scope, validation, name, &result,
                         "%s\n%s\nmaterials.magnet.br=0\nmaterials.steel={mu_r: 5000}\n"
                         "winding.teeth=%s\nsweep=%s\n"
                         "excitation={type: dc, current: {A: 1, B: -0.5, C: -0.5}}",
                         MESH, rotor->without_magnets, WINDINGS[winding].both_sets,
                         rotor == ROTORS ? "{from: 0, to: 33, count: 12}" : "{angles: [0]}"));
    *inductances = (Inductances){.least = INFINITY};
    for (int i = 0; i < result.layout.position_count; i++) {
        const double *flux = &result.flux_linkage[PHASES * i];
        inductances->least = fmin(inductances->least, flux[0]);
        inductances->most = fmax(inductances->most, flux[0]);
        for (int open = 3; open < PHASES; open++)
            inductances->coupling = fmax(inductances->coupling, fabs(flux[open]));
    }
    inductances->coupling *= 100 / inductances->most;
    return STATUS_OK;
}

static const char *coupling_excuse(const Rotor *rotor, Arrangement winding) {
    if (winding == DL_1)
        return "The thesis prints 0, but the two sets share two slots, whose leakage couples them. "
               "On its interior-magnet prototype it finds 13.3 % (Table 7.5).";
    if (winding == DL_3 || (winding == SL_1 && rotor == ROTORS))
        return "The value depends on the rotor and the slot openings, which the thesis does not "
               "give; nor does it say by which inductance it divides. We divide by the largest.";
    return NULL;
}

static Status check_inductances(Scope *scope, Validation *validation, const Published *table,
                                const Rotor *rotor) {
    const char *self = rotor == ROTORS ? "interior_lq" : "surface_l";
    const char *coupling = rotor == ROTORS ? "interior_coupling" : "surface_coupling";
    Inductances all[WINDING_COUNT];
    Arrangement most_coupled = DL_1;
    for (Arrangement winding = DL_1; winding < WINDING_COUNT; winding++) {
        const char *name = WINDINGS[winding].name;
        TRY(solve_inductances(scope, validation, rotor, winding, &all[winding]));
        if (all[winding].coupling > all[most_coupled].coupling)
            most_coupled = winding;
        if (winding != DL_1)
            TRY(validation_row(validation,
                               (Row){NULL,
                                     printed(table, winding, self) / printed(table, DL_1, self),
                                     all[winding].most / all[DL_1].most, .relative = 0.15},
                               "Table 7.4, %s, %s: inductance over DL-1's", rotor->name, name));
        TRY(validation_row(validation,
                           (Row){"%", printed(table, winding, coupling), all[winding].coupling,
                                 .tolerance = 5, .differs = coupling_excuse(rotor, winding)},
                           "Table 7.4, %s, %s: coupling between the sets", rotor->name, name));
    }
    return validation_row(validation, row_claim(most_coupled == DL_3),
                          "Table 7.4, %s: DL-3 couples the most", rotor->name);
}

static Status run_coupling(Scope *scope, Validation *validation) {
    Published table;
    TRY(published_read(scope, "barcaro/table_7_4.csv", &table));
    for (int i = 0; i < COUNT_OF(ROTORS); i++)
        TRY(check_inductances(scope, validation, &table, &ROTORS[i]));
    return STATUS_OK;
}

const Benchmark BENCHMARK_BARCARO_COUPLING = {
    .name = "barcaro_coupling",
    .summary = "FE against the trends in inductance and coupling of Table 7.4",
    .run = run_coupling};
