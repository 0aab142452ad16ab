/* `fesolve model hu_zuo`: its keys, checks, outputs and tables. */
#include "validation/hu_zuo/hu_zuo.h"

#include "core/case_keys.h"
#include "validation/solve.h"

#include <cblas.h>
#include <math.h>

/* Method I holds 16 × (2 × MOST_ORDERS)² numbers at once. */
enum { SAMPLES_PER_PERIOD = 3600, ORDERS_PER_POLE = 50, MOST_ORDERS = 600 };

typedef struct {
    Node *node;
    Method method;
    int stator_poles, rotor_poles;
    double outer_radius, slot_radius, bore_radius, gap, root_radius, shaft_radius, depth;
    double stator_arc, rotor_arc, coil_arc, turns;
    Numbers currents;
    MaterialSpec steel;
    double rotor_angle, threshold;
    int orders, positions;

    SalientMachine machine;
    MethodOptions options;
} Input;

static const Key KEYS[] = {
    {KEY(Input, method, KEY_CHOICE), .choices = "harmonic|winding_function|synthetic",
     .fallback = "synthetic", .help = "the paper's Method I, its Method II, or their blend"},
    MODEL_COUNT(Input, stator_poles, "6", 48, "pole 0 lies on the x axis"),
    MODEL_COUNT(Input, rotor_poles, "4", 48, "it must share an even factor with stator_poles"),
    MODEL_POSITIVE(Input, outer_radius, "76", "mm"),
    MODEL_POSITIVE(Input, slot_radius, "62.5", "at the bottom of the stator slots, mm"),
    MODEL_POSITIVE(Input, bore_radius, "41.4", "mm"),
    MODEL_POSITIVE(Input, gap, "0.4", "mm"),
    MODEL_POSITIVE(Input, root_radius, "30", "at the bottom of the rotor slots, mm"),
    {KEY(Input, shaft_radius, KEY_NUMBER), .fallback = "12", .range = RANGE_NOT_NEGATIVE,
     .help = "of a non-magnetic shaft, mm; 0 for a steel one"},
    MODEL_POSITIVE(Input, depth, "91.5", "stack length, mm"),
    MODEL_POSITIVE(Input, stator_arc, "30", "of a radial-sided pole, degrees"),
    MODEL_POSITIVE(Input, rotor_arc, "32", "of a radial-sided pole, degrees"),
    MODEL_POSITIVE(Input, coil_arc, "8.82355", "of one coil side, degrees"),
    MODEL_POSITIVE(Input, turns, "66", "on one pole"),
    {KEY(Input, currents, KEY_NUMBERS), .fallback = "[20]",
     .help = "amperes in the coils of poles 0, 1, ...: one for each phase, or 0 if left out"},
    {KEY(Input, steel, KEY_SECTION), .keys = MATERIAL_KEYS,
     .help = "a material, as in a case; without it, the steel of the reference solutions"},
    {KEY(Input, rotor_angle, KEY_NUMBER), .fallback = "15",
     .help = "degrees; at 0 a rotor pole faces stator pole 0"},
    MODEL_POSITIVE(Input, threshold, "1.5", "T, above which the synthetic method takes Method II"),
    {KEY(Input, orders, KEY_INTEGER), .range = RANGE_POSITIVE,
     .help = "highest order of Method I; without it, 50 × the larger number of poles"},
    MODEL_COUNT(Input, positions, "16", 1000, "rows of the table `torque`, at least 2"),
    {0}};

static Status check_sizes(Scope *scope, const Input *input) {
    const struct {
        const char *key, *bound;
        double value, limit;
    } sizes[] = {
        {"slot_radius", "outer_radius", input->slot_radius, input->outer_radius},
        {"bore_radius", "slot_radius", input->bore_radius, input->slot_radius},
        {"root_radius", "bore_radius − gap", input->root_radius, input->bore_radius - input->gap},
        {"shaft_radius", "root_radius", input->shaft_radius, input->root_radius},
        {"stator_arc", "the pole pitch", input->stator_arc, 360.0 / input->stator_poles},
        {"rotor_arc", "the pole pitch", input->rotor_arc, 360.0 / input->rotor_poles},
        {"coil_arc", "half the slot", input->coil_arc,
         (360.0 / input->stator_poles - input->stator_arc) / 2 + 1e-9}};
    for (int i = 0; i < COUNT_OF(sizes); i++)
        if (sizes[i].value >= sizes[i].limit)
            return FAIL_AT(scope, node_find(input->node, sizes[i].key),
                           "%g does not fit within %s, which is %g", sizes[i].value, sizes[i].bound,
                           sizes[i].limit);
    return STATUS_OK;
}

static Status read_currents(Scope *scope, Input *input) {
    const int phases = salient_phases(&input->machine);
    if (salient_periods(&input->machine) % 2)
        return FAIL_AT(scope, node_find(input->node, "rotor_poles"),
                       "%d/%d has an odd number of poles in a phase, so they cannot alternate",
                       input->stator_poles, input->rotor_poles);
    if (input->currents.count > phases)
        return FAIL_AT(scope, node_find(input->node, "currents"), "%d/%d has %d phases, not %d",
                       input->stator_poles, input->rotor_poles, phases, input->currents.count);
    double *ampere_turns;
    NEW(scope, ampere_turns, phases);
    for (int phase = 0; phase < input->currents.count; phase++)
        ampere_turns[phase] = input->turns * input->currents.values[phase];
    input->machine.ampere_turns = ampere_turns;
    return STATUS_OK;
}

static Status read_steel(Scope *scope, Input *input) {
    MaterialSpec *steel = &input->steel;
    if (!steel->node) {
        const char *yaml;
        TRY(validation_reference_steel(scope, &yaml));
        TRY(node_parse(scope, "default", yaml, &steel->node));
        steel->node->key = "steel";
        TRY(schema_read(scope, steel->node, MATERIAL_KEYS, steel));
    }
    if (!isnan(steel->br) || !isnan(steel->hc))
        return FAIL_AT(scope, steel->node, "cannot be a magnet");
    if (steel->mu_r < 1 || steel->mu_r > 1e6)
        return FAIL_AT(scope, node_find(steel->node, "mu_r"), "must be from 1 to 1e6");
    TRY(case_resolve_material(scope, steel));
    return material_create(scope, steel, &input->machine.steel);
}

static Status read_options(Scope *scope, Input *input) {
    const int poles = max_int(input->stator_poles, input->rotor_poles);
    const int periods = salient_periods(&input->machine), most = MOST_ORDERS * periods;
    if (input->orders && (input->orders < 4 * poles || input->orders > most))
        return FAIL_AT(scope, node_find(input->node, "orders"),
                       "must be from %d to %d for this machine", 4 * poles, most);
    if (input->positions < 2)
        return FAIL_AT(scope, node_find(input->node, "positions"), "must be at least 2");
    input->options = (MethodOptions){
        .highest_order = input->orders ? input->orders : min_int(ORDERS_PER_POLE * poles, most),
        .threshold = input->threshold,
        .sample_count = SAMPLES_PER_PERIOD * periods};
    return STATUS_OK;
}

/* Were the steel ideal, this is the flux density that a pole would reach where it overlaps. */
static void warn_of_saturation(Scope *scope, const Input *input) {
    const double *currents = input->currents.values, mild = 1.5;
    const double largest = input->currents.count
                               ? fabs(currents[cblas_idamax(input->currents.count, currents, 1)])
                               : 0;
    if (!input->machine.steel.is_linear &&
        MU0 * input->turns * largest / (input->gap * MILLIMETRE) > mild)
        scope_warn(scope,
                   "model hu_zuo: the poles saturate at %g A, where these methods can miss "
                   "torque and force by 40 %% and more; check the result with `fesolve compare`",
                   largest);
}

static Status prepare(Scope *scope, void *fields) {
    Input *input = fields;
    TRY(check_sizes(scope, input));
    input->machine =
        (SalientMachine){.stator_poles = input->stator_poles,
                         .rotor_poles = input->rotor_poles,
                         .shaft_radius = input->shaft_radius * MILLIMETRE,
                         .root_radius = input->root_radius * MILLIMETRE,
                         .rotor_radius = (input->bore_radius - input->gap) * MILLIMETRE,
                         .bore_radius = input->bore_radius * MILLIMETRE,
                         .slot_radius = input->slot_radius * MILLIMETRE,
                         .outer_radius = input->outer_radius * MILLIMETRE,
                         .stator_arc = input->stator_arc * DEGREE,
                         .rotor_arc = input->rotor_arc * DEGREE,
                         .coil_arc = input->coil_arc * DEGREE,
                         .depth = input->depth * MILLIMETRE};
    TRY(read_currents(scope, input));
    TRY(read_options(scope, input));
    return read_steel(scope, input);
}

Status hu_zuo_machine(Scope *scope, const char *yaml, SalientMachine *machine,
                      MethodOptions *options) {
    const void *input;
    TRY(model_read_yaml(scope, &MODEL_HU_ZUO, yaml, &input));
    *machine = ((const Input *)input)->machine;
    *options = ((const Input *)input)->options;
    return STATUS_OK;
}

static Status field_at(Scope *scope, const Input *input, double angle, GapField *field) {
    return method_field(scope, &input->machine, input->options, input->method,
                        fmod(angle, 360) * DEGREE, field);
}

static bool has_bt(const Input *input) {
    return input->method != METHOD_WINDING_FUNCTION;
}

static Status evaluate(Scope *scope, const void *fields, ModelOutputs *outputs) {
    const Input *input = fields;
    GapField field;
    warn_of_saturation(scope, input);
    TRY(field_at(scope, input, input->rotor_angle, &field));
    const GapForces forces = gap_forces(&input->machine, &field);
    if (has_bt(input))
        model_output(outputs, "torque", "N m", forces.torque);
    model_output(outputs, "radial_force", "N", forces.radial_force);
    model_output(outputs, "peak_br", "T", fabs(field.br[cblas_idamax(field.count, field.br, 1)]));
    return STATUS_OK;
}

static Status fill_field(Scope *scope, const void *fields, Sheet *sheet) {
    const Input *input = fields;
    GapField field;
    TRY(field_at(scope, input, input->rotor_angle, &field));
    sheet_column(sheet, "theta", "deg");
    sheet_column(sheet, "br", "T");
    if (has_bt(input))
        sheet_column(sheet, "bt", "T");
    for (int i = 0; i < field.count; i++) {
        sheet_number(sheet, 360.0 * i / field.count);
        sheet_number(sheet, field.br[i]);
        if (has_bt(input))
            sheet_number(sheet, field.bt[i]);
    }
    return STATUS_OK;
}

static Status fill_torque(Scope *scope, const void *fields, Sheet *sheet) {
    const Input *input = fields;
    sheet_column(sheet, "angle", "deg");
    if (has_bt(input))
        sheet_column(sheet, "torque", "N m");
    sheet_column(sheet, "radial_force", "N");
    for (int i = 0; i < input->positions; i++) {
        const double angle = 180.0 * i / (input->rotor_poles * (input->positions - 1));
        Scope *work;
        GapField field;
        TRY(scope_open(scope, &work));
        TRY(field_at(work, input, angle, &field));
        const GapForces forces = gap_forces(&input->machine, &field);
        scope_close(work);
        sheet_number(sheet, angle);
        if (has_bt(input))
            sheet_number(sheet, forces.torque);
        sheet_number(sheet, forces.radial_force);
    }
    return STATUS_OK;
}

static const ModelTable TABLES[] = {
    {"field", "Field in the middle of the gap, at rotor_angle", fill_field},
    {"torque", "Torque and radial force from the aligned to the unaligned position", fill_torque},
    {0}};

const AnalyticalModel MODEL_HU_ZUO = {
    .name = "hu_zuo",
    .summary = "gap field, torque and radial force of a saturated switched reluctance machine",
    .keys = KEYS,
    .input_size = sizeof(Input),
    .prepare = prepare,
    .evaluate = evaluate,
    .tables = TABLES};
