/* The switched reluctance machine of Hu and Zuo's models: radial-sided poles, and a coil side
 * against each flank of a stator pole. SI, with angles in radians. Stator pole 0 lies on +x, and so
 * does a rotor pole at rotor angle 0. */
#pragma once

#include "core/constants.h"
#include "solver/material.h"

typedef struct {
    int stator_poles, rotor_poles;
    double shaft_radius, root_radius, rotor_radius, bore_radius, slot_radius, outer_radius;
    double stator_arc, rotor_arc, coil_arc, depth;
    const double *ampere_turns; /* of one pole's coil, for each phase */
    Material steel;
} SalientMachine;

/* Br and Bt in T, in the middle of the gap, at θ = 2π sample / count. */
typedef struct {
    int count;
    double *br, *bt;
} GapField;

/* The poles of one phase. They alternate in sign, and the whole field does so with them. */
static inline int salient_periods(const SalientMachine *machine) {
    return gcd(machine->stator_poles, machine->rotor_poles);
}

static inline int salient_phases(const SalientMachine *machine) {
    return machine->stator_poles / salient_periods(machine);
}

/* Positive drives flux outward. Neighbouring poles of one period have opposite signs (eq. 3). */
static inline double salient_ampere_turns(const SalientMachine *machine, int pole) {
    const int phase = pole % salient_phases(machine), period = pole / salient_phases(machine);
    return (phase + period) % 2 ? -machine->ampere_turns[phase] : machine->ampere_turns[phase];
}

static inline double salient_gap_radius(const SalientMachine *machine) {
    return (machine->rotor_radius + machine->bore_radius) / 2;
}

/* H in the steel at a flux density that is not negative. */
static inline double salient_field_strength(const SalientMachine *machine, double b) {
    const Material *steel = &machine->steel;
    return steel->is_linear ? steel->reluctivity * b : bh_curve_evaluate(&steel->curve, b).h;
}
