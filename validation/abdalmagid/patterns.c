/* The shifts and orders of the force waves, from the machine's symmetry.
 *
 * After one stroke e, the machine is what it was, turned by a whole number of stator pitches s with
 * s = e modulo the rotor pitch. So a force wave cos(u angle - v theta) exists only if u e = v s
 * modulo 360 degrees. This replaces eqs 1-3 and 9, which hold for some pole numbers only. */
#include "validation/abdalmagid/abdalmagid.h"

#include "core/constants.h"

typedef struct {
    Node *node;
    int stator_poles, rotor_poles;
    int terms;

    int repeats; /* of the force pattern round the gap: the poles of one phase */
    int phases;
    int pitches; /* s, in stator pitches counter-clockwise */
} Design;

static const Key KEYS[] = {
    MODEL_COUNT(Design, stator_poles, "6", 1000, "number of stator poles"),
    MODEL_COUNT(Design, rotor_poles, "4", 1000, "number of rotor poles"),
    MODEL_COUNT(Design, terms, "4", 100, "the table of orders runs j and k from -terms to terms"),
    {0}};

static Status prepare(Scope *scope, void *input) {
    Design *design = input;
    design->repeats = gcd(design->stator_poles, design->rotor_poles);
    design->phases = design->stator_poles / design->repeats;
    if (design->phases < 2)
        return FAIL_AT(scope, node_find(design->node, "rotor_poles"),
                       "is a multiple of stator_poles, so every pole aligns at once and there is "
                       "no next stroke to regenerate");
    /* Phases and rotor_poles / repeats are coprime, so this ends before pitches = phases. */
    while (design->pitches * (design->rotor_poles / design->repeats) % design->phases != 1)
        design->pitches++;
    return STATUS_OK;
}

static Status evaluate(Scope *scope, const void *input, ModelOutputs *outputs) {
    (void)scope;
    const Design *design = input;
    const int strokes = design->rotor_poles * design->phases;
    const double stroke = 360.0 / strokes;
    const double shift = 360.0 * design->pitches / design->stator_poles;
    model_output(outputs, "phases", NULL, design->phases);
    model_output(outputs, "stroke", "deg", stroke);
    model_output(outputs, "strokes_per_revolution", NULL, strokes);
    model_output(outputs, "stator_shift", "deg", shift);
    model_output(outputs, "rotor_shift", "deg", 360.0 / design->repeats - (shift - stroke));
    model_output(outputs, "stator_period", "deg", 360.0 / design->rotor_poles);
    model_output(outputs, "rotor_period", "deg", 360.0 / design->stator_poles);
    const int rotor_strokes = strokes / design->stator_poles;
    model_output(outputs, "stator_parts", NULL, design->phases - 1);
    model_output(outputs, "rotor_parts", NULL, rotor_strokes - 1);
    return STATUS_OK;
}

static Status fill_orders(Scope *scope, const void *input, Sheet *sheet) {
    (void)scope;
    const Design *design = input;
    /* s the shorter way round, which is how the paper numbers its terms. */
    const int step = design->pitches - (2 * design->pitches > design->phases ? design->phases : 0);
    const char *const headings[] = {"k", "j", "spatial_order", "stator_order", "rotor_order"};
    for (int i = 0; i < COUNT_OF(headings); i++)
        sheet_column(sheet, headings[i], NULL);
    for (int k = -design->terms; k <= design->terms; k++)
        for (int j = -design->terms; j <= design->terms; j++) {
            const int spatial = design->repeats * k;
            const int temporal = design->rotor_poles * (design->phases * j + step * k);
            const int cells[] = {k, j, spatial, temporal, temporal - spatial};
            for (int i = 0; i < COUNT_OF(cells); i++)
                sheet_number(sheet, cells[i]);
        }
    return STATUS_OK;
}

static const ModelTable TABLES[] = {
    {"orders", "Force waves: spatial order, and temporal order in each frame", fill_orders}, {0}};

const AnalyticalModel MODEL_ABDALMAGID = {
    .name = "abdalmagid",
    .summary = "orders of an SRM's force waves, and the shifts that make them from one stroke",
    .keys = KEYS,
    .input_size = sizeof(Design),
    .prepare = prepare,
    .evaluate = evaluate,
    .tables = TABLES};
