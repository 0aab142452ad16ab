#include "postproc/drive.h"

#include "core/constants.h"
#include "postproc/table_filling.h"

#include <math.h>

static double angle_of(const FluxMap *map, int sample) {
    return 360 / map->cycles * sample / DRIVE_SAMPLES;
}

static Status add_table(const FluxMap *map, const DriveCycle *cycle, bool only_currents,
                        Document *document) {
    const int m = map->phase_count;
    Sheet *sheet;
    TRY(document_long_table(document, only_currents ? "currents" : "waveforms", NULL,
                            only_currents ? "angle (deg)" : "angle (deg), torque (N m)", &sheet));
    for (int k = 0; k < (only_currents ? m : 2 * m); k++)
        TRY(table_column(sheet, k < m ? "A" : "Wb", "%s_%s", k < m ? "current" : "flux_linkage",
                         map->phases[k % m]));
    for (int i = 0; i < DRIVE_SAMPLES; i++) {
        sheet_number(sheet, angle_of(map, i));
        table_numbers(sheet, &cycle->torque[i], !only_currents);
        table_numbers(sheet, &cycle->current[i * m], m);
        table_numbers(sheet, &cycle->flux_linkage[i * m], only_currents ? 0 : m);
    }
    return STATUS_OK;
}

static Status add_figures(const FluxMap *map, const DriveCycle *cycle, Document *document) {
    const int m = map->phase_count;
    Chart *currents, *torque, *loop;
    TRY(document_chart(document,
                       (Chart){.name = "current",
                               .caption = "Phase currents",
                               .x_label = "Rotor angle (°)",
                               .y_label = "Current (A)"},
                       &currents));
    TRY(document_chart(document,
                       (Chart){.name = "torque",
                               .caption = "Torque",
                               .x_label = "Rotor angle (°)",
                               .y_label = "Torque (N m)"},
                       &torque));
    TRY(document_chart(document,
                       (Chart){.name = "energy_loop",
                               .caption = "The path of one phase; its area is the work of a stroke",
                               .x_label = "Current (A)",
                               .y_label = "Flux linkage (Wb)"},
                       &loop));
    for (int k = 0; k < m; k++) {
        chart_trace(currents, TRACE_LINE, "%s", map->phases[k]);
        for (int i = 0; i < DRIVE_SAMPLES; i++)
            chart_point(currents, angle_of(map, i), cycle->current[i * m + k]);
    }
    chart_columns(torque, TRACE_LINE, NULL, &document->tables[0]->sheet, "angle", "torque");
    chart_trace(loop, TRACE_LINE, "%s", "");
    for (int i = 0; i <= DRIVE_SAMPLES; i++)
        chart_point(loop, cycle->current[i % DRIVE_SAMPLES * m + map->phase],
                    cycle->flux_linkage[i % DRIVE_SAMPLES * m + map->phase]);
    return STATUS_OK;
}

static void warn_of_doubts(Scope *scope, const FluxMap *map, const DriveSettings *settings,
                           const DriveCycle *cycle, double balance) {
    if (map->coupling > 0.1)
        scope_warn(scope,
                   "a phase gives another up to %.0f %% of its own flux linkage. The drive leaves "
                   "that out, so its currents and torque may be far off",
                   100 * map->coupling);
    if (cycle->is_coarse)
        scope_warn(scope,
                   "the map's angles are too far apart for the torque's corners, so its waveform "
                   "may be several per cent off there; make a map with more --angles");
    if (fabs(balance) > 0.01)
        scope_warn(scope, "the energy balance is out by %.2g %%; make the map finer",
                   100 * balance);
    if (settings->control == CONTROL_TORQUE &&
        fabs(cycle->mean_torque - settings->demand) > settings->band * settings->demand)
        scope_warn(scope, "the control does not hold %g N m; check --on, --off and the voltage",
                   settings->demand);
    if (settings->control == CONTROL_CURRENT && cycle->peak_current < settings->demand)
        scope_warn(scope, "the current never reaches %g A, so this is a single pulse",
                   settings->demand);
}

Status drive_describe(const FluxMap *map, const DriveSettings *settings, const DriveCycle *cycle,
                      Document *document) {
    const double work = cycle->mean_torque * settings->rpm * 2 * PI / 60,
                 ripple = cycle->most_torque - cycle->least_torque;
    const double swing = fmax(cycle->most_torque, -cycle->least_torque);
    const double scale = fmax(fabs(cycle->input_power), 0.1 * swing * settings->rpm * 2 * PI / 60);
    const double balance = (cycle->input_power - work - cycle->copper_loss) / scale;
    document->inputs = map->case_yaml;
    document_fact(document, "mean_torque", "N m", cycle->mean_torque);
    document_fact(document, "ripple", "N m", ripple);
    document_fact(document, "ripple_percent", "%",
                  fabs(cycle->mean_torque) > 0.01 * swing ? 100 * ripple / fabs(cycle->mean_torque)
                                                          : NAN);
    document_fact(document, "rms_current", "A", cycle->rms_current);
    document_fact(document, "peak_current", "A", cycle->peak_current);
    document_fact(document, "input_power", "W", cycle->input_power);
    document_fact(document, "mechanical_power", "W", work);
    document_fact(document, "copper_loss", "W", cycle->copper_loss);
    document_fact(document, "energy_balance_percent", "%", 100 * balance);
    document_remark(document,
                    "Switches are ideal, phases do not couple, and there is no iron loss.");
    if (settings->resistance == 0)
        document_remark(document,
                        "The winding has no resistance; give --resistance or machine.resistance.");
    if (cycle->is_continuous)
        document_remark(document, "Conduction is continuous: the currents never fall to zero.");
    warn_of_doubts(document->scope, map, settings, cycle, balance);
    TRY(add_table(map, cycle, false, document));
    TRY(add_table(map, cycle, true, document));
    return add_figures(map, cycle, document);
}
