/* What a study's file says. docs/studies.md is the reference. */
#pragma once

#include "core/schema.h"

typedef enum { METHOD_GRID, METHOD_LIST, METHOD_HYPERCUBE, METHOD_OPTIMISE } StudyMethod;

/* A design gives each variable one number: for a range its value, and for a list the index. */
typedef struct {
    Node *node; /* its key is the dotted path that is varied */
    double from, to;
    int count; /* of a list, or of a range's even steps; 0 for a range without them */
    bool is_range;
} Variable;

typedef struct {
    Node *node; /* its key is the output's name */
    double min, max;
} Constraint;

/* Checks the best designs with another case. */
typedef struct {
    Node *node;
    Node *base, *set;
    Node *keys; /* from each variable to the key that it sets in that case */
    Names outputs;
} Confirmation;

typedef struct {
    Node *node;
    Node *base; /* the key `case` */
    const char *model;
    Node *set, *vary;
    StudyMethod method;
    int count, budget, seed;
    Names outputs; /* with those that only the objectives and constraints name */
    Names minimise, maximise;
    Entries constraints; /* Constraint */
    double speed;
    Confirmation confirm;

    Variable *variables;
    int variable_count;
    int design_count; /* the most that there can be */
} Study;

extern const Key STUDY_KEYS[];

/* Checks the tree, and writes the defaults into it. */
Status study_read(Scope *scope, Node *root, Study *study);

/* The index in `outputs`, or -1. */
int study_find_output(const Study *study, const char *name);
/* The variable's value in a design. */
Status study_value(Scope *scope, const Variable *variable, double number, const Node **value);
/* Applies a map of dotted paths and values, which may be NULL. */
Status study_apply(Scope *scope, const Node *changes, Node *tree);
/* The file that a scalar names: beside the study, or else by that name alone, as a bundled one. */
Status study_path(Scope *scope, const Node *name, const char **path);
