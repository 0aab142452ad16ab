/* The error of a match, harmonic by harmonic. */
#include "postproc/compare.h"

#include "core/complex_numbers.h"
#include "core/constants.h"
#include "postproc/harmonics.h"

#include <math.h>

enum { LEAST_POINTS = 4 };
/* Below this part of the peak, a harmonic has no phase worth comparing. */
static const double NEGLIGIBLE = 1e-6;

/* The points within one span of the first; or 0 if they leave a hole in it. */
static int count_in_span(const Curve *curve, double span) {
    int count = 1;
    double widest = 0;
    for (; count < curve->count && curve->x[count] < curve->x[0] + span - CURVE_SAME_X; count++)
        widest = fmax(widest, curve->x[count] - curve->x[count - 1]);
    const double closing = curve->x[0] + span - curve->x[count - 1];
    return count >= LEAST_POINTS && closing <= 1.5 * widest &&
                   widest <= span / LEAST_POINTS + CURVE_SAME_X
               ? count
               : 0;
}

/* Resamples evenly, which changes nothing if the points are even already. */
static Status analyse(Scope *scope, Curve curve, const Period *period, TimeHarmonics *harmonics) {
    const double span = 360.0 / period->repeats;
    Curve repeated;
    double *samples;
    curve.count = period->count;
    TRY(curve_repeat(scope, &curve, span, period->sign, curve.x[0], curve.x[0], &repeated));
    NEW(scope, samples, period->count);
    for (int i = 0; i < period->count; i++)
        samples[i] = curve_at(&repeated, period->first + span * i / period->count);
    return harmonics_over_time(scope, period, samples, 1, true, harmonics);
}

Status match_find_harmonics(Scope *scope, int repeats, int sign, Match *match) {
    Period period = {.count = count_in_span(match->paired, 360.0 / repeats),
                     .first = match->paired->x[0],
                     .repeats = repeats,
                     .sign = sign};
    TimeHarmonics both[2];
    if (period.count == 0)
        return STATUS_OK;
    NEW(scope, period.position, period.count);
    for (int i = 0; i < period.count; i++)
        period.position[i] = i;
    for (int side = 0; side < 2; side++)
        TRY(analyse(scope, match->paired[side], &period, &both[side]));
    match->harmonic_count = both->count;
    NEW(scope, match->harmonics, match->harmonic_count);
    for (int i = 0; i < match->harmonic_count; i++) {
        const TimeHarmonic reference = both[0].values[i], other = both[1].values[i];
        const double lead = remainder(other.phase - reference.phase, 360);
        const bool has_phase =
            i > 0 && fmin(reference.amplitude, other.amplitude) > NEGLIGIBLE * match->peak;
        match->harmonics[i] =
            (HarmonicError){reference.order, reference.amplitude, other.amplitude,
                            cabs(other.amplitude * cexp(I * (lead * DEGREE)) - reference.amplitude),
                            has_phase ? lead : NAN};
    }
    return STATUS_OK;
}
