/* Judges designs by a study's constraints and objectives. */
#pragma once

#include "analysis/study_file.h"
#include "postproc/study_table.h"

/* Sets the table's `sense`. */
void ranking_set_senses(const Study *study, DesignTable *table);

/* By how much a design's output passes constraint `c`; NaN if that output is undefined. */
double ranking_excess(const Study *study, const DesignTable *table, int design, int c);

/* Marks each solved design as infeasible, or as best if no feasible design is as good in every
 * objective and better in one. Of equals, the first is best. */
void ranking_mark(const Study *study, DesignTable *table);
