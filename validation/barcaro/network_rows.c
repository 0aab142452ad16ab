/* The flux-barrier network against the numbers that the thesis draws from it. */
#include "validation/barcaro/barcaro.h"

#include "core/constants.h"
#include "validation/published.h"

#include <math.h>

/* The thesis gives neither the barriers' sizes nor the harmonics that it keeps. */
static const double RIPPLE_TOLERANCE = 0.15;

/* μr Hc hm / K in metres, fitted to Table 4.2: a magnet in each barrier that opposes the torque. */
static const double FITTED_MAGNET = 0.213;

static Status two_barrier_ripple(Scope *scope, const Published *table, int row, bool with_magnet,
                                 double *ripple) {
    BarrierMachine machine;
    BarrierTorque wave;
    TRY(barcaro_machine(scope, "{barriers: [{angle: 1}, {angle: 2}]}", &machine));
    for (int i = 0; i < 2; i++) {
        Barrier *barrier = &machine.poles[0].barriers[i];
        barrier->angle = published_number(table, row, i == 0 ? "inner" : "outer") * DEGREE;
        barrier->magnet_flux = with_magnet ? -MU0 * FITTED_MAGNET * barrier_loading(&machine) : 0;
    }
    TRY(barrier_torque_wave(scope, &machine, &wave));
    *ripple = wave.torque.ripple_percent;
    return STATUS_OK;
}

static Status check_table_4_2(Scope *scope, Validation *validation) {
    static const char *const SECOND_CODE[] = {"model_no_magnet_pct", "model_opposing_magnet_pct"};
    Published table, second_code;
    TRY(published_read(scope, "barcaro/table_4_2.csv", &table));
    TRY(published_read(scope, "reference/barrier_ripple.csv", &second_code));
    double mean_square[2] = {0}, from_second_code = 0;
    for (int row = 0; row < table.row_count; row++) {
        const double printed = published_number(&table, row, "ripple");
        double ripple[2];
        for (int magnet = 0; magnet < 2; magnet++) {
            TRY(two_barrier_ripple(scope, &table, row, magnet, &ripple[magnet]));
            const double other = published_number(&second_code, row, SECOND_CODE[magnet]);
            mean_square[magnet] += pow(ripple[magnet] / printed - 1, 2) / table.row_count;
            from_second_code += pow(ripple[magnet] / other - 1, 2) / (2 * table.row_count);
        }
        TRY(validation_row(
            validation,
            (Row){"%", printed, ripple[1], .relative = RIPPLE_TOLERANCE, .calibrated = true},
            "Table 4.2, %s: ripple", published_text(&table, row, "label")));
    }
    TRY(validation_row(
        validation,
        (Row){"%", 0, 100 * sqrt(mean_square[1]), 5, .calibrated = true,
              .differs = "the opposing magnet, fitted to the table, leaves C+ and F+ 14 % off"},
        "Table 4.2: rms error with a magnet"));
    TRY(validation_row(validation,
                       (Row){"%", 0, 100 * sqrt(mean_square[0]), 100 * RIPPLE_TOLERANCE,
                             .differs = "the table fits only with a magnet that the thesis does "
                                        "not mention"},
                       "Table 4.2: rms error without a magnet"));
    /* The two codes sample the torque at different angles. */
    return validation_row(validation, (Row){"%", 0, 100 * sqrt(from_second_code), .tolerance = 0.2},
                          "Table 4.2: rms difference from a second implementation");
}

static Status read_rotor(Scope *scope, const Published *table, int row, BarrierMachine *machine) {
    const char *yaml;
    TRY(text_format(scope, &yaml,
                    "{slots: %s, poles: %s, pitch: %s, barriers: [{angle: %s}, {angle: %s}], "
                    "machaon: [{angle: %s}, {angle: %s}]}",
                    published_text(table, row, "slots"), published_text(table, row, "poles"),
                    published_text(table, row, "pitch"), published_text(table, row, "inner"),
                    published_text(table, row, "outer"),
                    published_text(table, row, "machaon_inner"),
                    published_text(table, row, "machaon_outer")));
    return barcaro_machine(scope, yaml, machine);
}

static Status check_section_4_4_2(Scope *scope, Validation *validation) {
    Published table;
    TRY(published_read(scope, "barcaro/section_4_4_2.csv", &table));
    double torque_scale = NAN;
    for (int row = 0; row < table.row_count; row++) {
        const char *rotor = published_text(&table, row, "rotor");
        const double printed_torque = published_number(&table, row, "mean_torque");
        const bool is_base_machine = published_number(&table, row, "poles") == 4 &&
                                     published_number(&table, row, "pitch") == 6;
        BarrierMachine machine;
        BarrierTorque wave;
        TRY(read_rotor(scope, &table, row, &machine));
        TRY(barrier_torque_wave(scope, &machine, &wave));
        if (row == 0 && validation->report)
            TRY(barcaro_draw_network(scope, validation, &machine));
        TRY(validation_row(
            validation,
            (Row){"%", published_number(&table, row, "ripple"), wave.torque.ripple_percent,
                  .relative = RIPPLE_TOLERANCE,
                  .differs = is_base_machine ? NULL
                                             : "the printed angles are no optimum of the printed "
                                               "equations; the cause is not known"},
            "Section 4.4.2, %s: ripple", rotor));
        if (row == 0)
            torque_scale = printed_torque / wave.torque.mean;
        else if (!isnan(printed_torque))
            TRY(validation_row(validation,
                               (Row){"N m", printed_torque, torque_scale * wave.torque.mean,
                                     .relative = RIPPLE_TOLERANCE, .calibrated = true,
                                     .note = "the current is fitted to the Machaon rotor's torque"},
                               "Section 4.4.2, %s: mean torque", rotor));
    }
    return STATUS_OK;
}

/* The row of the model's map with the least iron-loss factor, in its first `count` columns. */
static Status least_loss_angles(Scope *scope, double current_angle, int count, double *angles) {
    const char *yaml;
    const void *input;
    Sheet map;
    TRY(text_format(scope, &yaml, "{current_angle: %g, barriers: [{angle: 1}%s]}", current_angle,
                    count == 1 ? "" : ", {angle: 2}"));
    TRY(model_read_yaml(scope, &MODEL_BARCARO, yaml, &input));
    TRY(model_table(scope, &MODEL_BARCARO, input, "map", &map));
    const int loss = map.column_count - 1;
    const SheetCell *best = map.cells;
    for (const SheetCell *row = best; row < map.cells + map.cell_count; row += map.column_count)
        if (row[loss].number < best[loss].number)
            best = row;
    for (int i = 0; i < count; i++)
        angles[i] = best[i].number;
    return STATUS_OK;
}

/* The thesis reads these angles off its figures, so they are held to two steps of the map. */
static Status check_least_loss(Scope *scope, Validation *validation) {
    static const char *const BARRIERS[] = {"inner", "outer"};
    Published table;
    TRY(published_read(scope, "barcaro/section_5.csv", &table));
    for (int row = 0; row < table.row_count; row++) {
        const double current_angle = published_number(&table, row, "current_angle");
        const int count = isnan(published_number(&table, row, "outer")) ? 1 : 2;
        double angles[2];
        TRY(least_loss_angles(scope, current_angle, count, angles));
        for (int i = 0; i < count; i++)
            TRY(validation_row(
                validation,
                (Row){
                    "deg", published_number(&table, row, BARRIERS[i]), angles[i], .tolerance = 2,
                    .differs =
                        i == 0
                            ? NULL
                            : "the thesis maps rotors with magnets, at a current and with barrier "
                              "sizes that it does not give; a magnet moves this angle outward"},
                "Section %s: %s barrier of least iron loss, current at %g°",
                count == 1 ? "5.3.3" : "5.4.2", count == 1 ? "single" : BARRIERS[i],
                current_angle));
    }
    return STATUS_OK;
}

static Status run(Scope *scope, Validation *validation) {
    TRY(check_section_4_4_2(scope, validation));
    TRY(check_table_4_2(scope, validation));
    return check_least_loss(scope, validation);
}

const Benchmark BENCHMARK_BARCARO_NETWORK = {
    .name = "barcaro_network",
    .summary = "the flux-barrier network against the ripple and iron loss of chapters 4 and 5",
    .quick = true,
    .model = &MODEL_BARCARO,
    .run = run};
