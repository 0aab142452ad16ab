#include "postproc/quantities.h"

#include "core/constants.h"
#include "postproc/force_spectrum.h"
#include "postproc/harmonics.h"
#include "postproc/losses.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { FROM_SWEEP, FROM_TORQUE, FROM_ORDER, FROM_TIME, FROM_WAVES, FROM_LOSSES } Source;

/* In a name, each # stands for a whole number. `which` picks among the values of one source. */
typedef struct {
    const char *name, *unit;
    Source source;
    int which;
} Pattern;

enum { TANGENTIAL = 1, IN_ROTOR = 2 };

static const Pattern PATTERNS[] = {
    {"mean_torque", "N m", FROM_TORQUE, 0},
    {"ripple", "N m", FROM_TORQUE, 1},
    {"ripple_percent", "%", FROM_TORQUE, 2},
    {"min_torque", "N m", FROM_TORQUE, 3},
    {"max_torque", "N m", FROM_TORQUE, 4},
    {"peak_b", "T", FROM_SWEEP, 0},
    {"peak_flux_linkage", "Wb", FROM_SWEEP, 1},
    {"peak_force", "N", FROM_SWEEP, 2},
    {"br_#", "T", FROM_ORDER, 0},
    {"mean_share_#", "%", FROM_ORDER, 1},
    {"ripple_share_#", "%", FROM_ORDER, 2},
    {"torque_harmonic_#", "N m", FROM_TIME, 0},
    {"radial_force_#", "Pa", FROM_WAVES, 0},
    {"radial_force_#_#", "Pa", FROM_WAVES, 0},
    {"tangential_force_#", "Pa", FROM_WAVES, TANGENTIAL},
    {"tangential_force_#_#", "Pa", FROM_WAVES, TANGENTIAL},
    {"rotor_radial_force_#_#", "Pa", FROM_WAVES, IN_ROTOR},
    {"rotor_tangential_force_#_#", "Pa", FROM_WAVES, IN_ROTOR | TANGENTIAL},
    {"iron_loss", "W", FROM_LOSSES, 0},
    {"copper_loss", "W", FROM_LOSSES, 0},
    {"total_loss", "W", FROM_LOSSES, 0},
    {"efficiency_percent", "%", FROM_LOSSES, 0},
    {"tooth_loss_factor", "T^2", FROM_LOSSES, 0},
    {"demagnetising_field", "A/m", FROM_LOSSES, 0}};

typedef struct {
    const Pattern *pattern; /* NULL for an unknown name */
    int count, numbers[2];
} Quantity;

/* Only a second number may be negative. */
static Quantity match(const Pattern *pattern, const char *name) {
    Quantity quantity = {.pattern = pattern};
    for (const char *at = pattern->name; *at; at++) {
        char *end;
        const bool is_negative = quantity.count == 1 && *name == '-';
        const size_t digits = strspn(name + is_negative, "0123456789");
        if (*at == '#' ? digits == 0 || digits > 6 : *at != *name++)
            return (Quantity){0};
        if (*at == '#') {
            quantity.numbers[quantity.count++] = (int)strtol(name, &end, 10);
            name = end;
        }
    }
    return *name ? (Quantity){0} : quantity;
}

static Quantity parse(const char *name) {
    Quantity quantity = {0};
    for (int i = 0; i < COUNT_OF(PATTERNS) && !quantity.pattern; i++)
        quantity = match(&PATTERNS[i], name);
    return quantity;
}

static Status need(Scope *scope, const char *name, Quantity *quantity) {
    *quantity = parse(name);
    if (quantity->pattern)
        return STATUS_OK;
    Text names = {.scope = scope};
    const char *list;
    for (int i = 0; i < COUNT_OF(PATTERNS); i++)
        text_add(&names, "%s%s", i ? ", " : "", PATTERNS[i].name);
    TRY(text_finish(&names, &list));
    return FAIL(scope, STATUS_INPUT, "there is no output '%s'; with # for an order, they are %s",
                name, list);
}

Status quantity_unit(Scope *scope, const char *name, const char **unit) {
    Quantity quantity;
    TRY(need(scope, name, &quantity));
    *unit = quantity.pattern->unit;
    return STATUS_OK;
}

bool quantity_needs_field(const char *name) {
    const Pattern *pattern = parse(name).pattern;
    return pattern && pattern->source == FROM_LOSSES;
}

/* Each analysis is made when it is first needed. */
typedef struct {
    Scope *scope;
    const Result *result;
    double rpm;
    Harmonics harmonics;
    ForceSpectrum spectra[2];
    Document losses;
} Analyses;

static double from_sweep(const Result *result, int which) {
    const int m = result->layout.phase_count;
    double peaks[3] = {0};
    for (int i = 0; i < result->layout.position_count; i++) {
        peaks[0] = fmax(peaks[0], result->peak_b[i]);
        for (int k = 0; k < m; k++)
            peaks[1] = fmax(peaks[1], fabs(result->flux_linkage[i * m + k]));
        peaks[2] = fmax(peaks[2], hypot(result->force[2 * i], result->force[2 * i + 1]));
    }
    return peaks[which];
}

static Status from_time(const Analyses *analyses, int order, double *value) {
    TimeHarmonics time;
    if (analyses->harmonics.no_period)
        return FAIL(analyses->scope, STATUS_INPUT, "%s", analyses->harmonics.no_period);
    TRY(harmonics_over_time(analyses->scope, &analyses->harmonics.period, analyses->result->torque,
                            1, false, &time));
    if (order > time.values[time.count - 1].order)
        return FAIL(analyses->scope, STATUS_INPUT,
                    "the sweep has too few positions for order %d in time", order);
    *value = 0;
    for (int i = 0; i < time.count; i++)
        *value = time.values[i].order == order ? time.values[i].amplitude : *value;
    return STATUS_OK;
}

static Status from_harmonics(Analyses *analyses, Quantity quantity, double *value) {
    const Harmonics *harmonics = &analyses->harmonics;
    const Waveform *torque = &harmonics->whole;
    const int which = quantity.pattern->which, order = quantity.numbers[0];
    if (!harmonics->orders)
        TRY(harmonics_find(analyses->scope, analyses->result, 0, &analyses->harmonics));
    if (quantity.pattern->source == FROM_TIME)
        return from_time(analyses, order, value);
    if (quantity.pattern->source == FROM_TORQUE) {
        *value = (const double[]){torque->mean, torque->ripple, torque->ripple_percent,
                                  torque->least, torque->most}[which];
        return STATUS_OK;
    }
    if (order < 1 || order > harmonics->order_count)
        return FAIL(analyses->scope, STATUS_INPUT, "the gap's orders run from 1 to %d, not to %d",
                    harmonics->order_count, order);
    const Harmonic *harmonic = &harmonics->orders[order - 1];
    *value = (const double[]){harmonic->br, harmonic->mean_share, harmonic->ripple_share}[which];
    return STATUS_OK;
}

/* One wave; or given one number, the root sum of squares of every wave of that shape that varies.
 */
static Status from_waves(Analyses *analyses, Quantity quantity, double *value) {
    const int which = quantity.pattern->which,
              temporal = quantity.count == 2 ? quantity.numbers[0] : 0,
              shape = quantity.numbers[quantity.count - 1];
    const Frame frame = which & IN_ROTOR ? FRAME_ROTOR : FRAME_STATOR;
    ForceSpectrum *spectrum = &analyses->spectra[frame];
    if (!spectrum->waves)
        TRY(force_spectrum_find(analyses->scope, analyses->result, frame, 0, spectrum));
    if (temporal > spectrum->most_temporal || abs(shape) > spectrum->most_circumferential)
        return FAIL(
            analyses->scope, STATUS_INPUT,
            "the sweep resolves force waves up to temporal order %d and circumferential order %d",
            spectrum->most_temporal, spectrum->most_circumferential);
    if (quantity.count == 2) {
        const ForceWave wave = force_spectrum_wave(spectrum, temporal, shape);
        *value = which & TANGENTIAL ? wave.tangential : wave.radial;
        return STATUS_OK;
    }
    *value = 0;
    for (const ForceWave *wave = spectrum->waves; wave < spectrum->waves + spectrum->count; wave++)
        if (wave->temporal > 0 && abs(wave->circumferential) == shape)
            *value = hypot(*value, which & TANGENTIAL ? wave->tangential : wave->radial);
    return STATUS_OK;
}

static Status from_losses(Analyses *analyses, const char *name, double *value) {
    if (!analyses->losses.scope) {
        analyses->losses.scope = analyses->scope;
        TRY(losses_describe(analyses->result, &(LossOptions){analyses->rpm, NAN, NULL},
                            &analyses->losses));
    }
    *value = document_value(&analyses->losses, name);
    const bool needs_copper = strstr("copper_loss total_loss efficiency_percent", name) != NULL;
    if (needs_copper && isfinite(document_value(&analyses->losses, "mean_torque")) &&
        isnan(document_value(&analyses->losses, "copper_loss")))
        return FAIL(analyses->scope, STATUS_INPUT, "the output %s needs machine.resistance", name);
    return STATUS_OK;
}

Status quantities_find(Scope *scope, const Result *result, Names names, double rpm,
                       double *values) {
    Analyses analyses = {.scope = scope, .result = result, .rpm = rpm};
    for (int i = 0; i < names.count; i++) {
        Quantity quantity;
        TRY(need(scope, names.values[i], &quantity));
        const Source source = quantity.pattern->source;
        if (source == FROM_SWEEP)
            values[i] = from_sweep(result, quantity.pattern->which);
        else
            TRY(source == FROM_LOSSES  ? from_losses(&analyses, names.values[i], &values[i])
                : source == FROM_WAVES ? from_waves(&analyses, quantity, &values[i])
                                       : from_harmonics(&analyses, quantity, &values[i]));
    }
    return STATUS_OK;
}
