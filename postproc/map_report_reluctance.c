/* After Abdel-Aziz et al., figs 12 and 13. */
#include "postproc/map_report.h"

#include "core/constants.h"
#include "postproc/table_filling.h"

#include <math.h>

enum { SHOWN_ANGLES = 7 };
/* At an aligned or unaligned position the torque is under this part of its peak. */
static const double NO_TORQUE = 0.05;

/* The columns of the most and the least flux linkage at the lowest current. */
typedef struct {
    int aligned, unaligned;
    bool are_found;
} Extremes;

static double peak_torque(const FluxMap *map, int row) {
    double peak = 0;
    for (int column = 0; column < map->torque.columns; column++)
        peak = fmax(peak, fabs(surface_value(&map->torque, row, column)));
    return peak;
}

static Extremes find_extremes(const FluxMap *map) {
    const double *flux = &map->flux_linkage.values[map->flux_linkage.columns];
    Extremes at = {0};
    for (int column = 0; column < map->flux_linkage.columns; column++) {
        at.aligned = flux[column] > flux[at.aligned] * (1 + 1e-5) ? column : at.aligned;
        at.unaligned = flux[column] < flux[at.unaligned] * (1 - 1e-5) ? column : at.unaligned;
    }
    at.are_found =
        at.aligned != at.unaligned &&
        fmax(fabs(surface_value(&map->torque, 1, at.aligned)),
             fabs(surface_value(&map->torque, 1, at.unaligned))) < NO_TORQUE * peak_torque(map, 1);
    return at;
}

static Status add_loops(const FluxMap *map, Extremes at, Document *document) {
    const Surface *flux = &map->flux_linkage;
    Sheet *sheet;
    Chart *chart;
    document_fact(document, "aligned_angle", "deg", flux->column_axis[at.aligned]);
    document_fact(document, "unaligned_angle", "deg", flux->column_axis[at.unaligned]);
    document_fact(document, "aligned_inductance", "H",
                  surface_value(flux, 1, at.aligned) / flux->row_axis[1]);
    document_fact(document, "unaligned_inductance", "H",
                  surface_value(flux, 1, at.unaligned) / flux->row_axis[1]);
    document_remark(document, "The inductances are at the lowest current. The mean torque is that "
                              "of every phase carrying\na flat current from unaligned to aligned.");
    TRY(document_table(document, "loops", "The coenergy loop at each current",
                       "current (A), aligned_flux (Wb), unaligned_flux (Wb), loop_energy (J), "
                       "mean_torque (N m), peak_torque (N m)",
                       &sheet));
    for (int row = 1; row < flux->rows; row++) {
        const double energy = surface_value(&map->coenergy, row, at.aligned) -
                              surface_value(&map->coenergy, row, at.unaligned);
        TABLE_CELLS(sheet, flux->row_axis[row], surface_value(flux, row, at.aligned),
                    surface_value(flux, row, at.unaligned), energy,
                    energy * map->phase_count * map->cycles / (2 * PI), peak_torque(map, row));
    }
    TRY(document_chart(
        document,
        (Chart){.name = "coenergy_loop",
                .caption =
                    "The loop of one stroke at the highest current; its area is the work done",
                .x_label = "Current (A)",
                .y_label = "Flux linkage (Wb)"},
        &chart));
    chart_trace(chart, TRACE_MARKED, "%s", "");
    for (int row = 0; row < flux->rows; row++)
        chart_point(chart, flux->row_axis[row], surface_value(flux, row, at.unaligned));
    for (int row = flux->rows - 1; row >= 0; row--)
        chart_point(chart, flux->row_axis[row], surface_value(flux, row, at.aligned));
    return STATUS_OK;
}

static Status add_magnetisation_curves(const FluxMap *map, Extremes at, Document *document) {
    const Surface *flux = &map->flux_linkage;
    const int count =
        min_int(SHOWN_ANGLES, 1 + max_int(at.aligned - at.unaligned, at.unaligned - at.aligned));
    Chart *chart;
    TRY(document_chart(document,
                       (Chart){.name = "magnetisation",
                               .caption = "Flux linkage against current, by rotor angle",
                               .x_label = "Current (A)",
                               .y_label = "Flux linkage (Wb)"},
                       &chart));
    for (int i = 0; i < count; i++) {
        const int column = at.aligned + (at.unaligned - at.aligned) * i / max_int(count - 1, 1);
        chart_trace(chart, TRACE_MARKED, "%.4g°", flux->column_axis[column]);
        for (int row = 0; row < flux->rows; row++)
            chart_point(chart, flux->row_axis[row], surface_value(flux, row, column));
    }
    return STATUS_OK;
}

static Status add_over_angle(const Surface *surface, Chart start, Document *document) {
    Chart *chart;
    start.x_label = "Rotor angle (°)";
    TRY(document_chart(document, start, &chart));
    for (int row = surface->rows - 1; row > 0; row -= 1 + (surface->rows - 2) / 12) {
        chart_trace(chart, TRACE_LINE, "%.4g A", surface->row_axis[row]);
        for (int column = 0; column < surface->columns; column++)
            chart_point(chart, surface->column_axis[column], surface_value(surface, row, column));
    }
    return STATUS_OK;
}

Status map_describe_reluctance(const FluxMap *map, Document *document) {
    const Surface *grid = &map->torque;
    const Extremes at = find_extremes(map);
    Sheet *sheet;
    document->inputs = map->case_yaml;
    TRY((at.are_found ? document_long_table : document_table)(
        document, "map", "The map",
        "current (A), angle (deg), flux_linkage (Wb), torque (N m), coenergy (J)", &sheet));
    for (int row = 0; row < grid->rows; row++)
        for (int column = 0; column < grid->columns; column++)
            TABLE_CELLS(sheet, grid->row_axis[row], grid->column_axis[column],
                        surface_value(&map->flux_linkage, row, column),
                        surface_value(grid, row, column),
                        surface_value(&map->coenergy, row, column));
    TRY(add_magnetisation_curves(map, at, document));
    TRY(add_over_angle(grid,
                       (Chart){.name = "static_torque",
                               .caption = "Static torque, by current",
                               .y_label = "Torque (N m)"},
                       document));
    TRY(add_over_angle(&map->flux_linkage,
                       (Chart){.name = "flux_linkage",
                               .caption = "Flux linkage, by current",
                               .y_label = "Flux linkage (Wb)"},
                       document));
    if (at.are_found)
        return add_loops(map, at, document);
    document_remark(document, "The angles do not include both an aligned and an unaligned "
                              "position, so there are no loops.");
    return STATUS_OK;
}
