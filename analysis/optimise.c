/* A Latin hypercube gives the scale of each output. DIRECT then searches the whole box, and Nelder
 * and Mead's simplex refines the best designs; neither needs slopes, which ripple does not have.
 * Constraints are exact penalties. Two objectives become one by Chebyshev's weighted maximum, which
 * reaches the concave parts of a front too, with several weights in turn. */
#include "analysis/optimise.h"

#include "analysis/ranking.h"
#include "analysis/sampling.h"
#include "core/limits.h"

#include <nlopt.h>

static const double OPENING_SHARE = 0.25, GLOBAL_SHARE = 0.25;
static const double PENALTY = 10;
/* In parts of each variable's range. */
static const double FIRST_STEP = 0.1, LAST_STEP = 1e-4, SAME_BASIN = 0.15;
static const double WEIGHTS[] = {0.5, 0.98, 0.02, 0.75, 0.25};

typedef struct {
    Designs *designs;
    double *ideal, *scale; /* of each output, signed so that less is better */
    double weight;         /* of the first objective */
    double worst;          /* of the scores so far */
    int limit;             /* of the designs, for the search under way */
    nlopt_opt optimiser;
    Status status;
} Search;

static double signed_result(const DesignTable *table, int design, int j) {
    return (table->sense[j] ? table->sense[j] : 1) * design_result(table, design, j);
}

/* Objectives are scaled by the front's extent, once there is one. */
static void set_scales(Search *search) {
    DesignTable *table = &search->designs->table;
    ranking_mark(search->designs->study, table);
    for (int j = 0; j < table->outputs.count; j++) {
        double least[2] = {INFINITY, INFINITY}, most[2] = {-INFINITY, -INFINITY};
        for (int design = 0; design < table->count; design++)
            for (int on_front = 0; on_front <= (table->status[design] == DESIGN_BEST); on_front++) {
                least[on_front] = fmin(least[on_front], signed_result(table, design, j));
                most[on_front] = fmax(most[on_front], signed_result(table, design, j));
            }
        const int use = table->sense[j] != 0 && most[1] > least[1];
        search->scale[j] = most[use] > least[use] ? most[use] - least[use] : 1;
        search->ideal[j] = isfinite(least[use]) ? least[use] - 0.1 * search->scale[j] : 0;
    }
}

/* NaN for a design that failed. */
static double score(const Search *search, int design) {
    const Study *study = search->designs->study;
    const DesignTable *table = &search->designs->table;
    const Constraint *constraints = study->constraints.values;
    double largest = -INFINITY, sum = 0, weight = search->weight;
    for (int j = 0; j < table->outputs.count; j++) {
        if (table->sense[j] == 0)
            continue;
        const double distance =
            weight * (signed_result(table, design, j) - search->ideal[j]) / search->scale[j];
        largest = fmax(largest, distance);
        sum += 0.01 * distance;
        weight = 1 - weight;
    }
    for (int c = 0; c < study->constraints.count; c++)
        sum += PENALTY * ranking_excess(study, table, design, c) /
               search->scale[study_find_output(study, constraints[c].node->key)];
    return largest + sum;
}

static double share_of(const Search *search, int design, int v) {
    const Study *study = search->designs->study;
    return (search->designs->numbers[design * study->variable_count + v] -
            study->variables[v].from) /
           (study->variables[v].to - study->variables[v].from);
}

static double distance_to(const Search *search, int design, const double *shares) {
    double distance = 0;
    for (int v = 0; v < search->designs->study->variable_count; v++)
        distance = fmax(distance, fabs(share_of(search, design, v) - shares[v]));
    return distance;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the type is NLopt's
static double objective(unsigned count, const double *shares, double *slopes, void *user) {
    (void)slopes;
    Search *search = user;
    Designs *designs = search->designs;
    int design = 0;
    while (design < designs->table.count && distance_to(search, design, shares) > 1e-9)
        design++;
    if (design == designs->table.count && design < search->limit && search->status == STATUS_OK) {
        for (unsigned v = 0; v < count; v++)
            designs_next(designs)[v] =
                designs->study->variables[v].from +
                shares[v] * (designs->study->variables[v].to - designs->study->variables[v].from);
        search->status = designs_evaluate(designs, 1);
    }
    if (design == designs->table.count) {
        nlopt_force_stop(search->optimiser);
        return search->worst;
    }
    const double value = score(search, design);
    search->worst = fmax(search->worst, value);
    return isnan(value) ? search->worst + 1 : value;
}

/* Adds at most `count` designs. `shares` is the start, and then the best point. */
static Status run(Search *search, nlopt_algorithm algorithm, int count, double *shares) {
    const Designs *designs = search->designs;
    double best;
    search->limit = min_int(designs->table.count + count, designs->study->budget);
    search->optimiser = nlopt_create(algorithm, (unsigned)designs->study->variable_count);
    if (!search->optimiser)
        return FAIL(designs->scope, STATUS_SYSTEM, "out of memory");
    nlopt_set_lower_bounds1(search->optimiser, 0);
    nlopt_set_upper_bounds1(search->optimiser, 1);
    nlopt_set_initial_step1(search->optimiser, FIRST_STEP);
    nlopt_set_xtol_abs1(search->optimiser, algorithm == NLOPT_LN_NELDERMEAD ? LAST_STEP : 0);
    nlopt_set_maxeval(search->optimiser, 4 * count + 20);
    nlopt_set_min_objective(search->optimiser, objective, search);
    const nlopt_result outcome = nlopt_optimize(search->optimiser, shares, &best);
    nlopt_destroy(search->optimiser);
    return outcome == NLOPT_OUT_OF_MEMORY ? FAIL(designs->scope, STATUS_SYSTEM, "out of memory")
                                          : search->status;
}

/* Refines the best design that is not yet `visited`, and marks those near where it began and ended.
 */
static Status refine(Search *search, int count, bool *visited, bool *found) {
    const Designs *designs = search->designs;
    const int before = designs->table.count;
    double start[LIMIT_VARIABLES] = {0}, end[LIMIT_VARIABLES] = {0};
    int best = -1;
    for (int design = 0; design < before; design++)
        if (!(visited && visited[design]) &&
            score(search, design) < (best < 0 ? INFINITY : score(search, best)))
            best = design;
    *found = best >= 0;
    if (best < 0)
        return STATUS_OK;
    for (int v = 0; v < designs->study->variable_count; v++)
        start[v] = end[v] = fmin(fmax(share_of(search, best, v), 0), 1);
    TRY(run(search, NLOPT_LN_NELDERMEAD, count, end));
    for (int design = 0; design < designs->table.count && visited; design++)
        visited[design] |= design >= before || fmin(distance_to(search, design, start),
                                                    distance_to(search, design, end)) < SAME_BASIN;
    return STATUS_OK;
}

Status optimise(Designs *designs) {
    const Study *study = designs->study;
    const bool has_front = study->minimise.count + study->maximise.count == 2;
    const int opening = min_int(max_int((int)(OPENING_SHARE * study->budget), 2), study->budget);
    Search search = {.designs = designs, .weight = WEIGHTS[0]};
    double shares[LIMIT_VARIABLES] = {0};
    bool *visited, found = true;
    NEW(designs->scope, search.ideal, study->outputs.count);
    NEW(designs->scope, search.scale, study->outputs.count);
    NEW(designs->scope, visited, study->budget);
    sample_hypercube(study, opening, designs_next(designs));
    TRY(designs_evaluate(designs, opening));
    set_scales(&search);
    TRY(run(&search, NLOPT_GN_DIRECT_L, (int)(GLOBAL_SHARE * study->budget), shares));
    for (int i = 0; i < COUNT_OF(WEIGHTS) && has_front; i++) {
        set_scales(&search);
        search.weight = WEIGHTS[i];
        TRY(refine(&search, (study->budget - designs->table.count) / (COUNT_OF(WEIGHTS) - i), NULL,
                   &found));
    }
    while (!has_front && found && designs->table.count < study->budget)
        TRY(refine(&search, study->budget - designs->table.count, visited, &found));
    return STATUS_OK;
}
