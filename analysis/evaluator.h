/* What finds a design's outputs: finite elements, or an analytical model. */
#pragma once

#include "analysis/study_file.h"
#include "core/case_archive.h"

/* One design. */
typedef struct {
    Scope *scope; /* closed afterwards */
    Node *tree;
    int threads;
    double *values; /* one for each of the evaluator's outputs */
    bool was_meshed;
    Scope *lasting; /* stays open from design to design on one thread, as `cache` does */
    void **cache;
} Evaluation;

typedef struct Evaluator {
    Node *base; /* the tree that each design changes */
    Names outputs, units;
    CaseArchive inputs; /* the base and the files that it reads */
    double rpm;
    const void *model;
    /* Calls overlap. STATUS_INPUT and STATUS_DIVERGED fail only the design. */
    Status (*evaluate)(const struct Evaluator *evaluator, Evaluation *evaluation);
} Evaluator;

/* Loads the case that `base` names, with the changes in `set`, and checks it and the outputs. */
Status evaluator_of_case(Scope *scope, const Node *base, const Node *set, Names outputs, double rpm,
                         Evaluator *evaluator);

/* Whether a case's mesh depends on this dotted path. */
bool evaluator_needs_mesh(const char *path);
