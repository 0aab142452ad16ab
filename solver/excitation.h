/* The phase currents at any rotor angle. */
#pragma once

#include "core/complex_numbers.h"
#include "solver/coils.h"

typedef struct {
    const ExcitationSpec *spec;
    int phase_count, fed_count;
    bool *is_fed;      /* for each phase of the coils */
    double *amplitude; /* dc: each phase's current */
    double *lag;       /* sine, pulse, dq: each phase's lag in electrical degrees */
    double
        d_axis; /* dq: its electrical degrees at rotor angle 0, once solver/d_axis.h has found it */
    int row_count; /* table: its rows, by rising angle */
    double *row_angle;
    double *row_current; /* row_count × phase_count */
} Excitation;

Status excitation_create(Scope *scope, const Case *spec, const Coils *coils,
                         Excitation *excitation);
/* Terminal currents in amperes, in the order of the coils' phases. */
void excitation_currents(const Excitation *excitation, double degrees, double *currents);

/* Park's transform and its inverse, for a dq excitation. The vector is d + i q, in peak values. */
double complex excitation_to_dq(const Excitation *excitation, double degrees, const double *values);
void excitation_from_dq(const Excitation *excitation, double degrees, double complex vector,
                        double *values);

/* The rotor angle in the first electrical cycle at which d lies on the first phase's axis. */
double excitation_aligned_angle(const Excitation *excitation);
