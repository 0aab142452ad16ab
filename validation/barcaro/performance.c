#include "validation/barcaro/performance.h"

#include "core/constants.h"

#include <math.h>

/* Torque holds orders up to twice the loading's, so this gives each at least 18 samples a cycle. */
static int sample_count(const BarrierMachine *machine) {
    return 360 * max_int(1, (machine->harmonics + 58) / 60);
}

Status barrier_torque_wave(Scope *scope, const BarrierMachine *machine, BarrierTorque *wave) {
    const BarrierNetwork *network;
    TRY(barrier_network_solve(scope, machine, &network));
    *wave =
        (BarrierTorque){.count = sample_count(machine), .period = PI / (3 * machine->pole_pairs)};
    double *weights;
    NEW(scope, wave->samples, wave->count);
    NEW(scope, weights, wave->count);
    for (int i = 0; i < wave->count; i++) {
        wave->samples[i] = barrier_torque(network, wave->period * i / wave->count);
        weights[i] = 1.0 / wave->count;
    }
    wave->torque = average_waveform(wave->samples, 1, weights, wave->count);
    return STATUS_OK;
}

/* By Parseval's theorem the loss factor is twice the mean square of dB/dθ, in electrical radians.
 * The teeth of one phase belt stand for all: the others see the same waves, later. */
Status barrier_teeth(Scope *scope, const BarrierMachine *machine, BarrierTeeth *teeth) {
    const BarrierNetwork *network;
    TRY(barrier_network_solve(scope, machine, &network));
    const int belt = barrier_slots_per_belt(machine), count = 2 * sample_count(machine);
    const double step = 2 * PI / count;
    *teeth = (BarrierTeeth){0};
    for (int tooth = 0; tooth < belt; tooth++) {
        double before = barrier_tooth_flux_density(network, 0, tooth);
        for (int i = 1; i <= count; i++) {
            const double now =
                barrier_tooth_flux_density(network, i * step / machine->pole_pairs, tooth);
            teeth->peak = fmax(teeth->peak, fabs(now));
            teeth->loss_factor += 2 * pow((now - before) / step, 2) / (count * belt);
            before = now;
        }
    }
    return STATUS_OK;
}
