#include "validation/hu_zuo/methods.h"

#include "validation/hu_zuo/saturation.h"

#include <math.h>
#include <string.h>

static Status create_field(Scope *scope, int count, GapField *field) {
    field->count = count;
    NEW(scope, field->br, count);
    NEW(scope, field->bt, count);
    return STATUS_OK;
}

/* The part of a sample, `step` wide, that lies on the nearest of `poles` evenly spaced arcs. */
static double share_on_pole(double theta, int poles, double arc, double step) {
    const double inside = arc / 2 - fabs(remainder(theta, 2 * PI / poles));
    return fmin(fmax(0.5 + inside / step, 0), 1);
}

/* Eq. 33 as F = B g / μ0 + l H(B). The right side rises with B, so bisection finds the one root. */
static double series_flux_density(const SalientMachine *machine, double mmf) {
    const double gap = machine->bore_radius - machine->rotor_radius;
    const double iron = (machine->slot_radius - machine->root_radius - gap) / 2;
    double low = 0, high = MU0 * fabs(mmf) / gap;
    for (int i = 0; i < 60; i++) {
        const double b = (low + high) / 2;
        if (b * gap / MU0 + iron * salient_field_strength(machine, b) < fabs(mmf))
            low = b;
        else
            high = b;
    }
    return copysign(low, mmf);
}

/* The series of eqs 9 and 21 sum to rectangular waves, which are used as such. Under a stator pole
 * Br therefore has two levels: facing a rotor pole, and facing a rotor slot. `synthetic`, which
 * may be NULL, takes the levels that pass the threshold. */
static void add_stator_pole(const SalientMachine *machine, int pole, double rotor_angle,
                            double threshold, GapField *field, GapField *synthetic) {
    const double step = 2 * PI / field->count, mmf = salient_ampere_turns(machine, pole);
    const double slot_permeance = (machine->bore_radius - machine->rotor_radius) /
                                  (machine->bore_radius - machine->root_radius);
    const double levels[] = {series_flux_density(machine, mmf),
                             series_flux_density(machine, mmf * slot_permeance)};
    for (int i = 0; i < field->count; i++) {
        const double stator = share_on_pole(i * step - 2 * PI * pole / machine->stator_poles, 1,
                                            machine->stator_arc, step);
        const double rotor =
            share_on_pole(i * step - rotor_angle, machine->rotor_poles, machine->rotor_arc, step);
        const double shares[] = {fmin(stator, rotor), stator - fmin(stator, rotor)};
        const double harmonic = synthetic ? synthetic->br[i] : 0;
        for (int level = 0; level < 2; level++) {
            field->br[i] += shares[level] * levels[level];
            if (synthetic && fabs(levels[level]) > threshold)
                synthetic->br[i] += shares[level] * (levels[level] - harmonic);
        }
    }
}

static Status winding_function(Scope *scope, const SalientMachine *machine, MethodOptions options,
                               double rotor_angle, GapField *field, GapField *synthetic) {
    TRY(create_field(scope, options.sample_count, field));
    for (int pole = 0; pole < machine->stator_poles; pole++)
        add_stator_pole(machine, pole, rotor_angle, options.threshold, field, synthetic);
    return STATUS_OK;
}

Status method_fields(Scope *scope, const SalientMachine *machine, MethodOptions options,
                     double rotor_angle, GapField fields[METHOD_COUNT]) {
    GapField *harmonic = &fields[METHOD_HARMONIC], *synthetic = &fields[METHOD_SYNTHETIC];
    const size_t bytes = (size_t)options.sample_count * sizeof *harmonic->br;
    HarmonicField solution;
    TRY(create_field(scope, options.sample_count, harmonic));
    TRY(create_field(scope, options.sample_count, synthetic));
    TRY(saturation_solve(scope, machine, rotor_angle, options.highest_order, &solution));
    TRY(harmonic_gap_field(scope, &solution, harmonic));
    memcpy(synthetic->br, harmonic->br, bytes);
    memcpy(synthetic->bt, harmonic->bt, bytes);
    return winding_function(scope, machine, options, rotor_angle, &fields[METHOD_WINDING_FUNCTION],
                            synthetic);
}

Status method_field(Scope *scope, const SalientMachine *machine, MethodOptions options,
                    Method method, double rotor_angle, GapField *field) {
    if (method == METHOD_WINDING_FUNCTION)
        return winding_function(scope, machine, options, rotor_angle, field, NULL);
    GapField fields[METHOD_COUNT];
    TRY(method_fields(scope, machine, options, rotor_angle, fields));
    *field = fields[method];
    return STATUS_OK;
}

GapForces gap_forces(const SalientMachine *machine, const GapField *field) {
    const double step = 2 * PI / field->count, radius = salient_gap_radius(machine);
    const double area = machine->depth * radius * step;
    GapForces forces = {0};
    for (int i = 0; i < field->count; i++) {
        const double theta = i * step, br = field->br[i], bt = field->bt[i];
        const double radial = (br * br - bt * bt) / (2 * MU0), tangential = br * bt / MU0;
        forces.torque += area * radius * tangential;
        forces.radial_force += area * (radial * cos(theta) - tangential * sin(theta)) *
                               share_on_pole(theta, 1, 2 * PI / machine->stator_poles, step);
    }
    return forces;
}
