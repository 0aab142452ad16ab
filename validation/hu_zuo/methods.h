/* The paper's three methods, and the torque and force that a gap field exerts. */
#pragma once

#include "validation/hu_zuo/machine.h"

typedef enum {
    METHOD_HARMONIC,         /* Method I */
    METHOD_WINDING_FUNCTION, /* Method II, which has no Bt */
    METHOD_SYNTHETIC,
    METHOD_COUNT
} Method;

typedef struct {
    int highest_order; /* of Method I */
    double threshold;  /* T: where Method II exceeds it, the synthetic method takes its Br */
    int sample_count;
} MethodOptions;

Status method_field(Scope *scope, const SalientMachine *machine, MethodOptions options,
                    Method method, double rotor_angle, GapField *field);
/* All three at the cost of one. */
Status method_fields(Scope *scope, const SalientMachine *machine, MethodOptions options,
                     double rotor_angle, GapField fields[METHOD_COUNT]);

/* From the Maxwell stress in the middle of the gap. */
typedef struct {
    double torque;
    double radial_force; /* on the rotor, over the pitch of stator pole 0 and along its axis */
} GapForces;

GapForces gap_forces(const SalientMachine *machine, const GapField *field);
