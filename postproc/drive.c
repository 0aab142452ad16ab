#include "postproc/drive.h"

#include "core/constants.h"

#include <math.h>

enum { LEAST_STEPS_PER_SAMPLE = 10, MOST_STEPS_PER_SAMPLE = 3000, MOST_CYCLES = 400 };
/* In one step, a controlled current may move by this part of its band. */
static const double STEP_OF_BAND = 0.1;

typedef enum { DEMAGNETISE = -1, FREEWHEEL, MAGNETISE } Switches;

typedef struct {
    double flux, current, torque;
    Switches switches;
    double age; /* degrees since it became active, or NaN while it is not */
    bool was_empty;
} Phase;

typedef struct {
    const FluxMap *map;
    const DriveSettings *settings;
    double period, dwell; /* degrees */
    int steps_per_sample;
    double *column; /* the flux linkage at each of the map's currents */
    Phase *phases;
} Drive;

static double wrap(double angle, double period) {
    return angle - period * floor(angle / period + 1e-12);
}

static double map_angle(const Drive *drive, int k, double angle) {
    const double start = drive->map->torque.column_axis[0];
    return start + wrap(angle - drive->map->shift[k] - start, drive->period);
}

static double current_at(const Drive *drive, double angle, double flux) {
    const Surface *surface = &drive->map->flux_linkage;
    if (flux <= 0)
        return 0;
    for (int row = 0; row < surface->rows; row++)
        drive->column[row] = surface_in_row(surface, row, angle);
    return steffen_at(drive->column, surface->row_axis, surface->rows, flux);
}

/* After Inderka and De Doncker, "DITC - direct instantaneous torque control of switched reluctance
 * drives". The incoming phase holds the torque in the inner half of the band. An outgoing one
 * freewheels, and acts only when the torque reaches the band's edge. `error` is in half bands. */
static Switches control_torque(Switches last, double error, bool is_incoming, bool is_alone) {
    if (error > 1 && (is_alone || !is_incoming))
        return DEMAGNETISE;
    if (error < (is_incoming ? -0.5 : -1))
        return MAGNETISE;
    if (last == MAGNETISE)
        return error > (is_incoming ? 0.5 : 0) ? FREEWHEEL : last;
    return error < 0 ? FREEWHEEL : last;
}

static void set_switches(const Drive *drive, double angle, double torque) {
    const DriveSettings *settings = drive->settings;
    const int count = drive->map->phase_count;
    const double half_band = settings->band * settings->demand / 2;
    double youngest = INFINITY, oldest = 0;
    for (int k = 0; k < count; k++) {
        Phase *phase = &drive->phases[k];
        const double age = wrap(angle - drive->map->shift[k] - settings->on, drive->period);
        if (age < drive->dwell && isnan(phase->age))
            phase->switches = MAGNETISE;
        phase->age = age < drive->dwell ? age : NAN;
        youngest = fmin(youngest, phase->age);
        oldest = fmax(oldest, phase->age);
    }
    for (Phase *phase = drive->phases; phase < drive->phases + count; phase++)
        if (isnan(phase->age))
            phase->switches = DEMAGNETISE;
        else if (settings->control == CONTROL_TORQUE)
            phase->switches =
                control_torque(phase->switches, (torque - settings->demand) / half_band,
                               phase->age == youngest, youngest == oldest);
        else if (settings->control == CONTROL_CURRENT &&
                 fabs(phase->current - settings->demand) > half_band)
            phase->switches = phase->current > settings->demand ? DEMAGNETISE : MAGNETISE;
}

/* Heun's method up to `angle`. The diodes end the step early if the flux runs out. It adds the
 * step's integrals of power and of current squared. */
static void advance(const Drive *drive, int k, double angle, double seconds, DriveCycle *cycle) {
    Phase *phase = &drive->phases[k];
    const double resistance = drive->settings->resistance,
                 voltage = (int)phase->switches * drive->settings->voltage;
    const double at = map_angle(drive, k, angle), before = phase->current;
    const double predicted =
        current_at(drive, at, phase->flux + seconds * (voltage - resistance * before));
    const double change = seconds * (voltage - resistance * (before + predicted) / 2);
    if (phase->flux + change < 0)
        seconds *= phase->flux / -change;
    phase->flux = fmax(phase->flux + change, 0);
    phase->current = current_at(drive, at, phase->flux);
    phase->torque = phase->flux > 0 ? surface_at(&drive->map->torque, phase->current, at) : 0;
    phase->was_empty = phase->was_empty || phase->flux == 0;
    cycle->input_power += seconds * voltage * (before + phase->current) / 2;
    cycle->rms_current += seconds * (before * before + phase->current * phase->current) / 2;
    cycle->peak_current = fmax(cycle->peak_current, phase->current);
}

/* Interpolation can miss a bend by a fifth of its second difference. */
static bool is_coarse(const Surface *torque, double current) {
    static const double SHARPEST_BEND = 0.25; /* of the peak */
    double bend = 0, peak = 0;
    int row = 1;
    while (row + 1 < torque->rows && torque->row_axis[row] < current)
        row++;
    for (int column = 1; column + 1 < torque->columns; column++) {
        const double *at = &torque->values[row * torque->columns + column];
        bend = fmax(bend, fabs(at[-1] - 2 * at[0] + at[1]));
        peak = fmax(peak, fabs(at[0]));
    }
    return bend > SHARPEST_BEND * peak;
}

static void run_cycle(const Drive *drive, DriveCycle *cycle) {
    const int m = drive->map->phase_count, steps = DRIVE_SAMPLES * drive->steps_per_sample;
    const double step = drive->period / steps, seconds = step / (6 * drive->settings->rpm);
    *cycle = (DriveCycle){.least_torque = INFINITY,
                          .most_torque = -INFINITY,
                          .torque = cycle->torque,
                          .current = cycle->current,
                          .flux_linkage = cycle->flux_linkage};
    for (int i = 0; i < steps; i++) {
        const int sample = i % drive->steps_per_sample ? -1 : i / drive->steps_per_sample;
        double torque = 0;
        for (int k = 0; k < m; k++) {
            torque += drive->phases[k].torque;
            if (sample >= 0) {
                cycle->current[sample * m + k] = drive->phases[k].current;
                cycle->flux_linkage[sample * m + k] = drive->phases[k].flux;
                cycle->torque[sample] = torque;
            }
        }
        cycle->mean_torque += torque / steps;
        cycle->least_torque = fmin(cycle->least_torque, torque);
        cycle->most_torque = fmax(cycle->most_torque, torque);
        set_switches(drive, (i + 0.5) * step, torque);
        for (int k = 0; k < m; k++)
            advance(drive, k, (i + 1) * step, seconds, cycle);
    }
    cycle->input_power /= seconds * steps;
    cycle->copper_loss = drive->settings->resistance * cycle->rms_current / (seconds * steps);
    cycle->rms_current = sqrt(cycle->rms_current / (seconds * steps * m));
    cycle->is_coarse = is_coarse(&drive->map->torque, cycle->peak_current);
    cycle->leaves_map = cycle->peak_current > surface_last_row(&drive->map->torque);
}

/* Short enough for the hysteresis and for the time constant, at the least inductance. */
static Status choose_steps(Scope *scope, Drive *drive) {
    const DriveSettings *settings = drive->settings;
    const Surface *flux = &drive->map->flux_linkage;
    double inductance = INFINITY, peak_torque = 0;
    for (int row = 1; row < flux->rows; row++)
        for (int column = 0; column < flux->columns; column++) {
            const double amperes = flux->row_axis[row] - flux->row_axis[row - 1];
            inductance = fmin(inductance, (surface_value(flux, row, column) -
                                           surface_value(flux, row - 1, column)) /
                                              amperes);
            peak_torque = fmax(peak_torque, (surface_value(&drive->map->torque, row, column) -
                                             surface_value(&drive->map->torque, row - 1, column)) /
                                                amperes);
        }
    if (!(inductance > 0))
        return FAIL(scope, STATUS_INPUT, "the map's flux linkage does not rise with current");
    const double band = settings->control == CONTROL_SINGLE_PULSE
                            ? INFINITY
                            : settings->band * settings->demand /
                                  (settings->control == CONTROL_TORQUE ? peak_torque : 1);
    const double seconds =
        STEP_OF_BAND * inductance * fmin(band / settings->voltage, 1 / settings->resistance);
    const double steps = ceil(drive->period / (6 * settings->rpm) / seconds / DRIVE_SAMPLES);
    if (steps > 5 * MOST_STEPS_PER_SAMPLE)
        return FAIL(scope, STATUS_INPUT,
                    "a cycle would take too many steps; raise the speed or widen the band");
    drive->steps_per_sample = (int)fmin(fmax(steps, LEAST_STEPS_PER_SAMPLE), MOST_STEPS_PER_SAMPLE);
    return STATUS_OK;
}

Status drive_simulate(Scope *scope, const FluxMap *map, const DriveSettings *settings,
                      DriveCycle *cycle) {
    const int m = map->phase_count;
    Drive drive = {.map = map, .settings = settings, .period = 360 / map->cycles};
    if (map->kind != MAP_RELUCTANCE || !map->shift)
        return FAIL(scope, STATUS_INPUT,
                    "the drive needs a reluctance map over a whole rotor pole pitch, of a machine "
                    "whose phases are alike");
    drive.dwell = wrap(settings->off - settings->on, drive.period);
    if (drive.dwell < 1e-9 || settings->off - settings->on > drive.period)
        return FAIL(
            scope, STATUS_INPUT,
            "--on and --off are mechanical degrees, and must be less than the %g° of a cycle apart",
            drive.period);
    TRY(choose_steps(scope, &drive));
    NEW(scope, drive.column, map->torque.rows);
    NEW(scope, drive.phases, m);
    NEW(scope, cycle->torque, DRIVE_SAMPLES);
    NEW(scope, cycle->current, DRIVE_SAMPLES * m);
    NEW(scope, cycle->flux_linkage, DRIVE_SAMPLES * m);
    double previous = NAN;
    for (int count = 1; count <= MOST_CYCLES; count++) {
        if (!scope_progress(scope, 0, 0))
            return FAIL(scope, STATUS_CANCELLED, "interrupted");
        for (int k = 0; k < m; k++)
            drive.phases[k].was_empty = false;
        run_cycle(&drive, cycle);
        for (int k = 0; k < m; k++)
            cycle->is_continuous = cycle->is_continuous || !drive.phases[k].was_empty;
        /* A phase that empties forgets how it started. */
        if (count > 1 && (cycle->leaves_map || !cycle->is_continuous ||
                          fabs(cycle->rms_current - previous) < 1e-4 * previous))
            return STATUS_OK;
        previous = cycle->rms_current;
    }
    return FAIL(scope, STATUS_DIVERGED,
                "the currents never fall to zero, and do not settle in %d cycles; turn off sooner",
                MOST_CYCLES);
}
