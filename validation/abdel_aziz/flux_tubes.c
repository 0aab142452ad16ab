/* The screened unaligned inductance from five flux tubes (eqs 3-88).
 *
 * Readings of the paper: N is the turns of two poles; d is the bore diameter; b_r in eqs 37 and 57
 * is the rotor pole's height, and b_s in eqs 81-85 the stator pole's. */
#include "validation/abdel_aziz/abdel_aziz.h"

#include "core/constants.h"

#include <math.h>

enum { TUBE_COUNT = 5, ROTOR_TUBE_COUNT = 3 };

/* Lengths are in mm and arcs in degrees. */
typedef struct {
    Node *node;
    int stator_poles, rotor_poles;
    double turns, current, depth;
    double shaft_radius, rotor_radius, rotor_yoke, rotor_arc;
    double bore_radius, outer_radius, stator_yoke, stator_arc;
    double mu_r;

    double stator_height, rotor_height; /* of the poles */
    double half_width, tip;             /* the stator pole's corner, across and along its axis */
    int pole_pairs;                     /* of one phase */
} Design;

static const Key KEYS[] = {
    MODEL_COUNT(Design, stator_poles, "8", 1000, "number of stator poles"),
    MODEL_COUNT(Design, rotor_poles, "6", 1000, "number of rotor poles"),
    MODEL_POSITIVE(Design, turns, "90", "turns on one pole; the poles of a phase are in series"),
    MODEL_POSITIVE(Design, current, "1", "for the table of flux linkage, A"),
    MODEL_POSITIVE(Design, depth, "155", "stack length, mm"),
    MODEL_POSITIVE(Design, shaft_radius, "15", "mm"),
    MODEL_POSITIVE(Design, rotor_radius, "45", "mm"),
    MODEL_POSITIVE(Design, rotor_yoke, "15", "thickness, mm"),
    MODEL_POSITIVE(Design, rotor_arc, "21", "pole arc, degrees"),
    MODEL_POSITIVE(Design, bore_radius, "46", "mm"),
    MODEL_POSITIVE(Design, outer_radius, "83", "mm"),
    MODEL_POSITIVE(Design, stator_yoke, "12", "thickness, mm"),
    MODEL_POSITIVE(Design, stator_arc, "18.9", "pole arc, degrees"),
    {KEY(Design, mu_r, KEY_NUMBER), .range = RANGE_POSITIVE,
     .help = "relative permeability of the iron; infinite when absent"},
    {0}};

/* A reluctance is length / (μ0 μr width depth), so each part is kept as length / width. */
typedef struct {
    double air_length, air_width;
    double iron;   /* the sum of length / width over the iron parts, weighted as the air is */
    double weight; /* of the air's reluctance in the circuit of two poles */
    double linked; /* the fraction of the turns that it links */
} Tube;

/* A tube from the stator pole to a rotor pole. Its ends are fractions of the poles' dimensions. */
typedef struct {
    double leaves; /* up the stator pole's flank, from the tip */
    double enters; /* along the rotor pole's arc, from its middle, away from the stator pole */
    double stator_width;                  /* mm */
    double rotor_width, rotor_pole_width; /* of the rotor pole's arc: in the air and in the iron */
} RotorPath;

/* The air path is an arc about E, the bottom of the rotor slot under the stator pole. */
static Tube rotor_tube(const Design *design, RotorPath path) {
    const double slot_bottom = design->shaft_radius + design->rotor_yoke;
    const double entry = PI / design->rotor_poles + path.enters * design->rotor_arc * DEGREE;
    const double ab = design->half_width;
    const double ae = design->tip + path.leaves * design->stator_height - slot_bottom;
    const double dc = design->rotor_radius * cos(entry) - slot_bottom;
    const double de = design->rotor_radius * sin(entry);
    const double swept = PI / 2 - atan2(ab, ae) - atan2(dc, de);

    const double rotor_face = design->rotor_radius * design->rotor_arc * DEGREE;
    const double stator_yoke = PI * (design->outer_radius - design->stator_yoke / 2);
    const double rotor_yoke = PI * (design->shaft_radius + design->rotor_yoke / 2);
    const double yokes = stator_yoke / design->stator_yoke + rotor_yoke / design->rotor_yoke;
    return (Tube){.air_length = (hypot(ab, ae) + hypot(dc, de)) / 2 * swept,
                  .air_width = (path.stator_width + path.rotor_width * rotor_face) / 2,
                  .iron = (1 - path.leaves) * design->stator_height / path.stator_width +
                          design->rotor_height / (path.rotor_pole_width * rotor_face) +
                          yokes / (2 * design->pole_pairs),
                  .weight = 1,
                  .linked = 1};
}

/* The arc about the axis between two stator poles' flanks, `along` from the axis. */
static double arc_between_poles(const Design *design, double along) {
    const double angle = 2 * PI / design->stator_poles - 2 * atan2(design->half_width, along);
    return hypot(design->half_width, along) * angle;
}

/* Tube 4 crosses the slot to the next stator pole (eqs 64-80). */
static Tube slot_tube(const Design *design) {
    const double height = design->stator_height, yoke = design->stator_yoke;
    const double pole = (3 * height / 4) / (height / 4);
    const double back = arc_between_poles(design, design->tip + height + yoke / 4) / yoke;
    return (Tube){.air_length = arc_between_poles(design, design->tip + height / 4),
                  .air_width = height / 4,
                  .iron = pole / 2 + back / 4,
                  .weight = 1.0 / 4,
                  .linked = 1.0 / 4};
}

/* Tube 5 is a quarter circle from the pole's flank to the yoke (eqs 81-87). */
static Tube yoke_tube(const Design *design) {
    const double height = design->stator_height, yoke = design->stator_yoke;
    const double pole = (height + yoke) / 4 / (height / 8), back = height / 4 / yoke;
    return (Tube){.air_length = PI / 2 * height / 4,
                  .air_width = height / 8,
                  .iron = (pole + back) / 4,
                  .weight = 1.0 / 4,
                  .linked = 1.0 / 8};
}

static void find_tubes(const Design *design, Tube tubes[TUBE_COUNT]) {
    const double face = design->bore_radius * design->stator_arc * DEGREE;
    const double height = design->stator_height;
    const RotorPath paths[ROTOR_TUBE_COUNT] = {
        {0, -1.0 / 8, face / 4, 1.0 / 4, 1.0 / 8},         /* eqs 4-23 */
        {1.0 / 4, 0, height / 5, 1.0 / 5, 1.0 / 5},        /* eqs 24-43 */
        {3.0 / 4, 1.0 / 8, height / 4, 1.0 / 4, 1.0 / 4}}; /* eqs 44-63 */
    for (int i = 0; i < ROTOR_TUBE_COUNT; i++)
        tubes[i] = rotor_tube(design, paths[i]);
    tubes[3] = slot_tube(design);
    tubes[4] = yoke_tube(design);
}

static double tube_inductance(const Design *design, const Tube *tube) {
    const double turns = tube->linked * 2 * design->turns;
    const double iron = isnan(design->mu_r) ? 0 : tube->iron / design->mu_r;
    const double squares = tube->weight * tube->air_length / tube->air_width + iron;
    return design->pole_pairs * turns * turns * MU0 * design->depth * MILLIMETRE / squares;
}

static Status prepare(Scope *scope, void *input) {
    Design *design = input;
    const Node *node = design->node;
    const int repeats = gcd(design->stator_poles, design->rotor_poles);
    design->pole_pairs = repeats / 2;
    design->stator_height = design->outer_radius - design->stator_yoke - design->bore_radius;
    design->rotor_height = design->rotor_radius - design->rotor_yoke - design->shaft_radius;
    design->half_width = design->bore_radius * sin(design->stator_arc * DEGREE / 2);
    design->tip = design->bore_radius * cos(design->stator_arc * DEGREE / 2);

    if (repeats % 2 != 0 || design->stator_poles < 4)
        return FAIL_AT(scope,
                       node_find(node, design->rotor_poles % 2 ? "rotor_poles" : "stator_poles"),
                       "the tubes need even numbers of poles, and at least 4 on the stator");
    if (repeats == design->stator_poles)
        return FAIL_AT(scope, node_find(node, "rotor_poles"),
                       "puts every stator pole in one phase; the tubes need at least two phases");
    if (design->mu_r < 1)
        return FAIL_AT(scope, node_find(node, "mu_r"), "must be at least 1, that of air");
    if (design->bore_radius <= design->rotor_radius)
        return FAIL_AT(scope, node_find(node, "bore_radius"), "must exceed rotor_radius, %g mm",
                       design->rotor_radius);
    if (design->stator_height <= 0)
        return FAIL_AT(scope, node_find(node, "outer_radius"),
                       "must exceed bore_radius + stator_yoke, to leave room for the poles");
    if (design->rotor_height <= 0)
        return FAIL_AT(scope, node_find(node, "rotor_radius"),
                       "must exceed shaft_radius + rotor_yoke, to leave room for the poles");
    if (design->stator_arc >= 360.0 / design->stator_poles)
        return FAIL_AT(scope, node_find(node, "stator_arc"),
                       "must be under the pole pitch, %g degrees", 360.0 / design->stator_poles);
    if (design->stator_arc + design->rotor_arc >= 360.0 / design->rotor_poles)
        return FAIL_AT(scope, node_find(node, "rotor_arc"),
                       "the poles overlap when unaligned: stator_arc + rotor_arc must be under the "
                       "rotor pole pitch, %g degrees",
                       360.0 / design->rotor_poles);
    return STATUS_OK;
}

static Status evaluate(Scope *scope, const void *input, ModelOutputs *outputs) {
    (void)scope;
    Tube tubes[TUBE_COUNT];
    find_tubes(input, tubes);
    double total = 0;
    for (int i = 0; i < TUBE_COUNT; i++)
        total += tube_inductance(input, &tubes[i]);
    model_output(outputs, "inductance", "H", total);
    return STATUS_OK;
}

static Status fill_tubes(Scope *scope, const void *input, Sheet *sheet) {
    (void)scope;
    Tube tubes[TUBE_COUNT];
    find_tubes(input, tubes);
    sheet_column(sheet, "tube", NULL);
    sheet_column(sheet, "air_length", "m");
    sheet_column(sheet, "air_width", "m");
    sheet_column(sheet, "inductance", "H");
    for (int i = 0; i < TUBE_COUNT; i++) {
        sheet_number(sheet, i + 1);
        sheet_number(sheet, tubes[i].air_length * MILLIMETRE);
        sheet_number(sheet, tubes[i].air_width * MILLIMETRE);
        sheet_number(sheet, tube_inductance(input, &tubes[i]));
    }
    return STATUS_OK;
}

/* The one point of a sweep that the model predicts. */
static Status fill_flux_linkage(Scope *scope, const void *input, Sheet *sheet) {
    const Design *design = input;
    ModelOutputs outputs = {.scope = scope};
    TRY(evaluate(scope, input, &outputs));
    sheet_column(sheet, "angle", "deg");
    sheet_column(sheet, "flux_linkage_A", "Wb");
    sheet_number(sheet, 180.0 / design->rotor_poles);
    sheet_number(sheet, model_output_value(&outputs, "inductance") * design->current);
    return outputs.failed ? STATUS_SYSTEM : STATUS_OK;
}

static const ModelTable TABLES[] = {
    {"flux_linkage", "Flux linkage of phase A, unaligned", fill_flux_linkage},
    {"tubes", "The five flux tubes", fill_tubes},
    {0}};

const AnalyticalModel MODEL_ABDEL_AZIZ = {
    .name = "abdel_aziz",
    .summary = "unaligned inductance of an SRM with rotor screens, from five flux tubes",
    .keys = KEYS,
    .input_size = sizeof(Design),
    .prepare = prepare,
    .evaluate = evaluate,
    .tables = TABLES};
