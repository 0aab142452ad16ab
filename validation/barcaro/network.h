/* Barcaro's magnetic network of a flux-barrier rotor in a slotless stator (chapter 3), for any
 * number of barriers. network.c states its equations.
 *
 * Everything is SI, and angles are mechanical radians unless they say otherwise. The frame is that
 * of the bundled machines, not the thesis's: tooth 0 lies on +x, and phase A's positive conductors
 * start in the slot after it. At rotor angle 0 the middle of the first pole's barriers, the -q
 * axis, lies on +x too; the d axis is half a pole further on. */
#pragma once

#include "core/scope.h"

typedef struct {
    double angle; /* half the arc between its two ends at the rotor surface */
    double thickness;
    double length;      /* 0 stands for the arc between its ends */
    double magnet_flux; /* remanence × magnet width, Wb/m; positive along -q, assisting torque */
} Barrier;

typedef struct {
    Barrier *barriers; /* in any order */
    int count;
} BarrierSet;

typedef struct {
    int slots, pole_pairs; /* of a three-phase winding with whole slots per pole and phase */
    int pitch;             /* coil span, in slots */
    int harmonics;         /* the highest electrical order of the loading */
    int only_harmonic;     /* when not 0, the one order that is kept beside the fundamental */
    double diameter, gap, depth, slot_opening, tooth_width;
    double slot_current;  /* conductors in a slot × peak current */
    double current_angle; /* electrical, from the d axis */
    BarrierSet poles[2];  /* alternate poles; they differ in a Machaon rotor */
    bool floating_core;   /* false holds the rotor core at zero potential, as the thesis does */
} BarrierMachine;

typedef struct BarrierNetwork BarrierNetwork;

/* The network refers to the machine, which must outlive it. */
Status barrier_network_solve(Scope *scope, const BarrierMachine *machine,
                             const BarrierNetwork **solved);

/* The fundamental of the electrical loading with a winding factor of 1, in A/m. */
double barrier_loading(const BarrierMachine *machine);
/* Slots per pole and phase. */
int barrier_slots_per_belt(const BarrierMachine *machine);
double barrier_torque(const BarrierNetwork *network, double rotor_angle);

typedef struct {
    double stator_potential, rotor_potential; /* A */
    double br;                                /* T, outward */
} BarrierGapPoint;

BarrierGapPoint barrier_gap_point(const BarrierNetwork *network, double rotor_angle, double theta);
/* The flux of a slot pitch over the tooth's width (eq. 5.1), T. Teeth count counter-clockwise. */
double barrier_tooth_flux_density(const BarrierNetwork *network, double rotor_angle, int tooth);
