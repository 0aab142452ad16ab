/* Predicts a solution from the last few, when the operating points lie along a smooth path. */
#pragma once

#include "solver/problem.h"

enum { WARM_START_DEPTH = 3 };

typedef struct {
    double degrees;
    double *currents, *potentials;
} PastSolution;

typedef struct {
    const Problem *problem;
    PastSolution past[WARM_START_DEPTH]; /* the newest first */
    int count;
} WarmStart;

Status warm_start_create(Scope *scope, const Problem *problem, WarmStart *start);
void warm_start_record(WarmStart *start, double degrees, const double *currents,
                       const double *potentials);
/* Zero when nothing is recorded. */
void warm_start_predict(const WarmStart *start, double degrees, const double *currents,
                        double *potentials);
