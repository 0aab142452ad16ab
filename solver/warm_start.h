/* Predicts a solution from the last two, when the operating points lie along a smooth path. */
#pragma once

#include "solver/problem.h"

typedef struct {
    double degrees;
    double *currents, *potentials;
} PastSolution;

typedef struct {
    const Problem *problem;
    PastSolution last, before;
    int count; /* of solutions recorded */
} WarmStart;

Status warm_start_create(Scope *scope, const Problem *problem, WarmStart *start);
void warm_start_record(WarmStart *start, double degrees, const double *currents,
                       const double *potentials);
/* Zero when nothing is recorded. */
void warm_start_predict(const WarmStart *start, double degrees, const double *currents,
                        double *potentials);
