#include "analysis/ranking.h"

#include <math.h>

void ranking_set_senses(const Study *study, DesignTable *table) {
    for (int i = 0; i < study->minimise.count; i++)
        table->sense[study_find_output(study, study->minimise.values[i])] = 1;
    for (int i = 0; i < study->maximise.count; i++)
        table->sense[study_find_output(study, study->maximise.values[i])] = -1;
}

double ranking_excess(const Study *study, const DesignTable *table, int design, int c) {
    const Constraint *limit = (const Constraint *)study->constraints.values + c;
    const double value = design_result(table, design, study_find_output(study, limit->node->key));
    return isnan(value) ? NAN : fmax(fmax(limit->min - value, value - limit->max), 0);
}

static bool is_feasible(const Study *study, const DesignTable *table, int design) {
    bool feasible = true;
    for (int c = 0; c < study->constraints.count; c++)
        feasible = feasible && ranking_excess(study, table, design, c) == 0;
    for (int j = 0; j < table->outputs.count; j++)
        feasible = feasible && (table->sense[j] == 0 || !isnan(design_result(table, design, j)));
    return feasible;
}

static bool is_no_worse(const DesignTable *table, int design, int other) {
    for (int j = 0; j < table->outputs.count; j++)
        if (table->sense[j] * design_result(table, design, j) >
            table->sense[j] * design_result(table, other, j))
            return false;
    return true;
}

void ranking_mark(const Study *study, DesignTable *table) {
    for (int design = 0; design < table->count; design++) {
        if (table->status[design] == DESIGN_FAILED)
            continue;
        table->status[design] =
            is_feasible(study, table, design) ? DESIGN_SOLVED : DESIGN_INFEASIBLE;
        bool is_best = table->status[design] == DESIGN_SOLVED &&
                       study->minimise.count + study->maximise.count > 0;
        for (int other = design - 1; other >= 0 && is_best; other--)
            is_best = table->status[other] != DESIGN_BEST || !is_no_worse(table, other, design);
        for (int other = 0; other < design && is_best; other++)
            if (table->status[other] == DESIGN_BEST && is_no_worse(table, design, other))
                table->status[other] = DESIGN_SOLVED;
        if (is_best)
            table->status[design] = DESIGN_BEST;
    }
}
