/* What chapters 4 and 5 draw from a solved network: torque ripple and the iron-loss factor. */
#pragma once

#include "postproc/average.h"
#include "validation/barcaro/network.h"

/* Torque at even steps over its period, a sixth of an electrical cycle, the end left out.
 * So harmonic k of the samples has electrical order 6 k. */
typedef struct {
    int count;
    double period; /* rad */
    double *samples;
    Waveform torque;
} BarrierTorque;

Status barrier_torque_wave(Scope *scope, const BarrierMachine *machine, BarrierTorque *wave);

typedef struct {
    double peak; /* T */
    /* Σ h² B_h² over electrical orders h (eq. 5.7), the mean of the teeth, T² */
    double loss_factor;
} BarrierTeeth;

Status barrier_teeth(Scope *scope, const BarrierMachine *machine, BarrierTeeth *teeth);
