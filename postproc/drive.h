/* A switched reluctance machine on an asymmetric half bridge at constant speed, integrated from its
 * map: dψ/dt = v - R i for each phase. Switches are ideal, and the phases do not couple. */
#pragma once

#include "postproc/document.h"
#include "postproc/flux_map.h"

typedef enum { CONTROL_SINGLE_PULSE, CONTROL_CURRENT, CONTROL_TORQUE } Control;

typedef struct {
    double voltage, rpm, resistance;
    double on, off; /* the rotor angles between which the mapped phase is active */
    Control control;
    double demand; /* A or N m */
    double band;   /* the whole width of the hysteresis, as a part of the demand */
} DriveSettings;

enum { DRIVE_SAMPLES = 720 };

/* One electrical cycle of the steady state, from rotor angle 0. */
typedef struct {
    bool leaves_map; /* a current passed the map's highest, and the rest means nothing */
    double mean_torque, least_torque, most_torque;
    double rms_current, peak_current;
    double input_power, copper_loss;
    bool is_coarse;     /* the map's angles do not resolve the torque where pole corners meet */
    bool is_continuous; /* a current never falls to zero */
    double *torque, *current, *flux_linkage; /* DRIVE_SAMPLES, and that × phases */
} DriveCycle;

Status drive_simulate(Scope *scope, const FluxMap *map, const DriveSettings *settings,
                      DriveCycle *cycle);

/* Its table "currents" can be a case's `table` excitation. */
Status drive_describe(const FluxMap *map, const DriveSettings *settings, const DriveCycle *cycle,
                      Document *document);
