#include "solver/plausibility.h"

#include "core/constants.h"
#include "core/limits.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const Model *model;
    const Coils *coils;
    const Excitation *excitation;
} Supply;

/* Where the fed phases lie round the machine, and how well their lags suit that. */
typedef struct {
    int harmonic; /* of the current: 2 where sine currents only attract the rotor's poles */
    double complex place[LIMIT_PHASES];
    double forward, backward,
        best; /* the travelling waves, from 0 to 1, and the most they can be */
} Agreement;

/* The mean of exp(i order θ) over a coil side. Seen from a coil on the rotor, the other body turns
 * clockwise. */
static double complex place_of(const Model *model, const CoilSide *side, double order) {
    double complex sum = 0;
    double area = 0;
    for (int i = 0; i < side->triangle_count; i++) {
        const Triangle triangle = mesh_triangle(&model->mesh, side->triangles[i]);
        const Point centre = triangle_centre(&triangle);
        const double theta =
            (model->turns[side->triangles[i]] ? -1 : 1) * atan2(centre.y, centre.x);
        area += triangle_area(&triangle);
        sum += triangle_area(&triangle) * cexp(I * order * theta);
    }
    return area > 0 ? sum / area : 0;
}

/* Turns are signed for a field that turns with the rotor, and unsigned for poles that attract it.
 */
static Agreement agreement_of(const Supply *supply, int harmonic, bool is_signed) {
    const Excitation *excitation = supply->excitation;
    const Coils *coils = supply->coils;
    Agreement agreement = {.harmonic = harmonic};
    double complex forward = 0, backward = 0;
    double conductors = 0;
    for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++) {
        const int k = coils_find_phase(coils, side->phase);
        if (!excitation->is_fed[k])
            continue;
        agreement.place[k] += (is_signed ? side->turns : fabs(side->turns)) *
                              place_of(supply->model, side, harmonic * excitation->spec->cycles);
        conductors += fabs(side->turns);
    }
    for (int k = 0; k < coils->phase_count; k++) {
        const double lag = harmonic * excitation->lag[k] * DEGREE;
        forward += agreement.place[k] * cexp(-I * lag);
        backward += agreement.place[k] * cexp(I * lag);
        agreement.best += cabs(agreement.place[k]) / conductors;
    }
    agreement.forward = cabs(forward) / conductors;
    agreement.backward = cabs(backward) / conductors;
    return agreement;
}

/* A fed phase on the rotor, if another is on the stator. */
static const char *fed_field_winding(const Supply *supply) {
    const Coils *coils = supply->coils;
    const char *on_body[2] = {NULL, NULL};
    for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++)
        if (side->triangle_count > 0 &&
            supply->excitation->is_fed[coils_find_phase(coils, side->phase)])
            on_body[supply->model->turns[side->triangles[0]]] = side->phase;
    return on_body[0] ? on_body[1] : NULL;
}

/* Writes the keys that give the fed phases these lags, leaving out the lags if the steps are even.
 * The lags are used up. */
static void add_advice(const Supply *supply, double *lags, Text *advice) {
    const Excitation *excitation = supply->excitation;
    Text numbers = {.scope = advice->scope};
    const char *listed;
    bool is_even = true;
    for (int i = 0; i < excitation->fed_count; i++) {
        int next = 0;
        for (int k = 0; k < excitation->phase_count; k++)
            if (excitation->is_fed[k] && (!excitation->is_fed[next] || lags[k] < lags[next]))
                next = k;
        text_add(advice, "%s%s", i ? ", " : "phases: [", supply->coils->phases[next]);
        text_add(&numbers, "%s%.0f", i ? ", " : "", lags[next]);
        is_even &= fabs(lags[next] - 360.0 * i / excitation->fed_count) < 1;
        lags[next] = INFINITY;
    }
    text_add(advice, "]");
    if ((!is_even || excitation->spec->lags.values) && text_finish(&numbers, &listed) == STATUS_OK)
        text_add(advice, ", lags: [%s]", listed);
}

static void warn_of_lags(Scope *scope, const Supply *supply, const Agreement *agreement) {
    static const double SUITED = 0.9;
    const Excitation *excitation = supply->excitation;
    const bool is_reversed = agreement->backward > SUITED * agreement->best;
    if (agreement->forward > SUITED * agreement->best || (!is_reversed && agreement->harmonic > 1))
        return;
    double lags[LIMIT_PHASES] = {0};
    int first = -1;
    for (int k = 0; k < excitation->phase_count; k++)
        if (excitation->is_fed[k] && (first < 0 || excitation->lag[k] < excitation->lag[first]))
            first = k;
    for (int k = 0; k < excitation->phase_count; k++) {
        const double lag = is_reversed
                               ? excitation->lag[first] - excitation->lag[k]
                               : carg(agreement->place[k] * conj(agreement->place[first])) / DEGREE;
        lags[k] = modulo((int)lround(remainder(lag, 360)), 360);
    }
    Text advice = {.scope = scope};
    const char *keys;
    add_advice(supply, lags, &advice);
    if (text_finish(&advice, &keys) == STATUS_OK)
        scope_warn(scope, "the phase sequence %s; to motor, give the excitation %s",
                   is_reversed ? "runs against counter-clockwise rotation"
                               : "does not follow the coils' places round the machine",
                   keys);
}

/* Whether a wave of this order has this sign a sector on. Only then does a sum over the sector
 * stand for the machine's. */
static bool repeats(const Model *model, double order, int sign) {
    return fabs(remainder(order * model->band.period / (2 * PI) + (sign < 0) / 2.0, 1)) < 1e-6;
}

void warn_of_sequence(Scope *scope, const Model *model, const Coils *coils,
                      const Excitation *excitation) {
    static const double CLEAR = 0.02, WORKING = 0.6; /* winding factors */
    const Supply supply = {model, coils, excitation};
    const ExcitationType type = excitation->spec->type;
    if (!model_has_band(model) || type == EXCITATION_DC || type == EXCITATION_TABLE)
        return;
    const char *field = fed_field_winding(&supply);
    if (field) {
        scope_warn(scope,
                   "phase %s is on the rotor, yet is fed in sequence with the stator's; list the "
                   "others in excitation.phases, and give a field winding a current_density",
                   field);
        return;
    }
    const bool alternates = type != EXCITATION_PULSE;
    const double cycles = excitation->spec->cycles;
    const int sign = model->band.sign;
    Agreement agreement = agreement_of(&supply, 1, alternates);
    if (alternates && repeats(model, cycles, -sign) && coils->winding.slots == 0 &&
        fmax(agreement.forward, agreement.backward) > WORKING &&
        fmin(agreement.forward, agreement.backward) < CLEAR) {
        scope_warn(scope,
                   "the coils are a balanced winding of %g poles, which does not repeat with "
                   "sector.sign %d; the sign is probably %d",
                   2 * cycles, sign, -sign);
        return;
    }
    if (alternates && (!repeats(model, cycles, sign) || agreement.best < CLEAR))
        agreement = agreement_of(&supply, 2, false);
    /* For id and iq, the search for the d axis checks the sequence against the field itself. */
    if (type != EXCITATION_DQ && agreement.best > CLEAR &&
        repeats(model, agreement.harmonic * cycles,
                alternates && agreement.harmonic == 1 ? sign : 1))
        warn_of_lags(scope, &supply, &agreement);
}

static Status can_return_current(Scope *scope, const Model *model, bool *can) {
    const Mesh *mesh = &model->mesh;
    bool *is_fixed;
    NEW(scope, is_fixed, mesh->vertex_count + mesh->edge_count);
    *can = false;
    for (int i = 0; i < model->fixed_count; i++)
        is_fixed[model->fixed[i].node] = true;
    for (int e = 0; e < mesh->edge_count; e++)
        *can |= is_fixed[mesh->edges[e][0]] && is_fixed[mesh->edges[e][1]];
    for (int i = 0; i < model->link_count; i++)
        *can |= model->links[i].sign < 0;
    return STATUS_OK;
}

Status check_current_returns(Scope *scope, const Case *spec, const Model *model, const Coils *coils,
                             const Excitation *excitation) {
    static const double BALANCED = 1e-3; /* leaves room for areas that are meshed with chords */
    const RegionSpec *regions = spec->regions.values;
    double fixed_net = 0, fixed_gross = 0, currents[LIMIT_PHASES];
    bool can_return;
    TRY(can_return_current(scope, model, &can_return));
    if (can_return)
        return STATUS_OK;
    for (int t = 0; t < model->mesh.triangle_count; t++) {
        const Triangle triangle = mesh_triangle(&model->mesh, t);
        const double current = regions[model->region[t]].current_density * triangle_area(&triangle);
        fixed_net += isnan(current) ? 0 : current;
        fixed_gross += isnan(current) ? 0 : fabs(current);
    }
    for (int i = 0; i < spec->sweep.angles.count; i++) {
        double net = fixed_net, gross = fixed_gross;
        excitation_currents(excitation, spec->sweep.angles.values[i], currents);
        for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++) {
            const double current =
                side->turns * currents[coils_find_phase(coils, side->phase)] / spec->machine.paths;
            net += current;
            gross += fabs(current);
        }
        if (fabs(net) > BALANCED * gross)
            return FAIL(scope, STATUS_INPUT,
                        "the currents sum to %g A, and no boundary prescribes the potential along "
                        "an edge, so there is no solution; set A = 0 on the outer edge",
                        net);
    }
    return STATUS_OK;
}
