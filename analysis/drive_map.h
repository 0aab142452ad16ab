/* Simulates a drive straight from a machine. */
#pragma once

#include "analysis/machine.h"
#include "postproc/drive.h"

/* It makes a map to suit the drive's currents, and again if they turn out otherwise. */
Status drive_machine(Scope *scope, const Machine *machine, const DriveSettings *settings,
                     int threads, FluxMap *map, DriveCycle *cycle);
