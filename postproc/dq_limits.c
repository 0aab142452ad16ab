#include "postproc/dq_limits.h"

#include <math.h>

enum { SCAN_STEPS = 200, ZOOM_STEPS = 8, ZOOMS = 12, BISECTIONS = 40, NEWTON_STEPS = 100 };
static const DqPoint NO_POINT = {NAN, NAN, NAN, NAN, NAN};

static bool is_mirrored(const FluxMap *map) {
    return map->torque.column_axis[0] == 0;
}

/* The torque comes from the flux linkages, which are smoother to interpolate. */
DqPoint dq_point(const FluxMap *map, double id, double iq) {
    const double side = iq < 0 && is_mirrored(map) ? -1 : 1;
    DqPoint point = {id, iq, surface_at(&map->flux_d, id, side * iq),
                     side * surface_at(&map->flux_q, id, side * iq), 0};
    point.torque = map->phase_count / 2.0 * map->cycles * (point.flux_d * iq - point.flux_q * id);
    return point;
}

static double voltage_d(DqPoint point, double resistance, double speed) {
    return resistance * point.id - speed * point.flux_q;
}

static double voltage_q(DqPoint point, double resistance, double speed) {
    return resistance * point.iq + speed * point.flux_d;
}

double dq_voltage(DqPoint point, double resistance, double speed) {
    return hypot(voltage_d(point, resistance, speed), voltage_q(point, resistance, speed));
}

static bool fits_voltage(DqPoint point, DqLimits limits) {
    return dq_voltage(point, limits.resistance, limits.speed) <= limits.voltage;
}

/* Voltage and torque both rise with iq, so at one id the best point has the most iq. */
static DqPoint best_at(const FluxMap *map, DqLimits limits, double id) {
    double low = fmax(map->torque.column_axis[0], 0);
    double high = fmin(surface_last_column(&map->torque),
                       sqrt(fmax(limits.current * limits.current - id * id, 0)));
    if (high < low || !fits_voltage(dq_point(map, id, low), limits))
        return NO_POINT;
    if (fits_voltage(dq_point(map, id, high), limits))
        return dq_point(map, id, high);
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(fits_voltage(dq_point(map, id, middle), limits) ? &low : &high) = middle;
    }
    return dq_point(map, id, low);
}

/* The torque has a corner where the two limits meet, so the search uses no slopes. */
DqPoint dq_best_point(const FluxMap *map, DqLimits limits) {
    const double least = fmax(map->torque.row_axis[0], -limits.current),
                 most = fmin(surface_last_row(&map->torque), limits.current);
    DqPoint best = NO_POINT;
    double from = least, to = most;
    for (int zoom = 0; zoom <= ZOOMS && from <= to; zoom++) {
        const int steps = zoom ? ZOOM_STEPS : SCAN_STEPS;
        const double step = (to - from) / steps;
        for (int i = 0; i <= steps; i++) {
            const DqPoint point = best_at(map, limits, from + i * step);
            best = point.torque > fmax(best.torque, 0) ? point : best;
        }
        if (isnan(best.torque))
            break;
        from = fmax(least, best.id - step);
        to = fmin(most, best.id + step);
    }
    return best;
}

/* A surface-magnet machine is at its best near id = 0, so a map may well end there. */
static bool gains_by_turning(const FluxMap *map, DqPoint point) {
    static const double TURN = 0.05, GAIN = 1.001;
    const double id = point.iq * sin(TURN), iq = point.iq * cos(TURN);
    return fmax(dq_point(map, id, iq).torque, dq_point(map, -id, iq).torque) > GAIN * point.torque;
}

bool dq_is_on_edge(const FluxMap *map, DqPoint point, DqLimits limits) {
    const Surface *grid = &map->torque;
    const double near = 1e-6 * (surface_last_row(grid) - grid->row_axis[0]);
    const bool on_circle = hypot(point.id, point.iq) > limits.current - near;
    const bool on_id_edge =
        point.id < grid->row_axis[0] + near || point.id > surface_last_row(grid) - near;
    return (on_id_edge && (!on_circle || fabs(point.id) > near || gains_by_turning(map, point))) ||
           (point.iq > surface_last_column(grid) - near && !on_circle);
}

/* Newton's method on the two voltages, with steps no longer than a quarter of the map. */
DqPoint dq_short_circuit(const FluxMap *map, double resistance, double speed, DqPoint near) {
    const Surface *grid = &map->torque;
    const double size = surface_last_row(grid) - grid->row_axis[0], h = 1e-6 * size;
    DqPoint point = dq_point(map, near.id, near.iq);
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const DqPoint along_d = dq_point(map, point.id + h, point.iq),
                      along_q = dq_point(map, point.id, point.iq - h);
        const double vd = voltage_d(point, resistance, speed),
                     vq = voltage_q(point, resistance, speed);
        const double dd = (voltage_d(along_d, resistance, speed) - vd) / h,
                     dq = (vd - voltage_d(along_q, resistance, speed)) / h,
                     qd = (voltage_q(along_d, resistance, speed) - vq) / h,
                     qq = (vq - voltage_q(along_q, resistance, speed)) / h;
        const double step_d = (dq * vq - qq * vd) / (dd * qq - dq * qd),
                     step_q = (qd * vd - dd * vq) / (dd * qq - dq * qd);
        const double length = hypot(step_d, step_q), share = fmin(1, size / 4 / length);
        if (length < 1e-9 * size) {
            const double least_iq =
                is_mirrored(map) ? -surface_last_column(grid) : grid->column_axis[0];
            return point.id >= grid->row_axis[0] && point.id <= surface_last_row(grid) + h &&
                           point.iq >= least_iq
                       ? point
                       : NO_POINT;
        }
        point = dq_point(map, point.id + share * step_d, point.iq + share * step_q);
    }
    return NO_POINT;
}
