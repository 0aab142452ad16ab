/* Figs 1, 2 and 7-11. */
#include "validation/hu_zuo/hu_zuo.h"

#include "validation/figure.h"

static const char PAPER[] = "hu_zuo";
static const char *const SOURCE_NAMES[SOURCE_COUNT] = {"Method I", "Method II", "Synthetic method",
                                                       "FE"};

typedef struct {
    const char *number;
    Method method;
    int position;
    bool is_radial;
} FieldFigure;

static const FieldFigure FIELD_FIGURES[] = {{"1a", METHOD_HARMONIC, UNALIGNED, true},
                                            {"1b", METHOD_HARMONIC, UNALIGNED, false},
                                            {"2a", METHOD_HARMONIC, ALIGNED, true},
                                            {"2b", METHOD_HARMONIC, ALIGNED, false},
                                            {"7a", METHOD_WINDING_FUNCTION, UNALIGNED, true},
                                            {"7b", METHOD_WINDING_FUNCTION, ALIGNED, true},
                                            {"8a", METHOD_SYNTHETIC, UNALIGNED, true},
                                            {"8b", METHOD_SYNTHETIC, UNALIGNED, false},
                                            {"9a", METHOD_SYNTHETIC, ALIGNED, true},
                                            {"9b", METHOD_SYNTHETIC, ALIGNED, false}};

static Status draw_field(Scope *scope, Validation *validation,
                         const SaturatedComparison *comparison, const FieldFigure *figure) {
    const int sources[] = {SOURCE_FE, (int)figure->method};
    Chart chart = {.scope = scope,
                   .x_label = LABEL_GAP_ANGLE,
                   .y_label = figure->is_radial ? "Br (T)" : "Bt (T)"};
    for (int i = 0; i < COUNT_OF(sources); i++) {
        const GapField *field = &comparison->fields[figure->position][sources[i]];
        chart_trace(&chart, i == 0 ? TRACE_LINE : TRACE_DASHED, "%s", SOURCE_NAMES[sources[i]]);
        figure_wave(&chart, figure->is_radial ? field->br : field->bt, field->count, 360, -90, 90);
    }
    return figure_save(validation, &chart, PAPER,
                       "%s %s gap field at the %s position and %g A (assumed). The other half of "
                       "the gap has the opposite sign.",
                       figure->number, figure->is_radial ? "Radial" : "Tangential",
                       figure->position == ALIGNED ? "aligned" : "unaligned", comparison->current);
}

Status hu_zuo_draw_fields(Scope *scope, Validation *validation,
                          const SaturatedComparison *comparison) {
    for (int i = 0; i < COUNT_OF(FIELD_FIGURES); i++)
        TRY(draw_field(scope, validation, comparison, &FIELD_FIGURES[i]));
    return STATUS_OK;
}

Status hu_zuo_draw_forces(Scope *scope, Validation *validation,
                          const SaturatedComparison *comparison, char panel) {
    const int sources[] = {SOURCE_FE, METHOD_SYNTHETIC, METHOD_HARMONIC};
    Chart force = {.scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = "Radial force (N)"};
    Chart torque = {.scope = scope, .x_label = LABEL_ROTOR_ANGLE, .y_label = LABEL_TORQUE};
    for (int i = 0; i < COUNT_OF(sources); i++) {
        const int source = sources[i];
        const TraceStyle style = source == METHOD_HARMONIC ? TRACE_DASHED : TRACE_MARKED;
        chart_trace(&force, style, "%s", SOURCE_NAMES[source]);
        figure_points(&force, comparison->angles, comparison->radial_force[source], POSITION_COUNT);
        chart_trace(&torque, style, "%s", SOURCE_NAMES[source]);
        figure_points(&torque, comparison->angles, comparison->torque[source], POSITION_COUNT);
    }
    TRY(figure_save(validation, &force, PAPER,
                    "10%c Radial force under one stator pole at %g A, from aligned to unaligned.",
                    panel, comparison->current));
    return figure_save(validation, &torque, PAPER,
                       "11%c Torque at %g A, from aligned to unaligned.", panel,
                       comparison->current);
}
