/* First dimensions of a switched reluctance machine from its rating (section 5.1, eqs 89-95). */
#include "validation/abdel_aziz/abdel_aziz.h"

#include "core/constants.h"

#include <math.h>

/* Lengths are in mm and arcs in degrees. */
typedef struct {
    Node *node;
    double torque, speed, voltage;
    int phases, stator_poles, rotor_poles;
    double torque_constant, length_ratio, diameter_ratio;
    double gap, stator_arc, rotor_arc, stator_yoke;
    double turns, fill, efficiency, duty;

    double rotor_radius, bore_radius, outer_radius, pole_height;
} Rating;

#define FRACTION(field, value, text)                                                               \
    {                                                                                              \
        KEY(Rating, field, KEY_NUMBER), .fallback = (value), .range = RANGE_POSITIVE, .most = 1,   \
                                        .help = (text)                                             \
    }

static const Key KEYS[] = {
    MODEL_POSITIVE(Rating, torque, "26", "N m"),
    MODEL_POSITIVE(Rating, speed, "1800", "rpm"),
    MODEL_POSITIVE(Rating, voltage, "420", "of the DC link, V"),
    MODEL_COUNT(Rating, phases, "4", 64, "number of phases"),
    MODEL_COUNT(Rating, stator_poles, "8", 1000, "number of stator poles"),
    MODEL_COUNT(Rating, rotor_poles, "6", 1000, "number of rotor poles"),
    MODEL_POSITIVE(Rating, torque_constant, "20380",
                   "torque / (stack length × rotor diameter²), N/m²; usually 10300 to 34500"),
    MODEL_POSITIVE(Rating, length_ratio, "1.75", "stack length / rotor diameter; usually 1 to 3"),
    MODEL_POSITIVE(Rating, diameter_ratio, "1.8", "outer / rotor diameter; usually 1.5 to 1.8"),
    MODEL_POSITIVE(Rating, gap, "1", "mm"),
    MODEL_POSITIVE(Rating, stator_arc, "18.9", "pole arc, degrees"),
    MODEL_POSITIVE(Rating, rotor_arc, "21", "pole arc, degrees"),
    MODEL_POSITIVE(Rating, stator_yoke, "10", "thickness, mm"),
    MODEL_POSITIVE(Rating, turns, "90", "turns on one pole"),
    FRACTION(fill, "0.5", "copper area / slot area"),
    FRACTION(efficiency, "0.9", "output / input power"),
    FRACTION(duty, "0.5", "the duty cycle of eq 94"),
    {0}};

static Status prepare(Scope *scope, void *input) {
    Rating *rating = input;
    const double diameter = cbrt(rating->torque / (rating->torque_constant * rating->length_ratio));
    rating->rotor_radius = diameter / 2 / MILLIMETRE;
    rating->bore_radius = rating->rotor_radius + rating->gap;
    rating->outer_radius = rating->diameter_ratio * rating->rotor_radius;
    rating->pole_height = rating->outer_radius - rating->stator_yoke - rating->bore_radius;
    if (rating->stator_poles % rating->phases != 0)
        return FAIL_AT(scope, node_find(rating->node, "phases"), "must divide stator_poles, %d",
                       rating->stator_poles);
    if (rating->pole_height <= 0)
        return FAIL_AT(scope, node_find(rating->node, "stator_yoke"),
                       "leaves no room for poles between the bore radius, %.4g mm, and the outer "
                       "radius, %.4g mm; thin it or raise diameter_ratio",
                       rating->bore_radius, rating->outer_radius);
    if (rating->stator_arc >= fmin(180, 360.0 / rating->stator_poles))
        return FAIL_AT(scope, node_find(rating->node, "stator_arc"),
                       "leaves no slot between %d poles", rating->stator_poles);
    return STATUS_OK;
}

/* The area, in mm², of a disc within `half_width` of a radius, on one side of the axis. */
static double strip_area(double radius, double half_width) {
    return half_width * sqrt(radius * radius - half_width * half_width) +
           radius * radius * asin(half_width / radius);
}

/* Between parallel-sided poles, in mm². */
static double slot_area(const Rating *rating) {
    const double inner = rating->bore_radius, outer = inner + rating->pole_height;
    const double half_width = inner * sin(rating->stator_arc * DEGREE / 2);
    const double pole = strip_area(outer, half_width) - strip_area(inner, half_width);
    return PI * (outer * outer - inner * inner) / rating->stator_poles - pole;
}

static Status evaluate(Scope *scope, const void *input, ModelOutputs *outputs) {
    const Rating *rating = input;
    const double rotor_radius = rating->rotor_radius * MILLIMETRE;
    const double revolutions = rating->speed / 60; /* per second */
    const double power = rating->torque * 2 * PI * revolutions;
    const double current =
        power / (sqrt(rating->phases) * rating->efficiency * rating->duty * rating->voltage);
    const double area = slot_area(rating) * MILLIMETRE * MILLIMETRE;
    const double rotor_pitch = 360.0 / rating->rotor_poles;
    const double starting_margin = rating->stator_arc - rotor_pitch / rating->phases;
    const double unaligned_margin = rotor_pitch - rating->stator_arc - rating->rotor_arc;
    if (starting_margin < 0)
        scope_warn(scope, "model abdel_aziz_sizing: stator_arc is shorter than a stroke, so the "
                          "machine cannot start from every angle");
    if (unaligned_margin < 0)
        scope_warn(scope, "model abdel_aziz_sizing: stator_arc + rotor_arc exceeds the rotor pole "
                          "pitch, so the poles overlap when unaligned");

    model_output(outputs, "rotor_radius", "m", rotor_radius);
    model_output(outputs, "bore_radius", "m", rating->bore_radius * MILLIMETRE);
    model_output(outputs, "outer_radius", "m", rating->outer_radius * MILLIMETRE);
    model_output(outputs, "depth", "m", rating->length_ratio * 2 * rotor_radius);
    model_output(outputs, "stator_pole_height", "m", rating->pole_height * MILLIMETRE);
    model_output(outputs, "least_thickness", "m",
                 rotor_radius * sin(rating->rotor_arc * DEGREE / 2));
    model_output(outputs, "starting_margin", "deg", starting_margin);
    model_output(outputs, "unaligned_margin", "deg", unaligned_margin);
    model_output(outputs, "frequency", "Hz", revolutions * rating->rotor_poles);
    model_output(outputs, "power", "W", power);
    model_output(outputs, "rms_current", "A", current);
    model_output(outputs, "slot_area", "m^2", area);
    model_output(outputs, "current_density", "A/m^2",
                 rating->turns * current / (rating->fill * area / 2));
    return STATUS_OK;
}

static const ModelTable NO_TABLES[] = {{0}};

const AnalyticalModel MODEL_ABDEL_AZIZ_SIZING = {
    .name = "abdel_aziz_sizing",
    .summary = "first dimensions, current and current density of an SRM from its rating",
    .keys = KEYS,
    .input_size = sizeof(Rating),
    .prepare = prepare,
    .evaluate = evaluate,
    .tables = NO_TABLES};
