/* Each coil is a spoke at its electrical angle. The circle is cut into 2 m equal belts, and a belt
 * goes to the phase whose axis, or its opposite, lies there. A second set takes half of each belt,
 * or with no shift every other coil of each spoke. */
#include "solver/winding_star.h"

#include "core/complex_numbers.h"
#include "core/constants.h"

#include <math.h>

static const double ROUNDING = 1e-9;

/* An even count of phases 360 / m apart would be pairs of opposites, so they are 180 / m apart. */
static Status name_phases(Scope *scope, const WindingSpec *spec, Winding *winding) {
    const int m = spec->phases;
    winding->phase_count = m * spec->sets;
    NEW(scope, winding->phases, winding->phase_count);
    NEW(scope, winding->lags, winding->phase_count);
    for (int k = 0; k < winding->phase_count; k++) {
        const char *set = spec->sets == 1 ? "" : k < m ? "1" : "2";
        TRY(text_format(scope, &winding->phases[k], "%c%s", 'A' + k % m, set));
        winding->lags[k] = (m % 2 ? 360.0 : 180.0) * (k % m) / m + (k < m ? 0 : spec->shift);
    }
    return STATUS_OK;
}

/* The phase of a set that lies along an axis, or against it. */
static WindingSide phase_along(const WindingSpec *spec, const Winding *winding, int set,
                               double axis) {
    for (int k = set * spec->phases; k < (set + 1) * spec->phases; k++) {
        const double apart = (axis - winding->lags[k]) * DEGREE;
        if (fabs(sin(apart)) < ROUNDING)
            return (WindingSide){k, cos(apart) > 0 ? 1 : -1};
    }
    return (WindingSide){0};
}

/* A single layer keeps alternate runs of coils, so that the returns fill the slots between. */
static int run_length(int pitch) {
    return pitch % 2 ? 1 : 2 * run_length(pitch / 2);
}

static Status assign_coils(Scope *scope, const WindingSpec *spec, Winding *winding) {
    const int slots = spec->slots, half_belts = 4 * spec->phases;
    const double half_belt = 360.0 / half_belts;
    const bool splits_belts = spec->sets == 2 && lround(spec->shift / half_belt) % 2 != 0;
    int *seen;
    NEW(scope, seen, slots);
    for (int c = 0; c < slots; c++) {
        winding->coils[c] = (WindingSide){0};
        if (spec->layers == 1 && c / run_length(winding->pitch) % 2 != 0)
            continue;
        const int spoke = c * winding->pole_pairs % slots;
        /* Tooth 0 lies in the middle of phase A's belt; wider coils start the belt at slot 0. */
        const int place = spoke * half_belts / slots + (winding->pitch == 1 && !splits_belts);
        const int set = splits_belts ? place % 2 : seen[2 * spoke % slots]++ % spec->sets;
        const double axis = half_belt * (splits_belts ? place : place - place % 2);
        winding->coils[c] = phase_along(spec, winding, set, axis);
    }
    return STATUS_OK;
}

static bool is_balanced(const Winding *winding) {
    const double complex first = winding_phasor(winding, 0, winding->pole_pairs);
    for (int k = 0; k < winding->phase_count; k++)
        if (winding_coil_count(winding, k) != winding_coil_count(winding, 0) ||
            cabs(winding_phasor(winding, k, winding->pole_pairs) -
                 first * cexp(I * winding->lags[k] * DEGREE)) > ROUNDING)
            return false;
    return cabs(first) > ROUNDING &&
           (winding->layers == 2 || winding->slots % (2 * run_length(winding->pitch)) == 0);
}

static Status explain_imbalance(Scope *scope, const WindingSpec *spec, const Winding *winding) {
    const int spokes = spec->slots / gcd(spec->slots, winding->pole_pairs);
    const int needed = spec->phases % 2 ? spec->phases : 2 * spec->phases;
    if (spokes % needed != 0)
        return FAIL(scope, STATUS_INPUT,
                    "%d slots and %d poles make no balanced winding of %d phases: slots / "
                    "gcd(slots, pole pairs) is %d, and must be a multiple of %d",
                    spec->slots, spec->poles, spec->phases, spokes, needed);
    if (winding->pitch * winding->pole_pairs % spec->slots == 0)
        return FAIL(scope, STATUS_INPUT, "a pitch of %d spans whole pole pairs, and links no flux",
                    winding->pitch);
    return FAIL(scope, STATUS_INPUT,
                "%d slots and %d poles make no balanced %s-layer winding of pitch %d%s; try %s",
                spec->slots, spec->poles, spec->layers == 1 ? "single" : "double", winding->pitch,
                spec->sets == 2 ? " in two sets with this shift" : "",
                spec->layers == 1 ? "2 layers, or another pitch" : "another shift, or one set");
}

Status winding_from_star(Scope *scope, const WindingSpec *spec, Winding *winding) {
    const double step = 90.0 / spec->phases;
    if (spec->pitch >= spec->slots)
        return FAIL(scope, STATUS_INPUT, "the pitch counts slots, and must be less than %d",
                    spec->slots);
    WindingSpec exact = *spec;
    exact.shift = spec->sets == 2 ? step * round(spec->shift / step) : 0;
    if (spec->sets == 2 && fabs(exact.shift - spec->shift) > 0.01)
        return FAIL(scope, STATUS_INPUT, "the shift must be a multiple of %g electrical degrees",
                    step);
    TRY(name_phases(scope, &exact, winding));
    winding->pitch = spec->pitch ? spec->pitch : max_int(spec->slots / spec->poles, 1);
    TRY(assign_coils(scope, &exact, winding));
    if (!is_balanced(winding) && !spec->pitch && spec->layers == 1 && winding->pitch % 2 == 0) {
        winding->pitch++;
        TRY(assign_coils(scope, &exact, winding));
    }
    return is_balanced(winding) ? STATUS_OK : explain_imbalance(scope, spec, winding);
}
