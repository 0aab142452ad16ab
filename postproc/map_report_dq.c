/* After Barcaro, sections 2.4, 6.4, 6.6 and 7.6. */
#include "postproc/map_report.h"

#include "core/constants.h"
#include "postproc/dq_limits.h"
#include "postproc/table_filling.h"

#include <math.h>

enum { LOCUS_POINTS = 10, SPEED_STEPS = 40, USUAL_SPEED_RANGE = 4, IMAGE_SIDE = 120 };
static const double RPM = 2 * PI / 60, ON_LIMIT = 1 - 1e-5;
static const char SPEED[] = "Speed (r/min)";

typedef struct {
    const FluxMap *map;
    Document *document;
    Ratings ratings;
    double magnet_flux, ld, lq; /* at zero current, from the nearest points of the grid */
    Chart *plane;               /* torque over id and iq, which the loci are drawn on */
} Report;

static Status add_grid(Report *report) {
    const FluxMap *map = report->map;
    const Surface *grid = &map->torque;
    Sheet *sheet;
    double peak = 0, worst = 0;
    TRY(document_long_table(
        report->document, "map", "The map",
        "id (A), iq (A), flux_d (Wb), flux_q (Wb), torque (N m), torque_dq (N m)", &sheet));
    for (int row = 0; row < grid->rows; row++)
        for (int column = 0; column < grid->columns; column++) {
            const DqPoint point = dq_point(map, grid->row_axis[row], grid->column_axis[column]);
            const double maxwell = surface_value(grid, row, column);
            TABLE_CELLS(sheet, point.id, point.iq, point.flux_d, point.flux_q, maxwell,
                        point.torque);
            peak = fmax(peak, fabs(maxwell));
            worst = fmax(worst, fabs(maxwell - point.torque));
        }
    document_fact(report->document, "torque_dq_error_percent", "%", 100 * worst / peak);
    if (worst > 0.01 * peak)
        scope_warn(report->document->scope,
                   "the torque from the flux linkages is %.2g %% off the Maxwell torque; use more "
                   "--positions, or a finer mesh",
                   100 * worst / peak);
    return STATUS_OK;
}

/* Each flux linkage against its own current; the spread of the curves is cross-saturation. */
static Status add_flux_chart(const Report *report, bool is_q) {
    const Surface *flux = is_q ? &report->map->flux_q : &report->map->flux_d;
    Chart *chart;
    TRY(document_chart(
        report->document,
        (Chart){.name = is_q ? "flux_q" : "flux_d",
                .caption = is_q ? "q-axis flux linkage, by id" : "d-axis flux linkage, by iq",
                .x_label = is_q ? "iq (A)" : "id (A)",
                .y_label = "Flux linkage (Wb)"},
        &chart));
    for (int curve = 0; curve < (is_q ? flux->rows : flux->columns); curve++) {
        chart_trace(chart, TRACE_MARKED, "%s %.3g A", is_q ? "id" : "iq",
                    (is_q ? flux->row_axis : flux->column_axis)[curve]);
        for (int i = 0; i < (is_q ? flux->columns : flux->rows); i++)
            chart_point(chart, (is_q ? flux->column_axis : flux->row_axis)[i],
                        is_q ? surface_value(flux, curve, i) : surface_value(flux, i, curve));
    }
    return STATUS_OK;
}

static Status add_plane(Report *report) {
    const Surface *grid = &report->map->torque;
    TRY(document_chart(report->document,
                       (Chart){.name = "torque_map",
                               .caption = "Mean torque, and the loci of control",
                               .x_label = "id (A)",
                               .y_label = "iq (A)",
                               .z_label = "Torque (N m)"},
                       &report->plane));
    TRY(chart_image(report->plane,
                    (ChartImage){IMAGE_SIDE, IMAGE_SIDE, grid->row_axis[0], surface_last_row(grid),
                                 grid->column_axis[0], surface_last_column(grid), NULL}));
    const ChartImage *image = &report->plane->image;
    for (int y = 0; y < IMAGE_SIDE; y++)
        for (int x = 0; x < IMAGE_SIDE; x++)
            image->values[y * IMAGE_SIDE + x] =
                (float)dq_point(
                    report->map,
                    image->x_first + (image->x_last - image->x_first) * x / (IMAGE_SIDE - 1),
                    image->y_first + (image->y_last - image->y_first) * y / (IMAGE_SIDE - 1))
                    .torque;
    return STATUS_OK;
}

/* MTPA at even steps of current, or MTPV at even steps of flux linkage up to `most`. */
static Status add_locus(const Report *report, bool is_mtpv, double most) {
    Sheet *sheet;
    TRY(document_table(
        report->document, is_mtpv ? "mtpv" : "mtpa",
        is_mtpv ? "Most torque per volt, where the map holds it" : "Most torque per ampere",
        "current (A), current_angle (deg), id (A), iq (A), flux_linkage (Wb), torque (N m)",
        &sheet));
    for (int i = 1; i <= LOCUS_POINTS; i++) {
        const double level = most * i / LOCUS_POINTS;
        const DqLimits limits = {is_mtpv ? INFINITY : level, is_mtpv ? level : INFINITY,
                                 .speed = 1};
        const DqPoint point = dq_best_point(report->map, limits);
        if (!isnan(point.torque) && !dq_is_on_edge(report->map, point, limits))
            TABLE_CELLS(sheet, hypot(point.id, point.iq), atan2(point.iq, point.id) / DEGREE,
                        point.id, point.iq, hypot(point.flux_d, point.flux_q), point.torque);
    }
    if (sheet_row_count(sheet) > 0)
        chart_columns(report->plane, TRACE_MARKED, is_mtpv ? "MTPV" : "MTPA", sheet, "id", "iq");
    else
        report->document->tables[report->document->table_count - 1]->is_long = true;
    return STATUS_OK;
}

/* The speed at which a point needs all of the voltage: a root of |R i + j ω ψ|² = V². */
static double speed_at_voltage(DqPoint point, double resistance, double voltage) {
    const double a = point.flux_d * point.flux_d + point.flux_q * point.flux_q,
                 b = resistance * (point.flux_d * point.iq - point.flux_q * point.id),
                 c = resistance * resistance * (point.id * point.id + point.iq * point.iq) -
                     voltage * voltage;
    return (sqrt(b * b - a * c) - b) / a;
}

static void list_envelope(const Report *report, DqLimits limits, Sheet *sheet) {
    bool meets_edge = false;
    for (int i = 0; i <= SPEED_STEPS; i++) {
        const double rpm = report->ratings.rpm * i / SPEED_STEPS;
        limits.speed = rpm * RPM * report->map->cycles;
        const DqPoint point = dq_best_point(report->map, limits);
        const double voltage = dq_voltage(point, limits.resistance, limits.speed),
                     current = hypot(point.id, point.iq);
        if (isnan(point.torque))
            break;
        const bool is_on_edge = dq_is_on_edge(report->map, point, limits);
        meets_edge = meets_edge || is_on_edge;
        TABLE_CELLS(sheet, rpm, point.torque, point.torque * rpm * RPM, point.id, point.iq, current,
                    voltage);
        sheet_text(sheet, is_on_edge                            ? "edge of map"
                          : voltage < ON_LIMIT * limits.voltage ? "mtpa"
                          : current < ON_LIMIT * limits.current ? "mtpv"
                                                                : "flux weakening");
    }
    if (meets_edge)
        scope_warn(
            report->document->scope,
            "part of the envelope lies on the map's edge, and may be too low; widen --id or --iq");
}

static Status add_envelope(Report *report, DqPoint rated) {
    const double resistance = isnan(report->map->resistance) ? 0 : report->map->resistance;
    const DqLimits limits = {report->ratings.current, report->ratings.voltage, resistance, 0};
    const double base =
        speed_at_voltage(rated, resistance, limits.voltage) / (RPM * report->map->cycles);
    Document *document = report->document;
    Sheet *sheet;
    Chart *torque, *power;
    if (!(base > 0))
        return FAIL(document->scope, STATUS_INPUT,
                    "%g V cannot drive %g A through %g Ω; lower --current", limits.voltage,
                    limits.current, resistance);
    if (isnan(report->map->resistance))
        document_remark(document, "No resistance is given, so the envelope has none.");
    if (isnan(report->ratings.rpm))
        report->ratings.rpm = 100 * ceil(USUAL_SPEED_RANGE * base / 100);
    document_fact(document, "base_speed", "r/min", base);
    TRY(document_table(
        document, "envelope", "The torque-speed envelope",
        "speed (r/min), torque (N m), power (W), id (A), iq (A), current (A), voltage (V), mode",
        &sheet));
    list_envelope(report, limits, sheet);
    chart_columns(report->plane, TRACE_LINE, "envelope", sheet, "id", "iq");
    TRY(document_chart(document,
                       (Chart){.name = "envelope",
                               .caption = "The most torque within the voltage and current",
                               .x_label = SPEED,
                               .y_label = "Torque (N m)"},
                       &torque));
    TRY(document_chart(document,
                       (Chart){.name = "power",
                               .caption = "Power along the envelope",
                               .x_label = SPEED,
                               .y_label = "Power (W)"},
                       &power));
    chart_columns(torque, TRACE_MARKED, NULL, sheet, "speed", "torque");
    chart_columns(power, TRACE_MARKED, NULL, sheet, "speed", "power");
    return STATUS_OK;
}

/* The map's answer, beside that of eqs 7.1 and 7.2 with the inductances at zero current. The speeds
 * are those round the peak of the braking torque, near ω = R / Ld. */
static Status add_short_circuit(const Report *report) {
    const FluxMap *map = report->map;
    const double r = map->resistance, flux = report->magnet_flux, ld = report->ld, lq = report->lq;
    Sheet *sheet;
    DqPoint near = {0};
    TRY(document_table(report->document, "short_circuit",
                       "Steady short circuit of every phase; empty where it is off the map",
                       "speed (r/min), id (A), iq (A), current (A), torque (N m), linear_current "
                       "(A), linear_torque (N m)",
                       &sheet));
    for (int i = -10; i <= 12; i++) {
        const double speed = r / ld * pow(2, i / 3.0), impedance = r * r + speed * speed * ld * lq;
        const DqPoint point = dq_short_circuit(map, r, speed, near);
        near = isnan(point.torque) ? near : point;
        TABLE_CELLS(sheet, speed / (RPM * map->cycles), point.id, point.iq,
                    hypot(point.id, point.iq), point.torque,
                    speed * flux * hypot(speed * lq, r) / impedance,
                    -map->phase_count / 2.0 * map->cycles * r * flux * flux * speed *
                        (r * r + speed * speed * lq * lq) / (impedance * impedance));
    }
    for (int is_torque = 0; is_torque < 2; is_torque++) {
        Chart *chart;
        TRY(document_chart(report->document,
                           (Chart){.name = is_torque ? "braking_torque" : "short_circuit_current",
                                   .caption = "In a steady short circuit",
                                   .x_label = SPEED,
                                   .y_label = is_torque ? "Torque (N m)" : "Peak current (A)",
                                   .log_x = true},
                           &chart));
        chart_columns(chart, TRACE_MARKED, "map", sheet, "speed", is_torque ? "torque" : "current");
        chart_columns(chart, TRACE_DASHED, "constant inductances", sheet, "speed",
                      is_torque ? "linear_torque" : "linear_current");
    }
    return STATUS_OK;
}

/* The nonzero value nearest to zero; of two, the negative. */
static double nearest_step(const double *axis, int count) {
    double nearest = INFINITY;
    for (int i = 0; i < count; i++)
        nearest = axis[i] != 0 && fabs(axis[i]) < (1 - 1e-9) * fabs(nearest) ? axis[i] : nearest;
    return nearest;
}

static void add_constants(Report *report) {
    const Surface *grid = &report->map->torque;
    const double id = nearest_step(grid->row_axis, grid->rows),
                 iq = nearest_step(grid->column_axis, grid->columns);
    const DqPoint idle = dq_point(report->map, 0, 0);
    report->magnet_flux = idle.flux_d;
    report->ld = (dq_point(report->map, id, 0).flux_d - idle.flux_d) / id;
    report->lq = (dq_point(report->map, 0, iq).flux_q - idle.flux_q) / iq;
    document_fact(report->document, "magnet_flux_linkage", "Wb", report->magnet_flux);
    document_fact(report->document, "ld", "H", report->ld);
    document_fact(report->document, "lq", "H", report->lq);
    document_remark(report->document, "Currents and voltages are peak values of one phase. ld and "
                                      "lq are over the map's first step from zero.");
}

Status map_describe_dq(const FluxMap *map, Ratings ratings, Document *document) {
    const Surface *grid = &map->torque;
    const double reach =
        fmin(surface_last_column(grid), fmax(-grid->row_axis[0], surface_last_row(grid)));
    Report report = {.map = map, .document = document, .ratings = ratings};
    if (ratings.current > reach * (1 + 1e-9))
        return FAIL(document->scope, STATUS_INPUT,
                    "the map reaches %g A, which is less than --current; make a wider one with "
                    "--id and --iq",
                    reach);
    report.ratings.current = fmin(ratings.current, reach);
    const DqPoint rated = dq_best_point(map, (DqLimits){report.ratings.current, INFINITY, 0, 0});
    if (isnan(rated.torque))
        return FAIL(document->scope, STATUS_INPUT,
                    "the map holds no motoring torque; check --id and --iq");
    if (dq_is_on_edge(map, rated, (DqLimits){report.ratings.current, INFINITY, 0, 0}))
        scope_warn(document->scope,
                   "the most torque lies on the map's edge, so peak_torque is too low; widen --id");
    document->inputs = map->case_yaml;
    add_constants(&report);
    document_fact(document, "current_limit", "A", report.ratings.current);
    document_fact(document, "peak_torque", "N m", rated.torque);
    TRY(add_grid(&report));
    TRY(add_flux_chart(&report, false));
    TRY(add_flux_chart(&report, true));
    TRY(add_plane(&report));
    TRY(add_locus(&report, false, report.ratings.current));
    TRY(add_locus(&report, true, hypot(rated.flux_d, rated.flux_q) / 2));
    if (isnan(ratings.voltage))
        document_remark(document, "Give --voltage for the torque-speed envelope.");
    else
        TRY(add_envelope(&report, rated));
    if (report.magnet_flux > 0 && map->resistance > 0)
        return add_short_circuit(&report);
    if (report.magnet_flux > 0)
        document_remark(document, "Give --resistance for the short circuit.");
    return STATUS_OK;
}
