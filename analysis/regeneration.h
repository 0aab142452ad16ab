/* Plans a machine's regeneration, and measures the error of a stroke that is not exact. */
#pragma once

#include "analysis/machine.h"
#include "postproc/regenerate.h"

enum { MOST_CHECKS = 6 };

/* The largest difference from a direct solution, as a part of each quantity's peak. */
typedef struct {
    int count; /* of the positions checked; 0 when the plan is exact */
    int index[MOST_CHECKS];
    Position *direct;
    double torque, flux_linkage, br, radial_force;
} RegenerationCheck;

Status machine_plan(Scope *scope, const Machine *machine, RegenerationPlan *plan);
/* Warns when more than one stroke must be solved, and says why. */
void regeneration_announce(Scope *scope, const RegenerationPlan *plan);

/* Solves directly the positions that are furthest from exact, spread over the stroke. */
Status regeneration_check_begin(Scope *scope, const Machine *machine, const RegenerationPlan *plan,
                                int threads, RegenerationCheck *check);
/* Offer it every regenerated position. */
void regeneration_check_compare(const ResultLayout *layout, int index, const Position *position,
                                RegenerationCheck *check);
/* Warns of the errors, and writes them to /regeneration unless `store` is NULL. */
Status regeneration_check_report(Scope *scope, const RegenerationPlan *plan,
                                 const RegenerationCheck *check, Store *store);
