/* The phase currents at any rotor angle. */
#pragma once

#include "solver/coils.h"

typedef struct {
    const ExcitationSpec *spec;
    int phase_count;
    bool *is_fed;      /* for each phase of the coils */
    double *amplitude; /* dc: each phase's current */
    double *lag;       /* sine, pulse: each phase's lag in electrical degrees */
    int row_count;     /* table: its rows, by rising angle */
    double *row_angle;
    double *row_current; /* row_count × phase_count */
} Excitation;

Status excitation_create(Scope *scope, const Case *spec, const Coils *coils,
                         Excitation *excitation);
/* Terminal currents in amperes, in the order of the coils' phases. */
void excitation_currents(const Excitation *excitation, double degrees, double *currents);
