/* Maxwell stress in the air gap, at the layout's radius.
 *
 * The radial density (Br² - Bt²) / 2μ0 is positive when it pulls stator and rotor together. The
 * tangential density ±Br Bt / μ0 is that on the rotor, positive counter-clockwise, so its mean
 * times 2π r² depth is the torque. A frame changes only the angle: in the rotor frame it is
 * measured on the rotor as it stands at rotor angle 0. */
#pragma once

#include "postproc/gap_series.h"

typedef enum { FRAME_STATOR, FRAME_ROTOR } Frame;

typedef struct {
    const Result *result;
    Frame frame;
    double *radial, *tangential; /* Pa; sample_count, at 360 s / sample_count degrees */
    GapSeries gap;
} ForceDensity;

/* "stator" or "rotor". */
const char *frame_name(Frame frame);
/* A body's teeth or poles, from the case's `machine` or else its `winding`; 0 if neither says. */
Status forces_count_poles(Scope *scope, const Result *result, Frame frame, int *count);

Status force_density_create(Scope *scope, const Result *result, Frame frame, ForceDensity *density);
/* Fills `radial` and `tangential` for a position of the result. */
void force_density_load(ForceDensity *density, int position);

/* The stress summed over one tooth pitch. It acts on the tooth, so the stator's tangential forces
 * oppose the torque. The forces are along and across the tooth's centre line. */
typedef struct {
    double radial;     /* N, positive towards the gap */
    double tangential; /* N, counter-clockwise */
    double torque;     /* N m about the axis, counter-clockwise */
} ToothForce;

/* The teeth of the stator, or the poles of the rotor, counter-clockwise. */
typedef struct {
    int count;
    double first;       /* the centre of tooth 0, in degrees in its own frame */
    ToothForce *forces; /* position_count × count */
} Teeth;

/* A `count` of 0 takes the case's machine.stator_poles, winding.slots or machine.rotor_poles. A
 * `first` of NaN takes the centre nearest to 0° of the iron, or a rotor's magnets, in the mesh. */
Status forces_on_teeth(Scope *scope, const Result *result, Frame frame, int count, double first,
                       Teeth *teeth);

/* The net force on the rotor at a position, in the frame's axes, N. */
double complex forces_net_pull(const Result *result, Frame frame, int position);
