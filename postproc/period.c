#include "postproc/period.h"

#include "core/constants.h"
#include "core/limits.h"
#include "postproc/coil_overlap.h"
#include "postproc/gap_series.h"
#include "postproc/symmetry.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_REPEATS = 1000, LEAST_POSITIONS = 2, USUAL_POSITIONS = 60 };
/* Steps that differ by less than this part are even, so that angles may be typed to 4 decimals. */
static const double EVEN = 1e-3;

typedef struct {
    const Result *result;
    Case spec;
    Symmetry *stator, *rotor;
    CoilDensity rotor_coils;
    bool has_unknown_rotor_coils; /* those of a `winding`, whose phases a result does not hold */
    bool has_current;
} Machinery;

static int compare_by_angle(const void *a, const void *b, void *angles) {
    const int i = *(const int *)a, j = *(const int *)b;
    const double *angle = *(const double **)angles;
    return angle[i] == angle[j] ? i - j : angle[i] > angle[j] ? 1 : -1;
}

Status period_sort(Scope *scope, const double *angles, int count, int **order) {
    NEW(scope, *order, count);
    for (int i = 0; i < count; i++)
        (*order)[i] = i;
    qsort_r(*order, (size_t)count, sizeof **order, compare_by_angle, &angles);
    return STATUS_OK;
}

static Status find_rotor_coils(Scope *scope, Machinery *machinery) {
    const ResultLayout *layout = &machinery->result->layout;
    const ResultMesh *mesh = &layout->mesh;
    const RegionSpec *regions = machinery->spec.regions.values;
    Coils coils = {.phase_count = layout->phase_count, .phases = layout->phases};
    int *members;
    NEW(scope, coils.sides, mesh->region_count);
    NEW(scope, members, mesh->triangle_count);
    for (int r = 0; r < mesh->region_count; r++) {
        CoilSide side = {
            .phase = regions[r].phase, .turns = regions[r].turns, .triangles = members};
        for (int t = 0; t < mesh->triangle_count; t++)
            if (mesh->region[t] == r && mesh->rotor[t])
                members[side.triangle_count++] = t;
        members += side.triangle_count;
        if (side.phase && coils_find_phase(&coils, side.phase) >= 0)
            coils.sides[coils.side_count++] = side;
        else if (side.triangle_count && mesh->region_kind[r] == REGION_COIL &&
                 isnan(regions[r].current_density))
            machinery->has_unknown_rotor_coils = true;
    }
    return coil_density_create(scope, layout, &coils, &machinery->rotor_coils);
}

static Status restore(Scope *scope, const Result *result, Machinery *machinery) {
    const ResultLayout *layout = &result->layout;
    Node *tree;
    *machinery = (Machinery){.result = result};
    for (int i = 0; i < layout->position_count * layout->phase_count; i++)
        machinery->has_current |= result->current[i] != 0;
    TRY(node_parse(scope, "/input/case", layout->case_yaml, &tree));
    TRY(case_restore(scope, tree, layout->files, layout->file_count, &machinery->spec));
    TRY(symmetry_create(scope, layout, &machinery->spec, NULL, BODY_STATOR, &machinery->stator));
    TRY(symmetry_create(scope, layout, &machinery->spec, NULL, BODY_ROTOR, &machinery->rotor));
    return find_rotor_coils(scope, machinery);
}

static bool is_whole(double value) {
    return fabs(value - round(value)) < 1e-9;
}

/* The signs with which the currents repeat after 1/repeats of a revolution. */
static int current_signs(const Machinery *machinery, int repeats) {
    const ExcitationSpec *excitation = &machinery->spec.excitation;
    const bool is_sine = excitation->type == EXCITATION_SINE || excitation->type == EXCITATION_DQ;
    const double cycles = excitation->cycles / repeats;
    if (excitation->type == EXCITATION_DC)
        return machinery->has_current ? SIGN_SAME : SIGN_EITHER;
    if (!machinery->has_current && (is_sine || excitation->peak == 0))
        return SIGN_EITHER;
    if (isnan(cycles)) /* a table that does not say that it repeats */
        return repeats == 1 ? SIGN_SAME : 0;
    if (is_whole(cycles))
        return SIGN_SAME;
    return is_sine && is_whole(2 * cycles) && repeats % 2 == 0 ? SIGN_OPPOSITE : 0;
}

static Status rotor_coils_repeat(Scope *scope, const Machinery *machinery, double degrees,
                                 bool *repeat) {
    const CoilDensity *coils = &machinery->rotor_coils;
    CoilOverlap overlap;
    PhasePairing pairing;
    TRY(coil_overlap_create(scope, coils, &overlap));
    coil_overlap_add(coils, symmetry_locator(machinery->rotor), BODY_ROTOR, degrees, &overlap);
    TRY(coil_overlap_pair(scope, coils, &overlap, &pairing));
    *repeat = pairing.is_exact && !machinery->has_unknown_rotor_coils;
    for (int k = 0; k < coils->phase_count; k++)
        if (coils->product[k * coils->phase_count + k] > 0)
            *repeat &= pairing.image[k] == k && pairing.sign[k] == 1;
    return STATUS_OK;
}

/* The sign with which the field repeats after 1/repeats of a revolution, or 0. */
static Status find_sign(Scope *scope, const Machinery *machinery, int repeats, int *sign) {
    int signs = current_signs(machinery, repeats);
    bool coils_repeat = true;
    if (signs && repeats > 1) {
        signs &= symmetry_signs(machinery->rotor, 360.0 / repeats);
        signs &= signs ? symmetry_signs(machinery->stator, 0) : 0;
        if (signs && machinery->has_current)
            TRY(rotor_coils_repeat(scope, machinery, 360.0 / repeats, &coils_repeat));
    }
    *sign = !signs || !coils_repeat ? 0 : signs & SIGN_SAME ? 1 : -1;
    return STATUS_OK;
}

/* The shortest span after which the field repeats with its sign; 0 when there is none. */
static Status find_most_repeats(Scope *scope, const Machinery *machinery, int *repeats) {
    for (*repeats = MOST_REPEATS; *repeats > 0; --*repeats) {
        int sign;
        TRY(find_sign(scope, machinery, *repeats, &sign));
        if (sign == 1)
            break;
    }
    return STATUS_OK;
}

static Status advise(Scope *scope, const Machinery *machinery, const char *fault, double step,
                     const char **why) {
    const Result *result = machinery->result;
    const double cycles = result->layout.cycles;
    int repeats;
    TRY(find_most_repeats(scope, machinery, &repeats));
    if (repeats == 0)
        return text_format(scope, why,
                           "%s: the currents do not repeat in a revolution, so the field has no "
                           "period; make excitation.cycles a whole number",
                           result->path);
    int cycle_sign = 0;
    if (cycles >= 1 && cycles <= MOST_REPEATS && is_whole(cycles))
        TRY(find_sign(scope, machinery, (int)round(cycles), &cycle_sign));
    const double span = cycle_sign ? 360 / cycles : 360.0 / repeats;
    const int count =
        (int)fmin(fmax(step > 0 ? round(span / step) : 0, USUAL_POSITIONS), LIMIT_POSITIONS - 1);
    const char *sweep;
    if (cycle_sign || repeats == 1)
        TRY(text_format(scope, &sweep, "cycle: %s, count: %d",
                        cycle_sign ? "electrical" : "mechanical", count));
    else
        TRY(text_format(scope, &sweep, "from: 0, to: %.12g, count: %d", span, count + 1));
    return text_format(scope, why,
                       "%s %s, and spectra need even steps over a whole period of the field, here "
                       "%.6g°; solve with --set 'sweep={%s}'",
                       result->path, fault, span, sweep);
}

static bool is_even(const Result *result, const int *order, double step) {
    bool even = step > 0;
    for (int i = 0; i < result->layout.position_count; i++)
        even &= fabs(result->angle[order[i]] - result->angle[order[0]] - i * step) <= EVEN * step;
    return even;
}

/* Takes the longest period that the sweep holds. */
static Status search(Scope *scope, const Result *result, Period *period, const char **why) {
    const int count = result->layout.position_count, *order = period->position;
    const double span = result->angle[order[count - 1]] - period->first,
                 step = span / max_int(count - 1, 1);
    Machinery machinery;
    const Status restored = restore(scope, result, &machinery);
    if (restored == STATUS_INPUT)
        scope_explain(scope, "%s is damaged: %s", result->path, scope_message(scope));
    TRY(restored);
    if (count == 1)
        return advise(scope, &machinery, "has only one position", 0, why);
    if (!is_even(result, order, step))
        return advise(scope, &machinery, "has uneven steps", 0, why);
    for (period->repeats = 1; period->repeats <= MOST_REPEATS; period->repeats++) {
        const double steps = 360 / (period->repeats * step);
        if (round(steps) > count || round(steps) < LEAST_POSITIONS ||
            fabs(steps - round(steps)) > EVEN)
            continue;
        TRY(find_sign(scope, &machinery, period->repeats, &period->sign));
        period->count = period->sign ? (int)round(steps) : 0;
        if (period->count)
            return STATUS_OK;
    }
    const char *fault;
    TRY(text_format(scope, &fault, "covers %.6g° in steps of %.6g°",
                    span + (result->layout.is_cycle ? step : 0), step));
    return advise(scope, &machinery, fault, step, why);
}

Status period_look_for(Scope *scope, const Result *result, Period *period, const char **why) {
    Scope *scratch;
    *period = (Period){0};
    *why = NULL;
    TRY(gap_require(scope, result));
    TRY(period_sort(scope, result->angle, result->layout.position_count, &period->position));
    period->first = result->angle[period->position[0]];
    TRY(scope_open(scope, &scratch));
    TRY(search(scratch, result, period, why));
    if (*why)
        TRY(text_format(scope, why, "%s", *why));
    scope_close(scratch);
    return STATUS_OK;
}

Status period_find(Scope *scope, const Result *result, Period *period) {
    const char *why;
    TRY(period_look_for(scope, result, period, &why));
    return period->count ? STATUS_OK : FAIL(scope, STATUS_INPUT, "%s", why);
}
