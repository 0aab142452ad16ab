#include "postproc/compare.h"

#include "core/constants.h"
#include "postproc/gap_series.h"
#include "postproc/harmonics.h"

#include <math.h>
#include <string.h>

typedef struct {
    Scope *scope;
    const Result *result;
    double angle;
    Period period; /* its count is 0 if there is none */
    const char *no_period;
    GapSeries gap;
    int interpolated_count; /* quantities */
} Reference;

/* One series against the reference. */
typedef struct {
    Curve reference, paired[2];
    double angle, peak;
    int left_out;    /* of the series' points: those that the reference does not reach */
    int passed_over; /* and those where it is the sparser curve */
} Pairs;

static double peak_of(const double *values, int count) {
    double peak = 0;
    for (int i = 0; i < count; i++)
        peak = fmax(peak, fabs(values[i]));
    return peak;
}

static void add_pair(Pairs *pairs, double x, double reference, double other) {
    curve_add(&pairs->paired[0], x, reference);
    curve_add(&pairs->paired[1], x, other);
}

static int count_covered(const Curve *points, const Curve *by) {
    int count = 0;
    for (int i = 0; i < points->count; i++)
        count += curve_covers(by, points->x[i]);
    return count;
}

static const double *values_of(const Result *result, const Series *series, int *stride) {
    const bool is_flux = series->quantity == QUANTITY_FLUX_LINKAGE;
    *stride = is_flux ? result->layout.phase_count : 1;
    return is_flux ? &result->flux_linkage[series->phase] : result->torque;
}

/* The sweep as it is if that covers the other curve; otherwise its period, repeated. */
static Status reach(const Reference *reference, const Series *series, Curve *curve) {
    const Period *period = &reference->period;
    const Curve *other = &series->curve;
    int stride;
    const double *values = values_of(reference->result, series, &stride);
    TRY(series_over_angle(reference->scope, reference->result, values, stride, curve));
    if (period->count == 0 || count_covered(other, curve) == other->count)
        return STATUS_OK;
    const Curve one = {period->count, curve->x, curve->y};
    return curve_repeat(reference->scope, &one, 360.0 / period->repeats,
                        series->quantity == QUANTITY_FLUX_LINKAGE ? period->sign : 1, other->x[0],
                        other->x[other->count - 1], curve);
}

/* In each stretch the denser curve is interpolated at the points of the sparser, which adds the
 * least error. Where they are equally dense, the other's points are taken. */
static Status pair_over_angle(Reference *reference, const Series *series, Pairs *pairs) {
    static const double EQUAL = 1.01;
    const Result *result = reference->result;
    const Curve *other = &series->curve, *own = &pairs->reference;
    TRY(reach(reference, series, &pairs->reference));
    for (int side = 0; side < 2; side++)
        TRY(curve_create(reference->scope, own->count + other->count, &pairs->paired[side]));
    bool interpolates = false;
    for (int i = 0, j = 0; i < other->count || j < own->count;) {
        const bool on_other = j == own->count || (i < other->count && other->x[i] <= own->x[j]);
        const double x = on_other ? other->x[i] : own->x[j],
                     step = curve_step_at(on_other ? own : other, x);
        const double spacing = on_other ? curve_spacing(other, i++) : curve_spacing(own, j++);
        const bool is_taken = isfinite(step) && (on_other ? step <= EQUAL * spacing
                                                          : step > 0 && EQUAL * step < spacing);
        if (is_taken)
            add_pair(pairs, x, curve_at(own, x), curve_at(other, x));
        interpolates |= is_taken && step > 0;
        pairs->left_out += on_other && isinf(step);
        pairs->passed_over += on_other && isfinite(step) && !is_taken;
    }
    reference->interpolated_count += interpolates;
    pairs->peak = series->quantity == QUANTITY_TORQUE
                      ? peak_of(result->torque, result->layout.position_count)
                      : peak_of(result->flux_linkage,
                                result->layout.position_count * result->layout.phase_count);
    return STATUS_OK;
}

/* Loads the gap field at a rotor angle, if the sweep or its period holds it. */
static bool load_gap(Reference *reference, double angle) {
    const Result *result = reference->result;
    const Period *period = &reference->period;
    for (int i = 0; i < result->layout.position_count; i++)
        if (fabs(result->angle[i] - angle) <= CURVE_SAME_X) {
            gap_series_load(&reference->gap, result, i);
            return true;
        }
    for (int i = 0; i < period->count; i++) {
        const double span = 360.0 / period->repeats,
                     spans = (angle - result->angle[period->position[i]]) / span;
        if (fabs(spans - round(spans)) * span <= CURVE_SAME_X) {
            gap_series_load(&reference->gap, result, period->position[i]);
            gap_series_turn(&reference->gap, 0, fmod(round(spans), 2) == 0 ? 1 : period->sign);
            return true;
        }
    }
    return false;
}

static const double complex *gap_terms(const Reference *reference, const Series *series) {
    return series->quantity == QUANTITY_BR ? reference->gap.br : reference->gap.bt;
}

static double sum_series(const double complex *terms, int order_count, double degrees) {
    const double complex step = cexp(I * (degrees * DEGREE));
    double complex sum = 0;
    for (int n = order_count; n >= 0; n--)
        sum = sum * step + terms[n];
    return creal(sum);
}

/* The field is a Fourier series, so it is known exactly at any place. */
static Status pair_round_gap(Reference *reference, const Series *series, Pairs *pairs) {
    const ResultLayout *layout = &reference->result->layout;
    const double complex *terms = gap_terms(reference, series);
    const Curve *other = &series->curve;
    Curve circle;
    TRY(curve_create(reference->scope, layout->sample_count, &circle));
    for (int s = 0; s < layout->sample_count; s++)
        curve_add(&circle, 360.0 * s / layout->sample_count, 0);
    fft_synthesise(reference->gap.fft, terms, layout->order_count + 1, circle.y);
    for (int i = 0; i < other->count; i++) {
        const int sample = curve_find(&circle, other->x[i]);
        add_pair(pairs, other->x[i],
                 sample >= 0 ? circle.y[sample]
                             : sum_series(terms, layout->order_count, other->x[i]),
                 other->y[i]);
    }
    pairs->peak = peak_of(circle.y, circle.count);
    pairs->reference = circle;
    if (other->x[0] >= 0 && other->x[other->count - 1] <= 360)
        return STATUS_OK;
    return curve_repeat(reference->scope, &circle, 360, 1, other->x[0], other->x[other->count - 1],
                        &pairs->reference);
}

static Status spectrum_over_time(const Reference *reference, const Series *series,
                                 Curve *spectrum) {
    TimeHarmonics harmonics;
    int stride;
    const double *values = values_of(reference->result, series, &stride);
    if (reference->period.count == 0)
        return FAIL(reference->scope, STATUS_INPUT, "%s",
                    reference->no_period ? reference->no_period
                                         : "without a band there are no harmonics over time");
    TRY(harmonics_over_time(reference->scope, &reference->period, values, stride,
                            series->quantity == QUANTITY_FLUX_LINKAGE, &harmonics));
    const int step = harmonics.values[1].order, last = harmonics.values[harmonics.count - 1].order;
    TRY(curve_create(reference->scope, last + 1, spectrum));
    for (int n = 0; n <= last; n++)
        curve_add(spectrum, n, n % step ? 0 : harmonics.values[n / step].amplitude);
    return STATUS_OK;
}

/* At the position that is loaded, or else the mean over the sweep. */
static Status spectrum_round_gap(const Reference *reference, const Series *series, bool is_loaded,
                                 Curve *spectrum) {
    const int orders = reference->result->layout.order_count;
    Harmonics harmonics;
    TRY(curve_create(reference->scope, orders + 1, spectrum));
    if (is_loaded) {
        for (int n = 0; n <= orders; n++)
            curve_add(spectrum, n, cabs(gap_terms(reference, series)[n]));
        return STATUS_OK;
    }
    TRY(harmonics_find(reference->scope, reference->result, 0, &harmonics));
    if (series->quantity != QUANTITY_BT)
        curve_add(spectrum, 0, 0);
    for (const Harmonic *order = harmonics.orders; order < harmonics.orders + orders; order++)
        curve_add(spectrum, order->order,
                  series->quantity == QUANTITY_BR   ? order->br
                  : series->quantity == QUANTITY_BT ? order->bt
                                                    : order->mean_torque);
    return STATUS_OK;
}

static bool is_gap_field(const Series *series) {
    return series->quantity == QUANTITY_BR || series->quantity == QUANTITY_BT;
}

/* An amplitude may be given with a sign, which is passed over; a mean keeps it. */
static Status pair_by_order(const Reference *reference, const Series *series, Pairs *pairs) {
    const Curve *other = &series->curve;
    const bool is_mean = series->quantity == QUANTITY_MEAN_TORQUE;
    Curve own;
    TRY(is_gap_field(series) || is_mean
            ? spectrum_round_gap(reference, series, !isnan(pairs->angle), &own)
            : spectrum_over_time(reference, series, &own));
    for (int i = 0; i < other->count; i++) {
        const int found = curve_find(&own, other->x[i]);
        const bool is_signed = is_mean || (other->x[i] == 0 && !is_gap_field(series));
        if (found >= 0)
            add_pair(pairs, own.x[found], own.y[found],
                     is_signed ? other->y[i] : fabs(other->y[i]));
    }
    pairs->left_out = other->count - pairs->paired->count;
    pairs->reference = pairs->paired[0];
    pairs->peak = peak_of(pairs->reference.y, pairs->reference.count);
    return STATUS_OK;
}

static Status choose_angle(Reference *reference, const Series *series, Pairs *pairs,
                           bool *is_held) {
    const Result *result = reference->result;
    pairs->angle = !is_gap_field(series)  ? NAN
                   : isnan(series->angle) ? reference->angle
                                          : series->angle;
    if (series->quantity == QUANTITY_MEAN_TORQUE && !isnan(reference->angle))
        scope_note(reference->scope, "%s is the mean over the sweep, whatever --angle says",
                   series->name);
    if (series->axis == AXIS_THETA && isnan(pairs->angle)) {
        pairs->angle = result->angle[0];
        if (result->layout.position_count > 1)
            scope_note(reference->scope, "%s is taken at rotor angle %g°; --angle chooses another",
                       series->name, pairs->angle);
    }
    *is_held = isnan(pairs->angle) || load_gap(reference, pairs->angle);
    if (!*is_held && isnan(series->angle))
        return FAIL(reference->scope, STATUS_INPUT, "%s has no position at rotor angle %g°",
                    result->path, pairs->angle);
    return STATUS_OK;
}

static Status pair_series(Reference *reference, const Series *series, Pairs *pairs) {
    bool is_held;
    *pairs = (Pairs){0};
    if (series->quantity != QUANTITY_FLUX_LINKAGE)
        TRY(gap_require(reference->scope, reference->result));
    if (fabs(series->angle - reference->angle) > CURVE_SAME_X)
        return STATUS_OK;
    TRY(choose_angle(reference, series, pairs, &is_held));
    if (!is_held) {
        pairs->left_out = series->curve.count;
        return STATUS_OK;
    }
    for (int side = 0; side < 2 && series->axis != AXIS_ANGLE; side++)
        TRY(curve_create(reference->scope, series->curve.count, &pairs->paired[side]));
    return series->axis == AXIS_ANGLE   ? pair_over_angle(reference, series, pairs)
           : series->axis == AXIS_THETA ? pair_round_gap(reference, series, pairs)
                                        : pair_by_order(reference, series, pairs);
}

/* `rms` holds the sum of squares until the match is finished. */
static void merge(const Series *series, const Pairs *pairs, Match *match) {
    match->peak = fmax(match->peak, pairs->peak);
    for (int i = 0; i < pairs->paired->count; i++) {
        const double error = fabs(pairs->paired[1].y[i] - pairs->paired[0].y[i]);
        match->rms += error * error;
        if (match->point_count++ > 0 && error <= match->worst)
            continue;
        match->worst = error;
        match->worst_at = pairs->paired->x[i];
        match->series = series;
        match->angle = pairs->angle;
        match->reference = pairs->reference;
        memcpy(match->paired, pairs->paired, sizeof match->paired);
    }
}

static double mesh_error_of(const ErrorEstimate *estimate, const Series *series) {
    if (!estimate->present || series->axis == AXIS_THETA || series->quantity == QUANTITY_BT)
        return NAN;
    if (series->quantity == QUANTITY_BR)
        return estimate->order_count ? peak_of(estimate->br, estimate->order_count) : NAN;
    return series->quantity == QUANTITY_FLUX_LINKAGE ? estimate->flux_linkage : estimate->torque;
}

static Status finish(const Reference *reference, Match *match) {
    const Series *series = match->series;
    const ResultLayout *layout = &reference->result->layout;
    const Period *period = &reference->period;
    match->rms = sqrt(match->rms / match->point_count);
    match->mesh_error = mesh_error_of(&reference->result->estimate, series);
    if (series->axis == AXIS_ANGLE && period->count)
        return match_find_harmonics(reference->scope, period->repeats,
                                    series->quantity == QUANTITY_TORQUE ? 1 : period->sign, match);
    if (series->axis == AXIS_THETA)
        TRY(match_find_harmonics(reference->scope, 1, 1, match));
    if (series->axis == AXIS_THETA && match->harmonic_count == 0 && layout->sector_count > 1)
        TRY(match_find_harmonics(reference->scope, layout->sector_count, layout->sector_sign,
                                 match));
    return STATUS_OK;
}

/* Takes the series from `*next` on that are one quantity at different angles. */
static Status match_quantity(Reference *reference, const SeriesList *list, int *next,
                             Match *match) {
    const Series *first = &list->values[*next];
    int given = 0, left_out = 0, passed_over = 0;
    for (; *next < list->count; ++*next) {
        const Series *series = &list->values[*next];
        Pairs pairs;
        if (strcmp(series->name, first->name) != 0 || series->column != first->column)
            break;
        TRY(pair_series(reference, series, &pairs));
        merge(series, &pairs, match);
        given += series->curve.count;
        left_out += pairs.left_out;
        passed_over += pairs.passed_over;
    }
    if (left_out > 0)
        scope_warn(reference->scope,
                   "%s: %d of the %d points of %s are not within %s, and are left out", first->name,
                   left_out, given, list->path, reference->result->path);
    if (passed_over > 0)
        scope_note(reference->scope,
                   "%s: %d of the %d points of %s lie between the positions of %s, and are not "
                   "compared; solve at more angles to check those",
                   first->name, passed_over, given, list->path, reference->result->path);
    return match->point_count ? finish(reference, match) : STATUS_OK;
}

Status compare_series(Scope *scope, const Result *result, const SeriesList *list, double angle,
                      Comparison *comparison) {
    Reference reference = {.scope = scope, .result = result, .angle = angle};
    if (result->layout.sample_count) {
        TRY(period_look_for(scope, result, &reference.period, &reference.no_period));
        TRY(gap_series_create(scope, &result->layout, &reference.gap));
    }
    *comparison = (Comparison){.tolerance = NAN};
    NEW(scope, comparison->matches, list->count);
    for (int next = 0; next < list->count;) {
        Match match = {0};
        TRY(match_quantity(&reference, list, &next, &match));
        if (match.point_count)
            comparison->matches[comparison->count++] = match;
    }
    if (comparison->count == 0)
        return FAIL(
            scope, STATUS_INPUT,
            "%s and %s have no point in common; check the angles, which are mechanical degrees",
            result->path, list->path);
    comparison->worst = comparison->matches;
    for (int i = 1; i < comparison->count; i++)
        if (match_relative_error(&comparison->matches[i]) > match_relative_error(comparison->worst))
            comparison->worst = &comparison->matches[i];
    if (reference.interpolated_count)
        scope_note(scope,
                   "the angles differ, so the denser curve is interpolated; near a jump or a "
                   "corner, that adds an error of its own");
    return STATUS_OK;
}

double match_relative_error(const Match *match) {
    return match->worst == 0 ? 0 : match->worst / match->peak;
}

bool comparison_passes(const Comparison *comparison, const Match *match) {
    return !(match_relative_error(match) > comparison->tolerance);
}
