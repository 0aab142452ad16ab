/* `fesolve model barcaro`: its keys, checks, outputs and tables. */
#include "validation/barcaro/barcaro.h"

#include "core/constants.h"
#include "validation/wave.h"

#include <math.h>
#include <string.h>

enum { MOST_BARRIERS = 100, FIELD_SAMPLES = 1440, CYCLE_STEPS = 720, MAP_STEPS = 45 };

const int MAP_ORDERS[MAP_ORDER_COUNT] = {6, 12, 24, 36, 48};

typedef struct {
    Node *node;
    double angle, thickness, length, magnet_width, br;
} BarrierSpec;

typedef struct {
    Node *node;
    int slots, poles, pitch, harmonics;
    double bore_diameter, gap, depth, slot_opening, tooth_width;
    double slot_current, current_angle, rotor_angle;
    Entries barriers, machaon;
    bool floating_core;
    BarrierMachine machine;
} Input;

static const Key BARRIER_KEYS[] = {
    {KEY(BarrierSpec, angle, KEY_NUMBER), .required = true, .range = RANGE_POSITIVE,
     .help = "half the angle between the barrier's two ends, degrees"},
    MODEL_POSITIVE(BarrierSpec, thickness, "3", "mm"),
    {KEY(BarrierSpec, length, KEY_NUMBER), .range = RANGE_POSITIVE,
     .help = "from end to end, mm; without it, the arc of the bore between its ends"},
    {KEY(BarrierSpec, magnet_width, KEY_NUMBER), .fallback = "0", .range = RANGE_NOT_NEGATIVE,
     .help = "the length of the barrier that a magnet fills, mm"},
    {KEY(BarrierSpec, br, KEY_NUMBER), .fallback = "1.2",
     .help = "the magnet's remanence, T; positive adds torque, negative is the thesis's sign"},
    {0}};

static const Key KEYS[] = {
    MODEL_COUNT(Input, slots, "24", 1000, "a multiple of 3 × poles"),
    MODEL_COUNT(Input, poles, "4", 200, "an even number"),
    {KEY(Input, pitch, KEY_INTEGER), .range = RANGE_POSITIVE,
     .help = "coil span in slots; without it, a pole pitch"},
    MODEL_POSITIVE(Input, bore_diameter, "70", "mm"),
    MODEL_POSITIVE(Input, gap, "0.4", "mm"),
    MODEL_POSITIVE(Input, depth, "40", "stack length, mm"),
    {KEY(Input, slot_opening, KEY_NUMBER), .fallback = "0", .range = RANGE_NOT_NEGATIVE,
     .help = "the width over which a slot's current is spread, mm"},
    {KEY(Input, tooth_width, KEY_NUMBER), .range = RANGE_POSITIVE,
     .help = "mm; without it, half the slot pitch"},
    {KEY(Input, slot_current, KEY_NUMBER), .fallback = "300", .range = RANGE_NOT_NEGATIVE,
     .help = "conductors in a slot × peak current, A"},
    {KEY(Input, current_angle, KEY_NUMBER), .fallback = "45",
     .help = "electrical degrees from the d axis, the rotor's iron path"},
    {KEY(Input, barriers, KEY_ENTRIES), .keys = BARRIER_KEYS, .entry_size = sizeof(BarrierSpec),
     .fallback = "{only: {angle: 32.7}}",
     .help = "the flux barriers of one pole, under any names; they replace the default"},
    {KEY(Input, machaon, KEY_ENTRIES), .keys = BARRIER_KEYS, .entry_size = sizeof(BarrierSpec),
     .help = "the barriers of every second pole, when they differ"},
    {KEY(Input, floating_core, KEY_BOOLEAN), .fallback = "false",
     .help = "true conserves flux between unlike poles; false averages them, as the thesis does"},
    MODEL_COUNT(Input, harmonics, "61", 1000,
                "the highest harmonic of the electrical loading, in cycles per pole pair"),
    {KEY(Input, rotor_angle, KEY_NUMBER), .fallback = "0",
     .help = "of the gap's tables: degrees; at 0 the barriers of a pole are centred on tooth 0"},
    {0}};

static Status read_barriers(Scope *scope, const Input *input, Entries entries, BarrierSet *set) {
    const BarrierSpec *specs = entries.values;
    if (entries.count > MOST_BARRIERS)
        return FAIL_AT(scope, specs->node->parent, "has more than %d barriers", MOST_BARRIERS);
    set->count = entries.count;
    NEW(scope, set->barriers, set->count);
    for (int i = 0; i < set->count; i++) {
        const BarrierSpec *spec = &specs[i];
        const double length =
            isnan(spec->length) ? input->bore_diameter * spec->angle * DEGREE : spec->length;
        if (spec->angle > 180.0 / input->poles)
            return FAIL_AT(scope, node_find(spec->node, "angle"),
                           "must be at most half a pole pitch, %g mechanical degrees, not %g",
                           180.0 / input->poles, spec->angle);
        if (spec->magnet_width > length)
            return FAIL_AT(scope, node_find(spec->node, "magnet_width"),
                           "%g mm does not fit in a barrier %.4g mm long", spec->magnet_width,
                           length);
        set->barriers[i] = (Barrier){.angle = spec->angle * DEGREE,
                                     .thickness = spec->thickness * MILLIMETRE,
                                     .length = isnan(spec->length) ? 0 : length * MILLIMETRE,
                                     .magnet_flux = spec->br * spec->magnet_width * MILLIMETRE};
    }
    return STATUS_OK;
}

static Status check_stator(Scope *scope, const Input *input) {
    const Node *root = input->node;
    const double slot_pitch = PI * input->bore_diameter / input->slots;
    if (input->poles % 2)
        return FAIL_AT(scope, node_find(root, "poles"), "must be even, not %d", input->poles);
    if (input->slots % (3 * input->poles))
        return FAIL_AT(scope, node_find(root, "slots"),
                       "must be a multiple of 3 × poles = %d, not %d: the model is for three "
                       "phases with whole slots per pole and phase",
                       3 * input->poles, input->slots);
    if (input->pitch > input->slots / input->poles)
        return FAIL_AT(scope, node_find(root, "pitch"), "must be at most a pole pitch, %d slots",
                       input->slots / input->poles);
    if (input->gap >= input->bore_diameter / 2)
        return FAIL_AT(scope, node_find(root, "gap"),
                       "leaves no rotor in a bore of %g mm; both are in mm", input->bore_diameter);
    if (input->slot_opening > slot_pitch || input->tooth_width > slot_pitch)
        return FAIL_AT(
            scope,
            node_find(root, input->tooth_width > slot_pitch ? "tooth_width" : "slot_opening"),
            "must be at most the slot pitch, %.4g mm", slot_pitch);
    return STATUS_OK;
}

static Status prepare(Scope *scope, void *fields) {
    Input *input = fields;
    BarrierMachine *machine = &input->machine;
    TRY(check_stator(scope, input));
    if (input->barriers.count == 0)
        return FAIL_AT(scope, node_find(input->node, "barriers"),
                       "needs at least one barrier, as in {inner: {angle: 30}}");
    *machine = (BarrierMachine){
        .slots = input->slots,
        .pole_pairs = input->poles / 2,
        .pitch = input->pitch ? input->pitch : input->slots / input->poles,
        .harmonics = input->harmonics,
        .diameter = input->bore_diameter * MILLIMETRE,
        .gap = input->gap * MILLIMETRE,
        .depth = input->depth * MILLIMETRE,
        .slot_opening = input->slot_opening * MILLIMETRE,
        .tooth_width =
            MILLIMETRE * (isnan(input->tooth_width) ? PI * input->bore_diameter / (2 * input->slots)
                                                    : input->tooth_width),
        .slot_current = input->slot_current,
        .current_angle = fmod(input->current_angle, 360) * DEGREE,
        .floating_core = input->floating_core};
    TRY(read_barriers(scope, input, input->barriers, &machine->poles[0]));
    machine->poles[1] = machine->poles[0];
    if (input->machaon.count == 0)
        return STATUS_OK;
    return read_barriers(scope, input, input->machaon, &machine->poles[1]);
}

static const BarrierMachine *machine_of(const void *input) {
    return &((const Input *)input)->machine;
}

Status barcaro_machine(Scope *scope, const char *yaml, BarrierMachine *machine) {
    const void *input;
    TRY(model_read_yaml(scope, &MODEL_BARCARO, yaml, &input));
    *machine = *machine_of(input);
    return STATUS_OK;
}

static Status evaluate(Scope *scope, const void *input, ModelOutputs *outputs) {
    BarrierTorque wave;
    BarrierTeeth teeth;
    TRY(barrier_torque_wave(scope, machine_of(input), &wave));
    TRY(barrier_teeth(scope, machine_of(input), &teeth));
    model_output(outputs, "mean_torque", "N m", wave.torque.mean);
    model_output(outputs, "ripple", "N m", wave.torque.ripple);
    if (!isnan(wave.torque.ripple_percent))
        model_output(outputs, "ripple_percent", "%", wave.torque.ripple_percent);
    model_output(outputs, "peak_tooth_flux_density", "T", teeth.peak);
    model_output(outputs, "iron_loss_factor", "T²", teeth.loss_factor);
    return STATUS_OK;
}

static double cycle_angle(const BarrierMachine *machine, int step) {
    return 360.0 * step / (CYCLE_STEPS * machine->pole_pairs);
}

static Status fill_torque(Scope *scope, const void *input, Sheet *sheet) {
    const BarrierNetwork *network;
    TRY(barrier_network_solve(scope, machine_of(input), &network));
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, "torque", "N m");
    for (int step = 0; step <= CYCLE_STEPS; step++) {
        const double angle = cycle_angle(machine_of(input), step);
        sheet_number(sheet, angle);
        sheet_number(sheet, barrier_torque(network, angle * DEGREE));
    }
    return STATUS_OK;
}

static Status fill_torque_harmonics(Scope *scope, const void *input, Sheet *sheet) {
    const BarrierMachine *machine = machine_of(input);
    BarrierTorque wave;
    double *amplitudes;
    TRY(barrier_torque_wave(scope, machine, &wave));
    TRY(wave_amplitudes(scope, wave.samples, wave.count, &amplitudes));
    sheet_column(sheet, "order", NULL);
    sheet_column(sheet, "electrical_order", NULL);
    sheet_column(sheet, "torque", "N m");
    for (int order = 6; order <= machine->harmonics + 1; order += 6) {
        sheet_number(sheet, order * machine->pole_pairs);
        sheet_number(sheet, order);
        sheet_number(sheet, amplitudes[order / 6]);
    }
    return STATUS_OK;
}

static Status fill_gap(Scope *scope, const Input *input, bool potentials, Sheet *sheet) {
    const double angle = fmod(input->rotor_angle, 360) * DEGREE;
    const int count = FIELD_SAMPLES * max_int(1, input->machine.pole_pairs / 2);
    const BarrierNetwork *network;
    TRY(barrier_network_solve(scope, &input->machine, &network));
    sheet_column(sheet, "theta", "deg");
    if (potentials) {
        sheet_column(sheet, "stator_potential", "A");
        sheet_column(sheet, "rotor_potential", "A");
    } else {
        sheet_column(sheet, "br", "T");
    }
    for (int i = 0; i < count; i++) {
        const BarrierGapPoint point = barrier_gap_point(network, angle, 2 * PI * i / count);
        sheet_number(sheet, 360.0 * i / count);
        if (potentials) {
            sheet_number(sheet, point.stator_potential);
            sheet_number(sheet, point.rotor_potential);
        } else {
            sheet_number(sheet, point.br);
        }
    }
    return STATUS_OK;
}

static Status fill_field(Scope *scope, const void *input, Sheet *sheet) {
    return fill_gap(scope, input, false, sheet);
}

static Status fill_potentials(Scope *scope, const void *input, Sheet *sheet) {
    return fill_gap(scope, input, true, sheet);
}

static Status fill_teeth(Scope *scope, const void *input, Sheet *sheet) {
    const BarrierMachine *machine = machine_of(input);
    const BarrierNetwork *network;
    TRY(barrier_network_solve(scope, machine, &network));
    sheet_column(sheet, "angle", "deg");
    for (int tooth = 0; tooth < barrier_slots_per_belt(machine); tooth++) {
        const char *name;
        TRY(text_format(scope, &name, "tooth_%d", tooth));
        sheet_column(sheet, name, "T");
    }
    for (int step = 0; step <= CYCLE_STEPS; step++) {
        const double angle = cycle_angle(machine, step);
        sheet_number(sheet, angle);
        for (int tooth = 0; tooth < barrier_slots_per_belt(machine); tooth++)
            sheet_number(sheet, barrier_tooth_flux_density(network, angle * DEGREE, tooth));
    }
    return STATUS_OK;
}

static Status add_map_row(Scope *parent, const BarrierMachine *machine, Sheet *sheet) {
    Scope *scope;
    BarrierTorque wave;
    BarrierTeeth teeth;
    TRY(scope_open(parent, &scope));
    double *amplitudes;
    TRY(barrier_torque_wave(scope, machine, &wave));
    TRY(wave_amplitudes(scope, wave.samples, wave.count, &amplitudes));
    TRY(barrier_teeth(scope, machine, &teeth));
    sheet_number(sheet, wave.torque.mean);
    sheet_number(sheet, wave.torque.ripple);
    sheet_number(sheet, wave.torque.ripple_percent);
    for (int i = 0; i < MAP_ORDER_COUNT; i++)
        sheet_number(sheet, amplitudes[MAP_ORDERS[i] / 6]);
    sheet_number(sheet, teeth.loss_factor);
    scope_close(scope);
    return scope_progress(parent, 0, 0) ? STATUS_OK : FAIL(parent, STATUS_CANCELLED, "cancelled");
}

static Status add_map_columns(Scope *scope, bool has_pair, Sheet *sheet) {
    sheet_column(sheet, "angle_1", "deg");
    if (has_pair)
        sheet_column(sheet, "angle_2", "deg");
    sheet_column(sheet, "mean_torque", "N m");
    sheet_column(sheet, "ripple", "N m");
    sheet_column(sheet, "ripple_percent", "%");
    for (int i = 0; i < MAP_ORDER_COUNT; i++) {
        const char *name;
        TRY(text_format(scope, &name, "harmonic_%d", MAP_ORDERS[i]));
        sheet_column(sheet, name, "N m");
    }
    sheet_column(sheet, "iron_loss_factor", "T²");
    return STATUS_OK;
}

/* Moves the first barrier, and the second outside it. The rest, and a Machaon set, stay. */
static Status fill_map(Scope *scope, const void *input, Sheet *sheet) {
    BarrierMachine machine = *machine_of(input);
    const bool has_pair = machine.poles[0].count > 1;
    const double step = 90.0 / (machine.pole_pairs * MAP_STEPS);
    Barrier *moved;
    NEW(scope, moved, machine.poles[0].count);
    memcpy(moved, machine.poles[0].barriers, (size_t)machine.poles[0].count * sizeof *moved);
    if (machine.poles[1].barriers == machine.poles[0].barriers)
        machine.poles[1].barriers = moved;
    machine.poles[0].barriers = moved;
    TRY(add_map_columns(scope, has_pair, sheet));
    for (int first = 1; first <= MAP_STEPS; first++)
        for (int second = has_pair ? first + 1 : MAP_STEPS; second <= MAP_STEPS; second++) {
            moved[0].angle = first * step * DEGREE;
            sheet_number(sheet, first * step);
            if (has_pair) {
                moved[1].angle = second * step * DEGREE;
                sheet_number(sheet, second * step);
            }
            TRY(add_map_row(scope, &machine, sheet));
        }
    return STATUS_OK;
}

static const ModelTable TABLES[] = {
    {"torque", "Torque over an electrical cycle", fill_torque},
    {"torque_harmonics", "Amplitudes of the torque's harmonics", fill_torque_harmonics},
    {"field", "Radial gap field at rotor_angle", fill_field},
    {"potentials", "Magnetic potentials of stator and rotor at rotor_angle", fill_potentials},
    {"teeth", "Flux density in the teeth of one phase belt", fill_teeth},
    {"map", "Torque, ripple and loss factor over the angles of the first two barriers", fill_map},
    {0}};

const AnalyticalModel MODEL_BARCARO = {
    .name = "barcaro",
    .summary = "flux-barrier network of a synchronous reluctance or interior magnet machine",
    .keys = KEYS,
    .input_size = sizeof(Input),
    .prepare = prepare,
    .evaluate = evaluate,
    .tables = TABLES};
