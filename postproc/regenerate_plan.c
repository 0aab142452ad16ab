/* Chooses the turn, sign and exchange of phases for each regenerated position. */
#include "postproc/regenerate.h"

#include "core/constants.h"
#include "postproc/symmetry.h"

#include <math.h>

enum { MOST_POLES = 1000 };
/* Currents are the same within this part of their peak, which is the solver's own accuracy. */
static const double SAME_CURRENT = 1e-6;

/* How far a turn gets towards being exact. */
typedef enum { FIT_NONE, FIT_SHAPE, FIT_WINDING, FIT_EXACT } Fit;

/* The whole picture turned by a number of strokes, which leaves the rotor a number of its pole
 * pitches from where it should stand. */
typedef struct {
    bool is_examined;
    double degrees;
    Fit fit;
    int signs;
    CoilOverlap overlap; /* these two are found if the shape fits, or the stroke is forced */
    PhasePairing pairing;
} Turn;

typedef struct {
    Scope *scope;
    const RegenerationInput *input;
    RegenerationPlan *plan;
    int poles, phases; /* a revolution has poles × phases strokes */
    bool is_forced;
    double peak_current;
    Symmetry *bodies[2];
    CoilDensity coils;
    int *signs[2]; /* symmetry_signs of the stator by strokes, and the rotor by pitches; or -1 */
    Turn **turns;  /* [strokes][pitches], made when first needed */
} Planner;

static int strokes_in_revolution(const Planner *planner) {
    return planner->poles * planner->phases;
}

static int body_signs(const Planner *planner, Body body, int steps, double degrees) {
    int *signs = &planner->signs[body][steps];
    if (*signs < 0)
        *signs = symmetry_signs(planner->bodies[body], degrees);
    return *signs;
}

static Status examine_turn(const Planner *planner, int strokes, int pitches, Turn *turn) {
    const double degrees[2] = {360.0 * strokes / strokes_in_revolution(planner),
                               360.0 * pitches / planner->poles};
    turn->is_examined = true;
    turn->degrees = degrees[BODY_STATOR];
    turn->signs = body_signs(planner, BODY_STATOR, strokes, degrees[BODY_STATOR]);
    if (turn->signs)
        turn->signs &= body_signs(planner, BODY_ROTOR, pitches, degrees[BODY_ROTOR]);
    if (!turn->signs && !planner->is_forced)
        return STATUS_OK;
    TRY(coil_overlap_create(planner->scope, &planner->coils, &turn->overlap));
    for (Body body = BODY_STATOR; body <= BODY_ROTOR; body++)
        coil_overlap_add(&planner->coils, symmetry_locator(planner->bodies[body]), body,
                         degrees[body], &turn->overlap);
    TRY(coil_overlap_pair(planner->scope, &planner->coils, &turn->overlap, &turn->pairing));
    if (turn->signs)
        turn->fit = turn->pairing.is_exact ? FIT_WINDING : FIT_SHAPE;
    else
        turn->signs = symmetry_nearest_signs(planner->bodies[BODY_ROTOR], degrees[BODY_ROTOR]);
    return STATUS_OK;
}

/* One of the turns that carry the rotor `advance` strokes on. */
static Status find_turn(const Planner *planner, int advance, int pitches, const Turn **turn) {
    const int strokes = (advance + pitches * planner->phases) % strokes_in_revolution(planner);
    if (!planner->turns[strokes])
        NEW(planner->scope, planner->turns[strokes], planner->poles);
    Turn *kept = &planner->turns[strokes][pitches];
    *turn = kept;
    return kept->is_examined ? STATUS_OK : examine_turn(planner, strokes, pitches, kept);
}

static bool currents_match(const Planner *planner, const Turn *turn, const double *before,
                           const double *after, int sign) {
    bool match = true;
    for (int k = 0; k < planner->coils.phase_count; k++)
        match &= fabs(after[turn->pairing.image[k]] - sign * turn->pairing.sign[k] * before[k]) <=
                 SAME_CURRENT * planner->peak_current;
    return match;
}

/* Keeps the turn in `best` if it makes position `index` from `source` better. Of inexact turns the
 * best has the most like currents; a shape that does not fit counts against it, the more the
 * further it is turned. */
static void offer(const Planner *planner, const Turn *turn, int source, int index,
                  RegenerationStep *best, Fit *fit) {
    const int m = planner->coils.phase_count;
    const double *before = &planner->plan->currents[source * m],
                 *after = &planner->plan->currents[index * m];
    *fit = turn->fit > *fit ? turn->fit : *fit;
    for (int sign = 1; sign >= -1; sign -= 2) {
        if (!(turn->signs & (sign > 0 ? SIGN_SAME : SIGN_OPPOSITE)))
            continue;
        double misfit = INFINITY;
        if (turn->fit == FIT_WINDING && currents_match(planner, turn, before, after, sign)) {
            misfit = 0;
            *fit = FIT_EXACT;
        } else if (planner->is_forced) {
            misfit =
                1e-12 +
                fabs(coil_overlap_misfit(&planner->coils, &turn->overlap, before, after, sign)) +
                (turn->fit == FIT_NONE ? 0.01 * (2 - cos(turn->degrees * DEGREE)) : 0);
        }
        if (misfit < best->misfit)
            *best = (RegenerationStep){{source, sign, turn->degrees}, turn->pairing, misfit};
    }
}

static Status plan_position(const Planner *planner, int index, Fit *fit) {
    const RegenerationPlan *plan = planner->plan;
    RegenerationStep *step = &plan->steps[index];
    step->misfit = INFINITY;
    *fit = FIT_NONE;
    for (int source = index % plan->stroke_count; source < plan->solved_count;
         source += plan->stroke_count)
        for (int pitches = 0; pitches < planner->poles && *fit != FIT_EXACT; pitches++) {
            const Turn *turn;
            TRY(find_turn(planner, (index - source) / plan->stroke_count, pitches, &turn));
            offer(planner, turn, source, index, step, fit);
        }
    return STATUS_OK;
}

/* A position that the solved strokes do not give exactly extends them to its own. */
static Status plan_positions(const Planner *planner) {
    static const char *const OBSTACLES[] = {
        [FIT_NONE] = "no turn takes the stator and rotor onto themselves (eccentricity, an odd "
                     "tooth or magnet, unlike materials, or a wrong machine.rotor_poles)",
        [FIT_SHAPE] = "the winding is not symmetric, so no turn takes each phase onto another",
        [FIT_WINDING] = "the currents of one stroke are not those of the last, turned (phases of "
                        "unlike polarity overlap, or are fed unequally)"};
    RegenerationPlan *plan = planner->plan;
    plan->solved_count = plan->stroke_count;
    for (int index = plan->solved_count; index < plan->layout->position_count; index++) {
        Fit fit = FIT_EXACT;
        if (index >= plan->solved_count)
            TRY(plan_position(planner, index, &fit));
        if (fit == FIT_EXACT)
            continue;
        plan->obstacle = plan->obstacle ? plan->obstacle : OBSTACLES[fit];
        if (planner->is_forced)
            plan->is_exact = false;
        else
            plan->solved_count = (index / plan->stroke_count + 1) * plan->stroke_count;
    }
    return STATUS_OK;
}

/* The phases that take turns: those that a sine or pulse supply names, and otherwise all. */
static int count_phases(const RegenerationInput *input) {
    const int named = input->spec->excitation.phases.count;
    return named ? named : max_int(input->coils->phase_count, 1);
}

static Status count_strokes(Scope *scope, Planner *planner) {
    const Case *spec = planner->input->spec;
    const SweepSpec *sweep = &spec->sweep;
    planner->poles = spec->machine.rotor_poles ? spec->machine.rotor_poles : spec->winding.poles;
    planner->phases = count_phases(planner->input);
    if (!model_has_band(planner->input->model))
        return FAIL_AT(scope, sweep->node,
                       "regenerate needs a band, for without one nothing turns");
    if (planner->poles < 1 || planner->poles > MOST_POLES)
        return FAIL_AT(scope, sweep->node, "regenerate needs machine.rotor_poles, from 1 to %d",
                       MOST_POLES);
    const double stroke = 360.0 / strokes_in_revolution(planner),
                 span = sweep->cycle == CYCLE_ELECTRICAL ? 360 / spec->excitation.cycles : 360;
    if (span / stroke < 0.5 || span / stroke > 1e6 || fabs(remainder(span / stroke, 1)) > 1e-9)
        return FAIL_AT(scope, sweep->node,
                       "a cycle of %g° is not a whole number of strokes of %g°, which is 360 / (%d "
                       "rotor poles × %d phases); check machine.rotor_poles and excitation.cycles",
                       span, stroke, planner->poles, planner->phases);
    const int strokes = (int)round(span / stroke);
    if (sweep->count % strokes != 0)
        return FAIL_AT(scope, node_find(sweep->node, "count"),
                       "regenerate needs a multiple of the %d strokes in this cycle, such as %d, "
                       "not %d",
                       strokes, (sweep->count / strokes + 1) * strokes, sweep->count);
    planner->plan->stroke_count = sweep->count / strokes;
    return STATUS_OK;
}

static Status prepare(Scope *scope, Planner *planner) {
    const RegenerationInput *input = planner->input;
    RegenerationPlan *plan = planner->plan;
    const int count = input->layout->position_count, m = input->layout->phase_count;
    NEW(scope, plan->steps, count);
    NEW(scope, plan->currents, count * m);
    for (int i = 0; i < count; i++)
        excitation_currents(input->excitation, plan->angles[i], &plan->currents[i * m]);
    for (int i = 0; i < count * m; i++)
        planner->peak_current = fmax(planner->peak_current, fabs(plan->currents[i]));
    // NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers
    NEW(scope, planner->turns, strokes_in_revolution(planner));
    for (Body body = BODY_STATOR; body <= BODY_ROTOR; body++) {
        TRY(symmetry_create(scope, input->layout, input->spec, input->model, body,
                            &planner->bodies[body]));
        NEW(scope, planner->signs[body], strokes_in_revolution(planner));
        for (int i = 0; i < strokes_in_revolution(planner); i++)
            planner->signs[body][i] = -1;
    }
    TRY(coil_density_create(scope, input->layout, input->coils, &planner->coils));
    return gap_series_create(scope, input->layout, &plan->gap);
}

Status regeneration_plan(Scope *scope, const RegenerationInput *input, RegenerationPlan *plan) {
    const SweepSpec *sweep = &input->spec->sweep;
    *plan = (RegenerationPlan){.layout = input->layout,
                               .angles = sweep->angles.values,
                               .solved_count = sweep->count,
                               .is_exact = true};
    if (sweep->regenerate == REGENERATE_NO)
        return STATUS_OK;
    Planner planner = {.scope = scope,
                       .input = input,
                       .plan = plan,
                       .is_forced = sweep->regenerate == REGENERATE_STROKE};
    TRY(count_strokes(scope, &planner));
    TRY(prepare(scope, &planner));
    return plan_positions(&planner);
}
