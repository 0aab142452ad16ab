/* Finds a whole period of the field among a result's positions.
 *
 * A span of rotor angle is a period when the currents repeat after it and the rotor, turned by it,
 * falls on itself, magnets included. The field in the stator frame then repeats, or only changes
 * its sign, and so the span determines the whole revolution in either frame. An electrical cycle
 * is not always one: dc on a magnet rotor, or a rotor with one odd pole, needs more. */
#pragma once

#include "core/result.h"

typedef struct {
    int count;     /* of positions in the span; a repeated end point is not among them */
    int *position; /* their indices in the result, by rising angle */
    double first;  /* the first one's angle */
    int repeats;   /* spans in a revolution */
    int sign;      /* -1 when the field and currents reverse from one span to the next */
} Period;

/* Refuses a sweep that is uneven or holds no period, naming the sweep that would do. */
Status period_find(Scope *scope, const Result *result, Period *period);

/* The same without refusing: `count` is then 0, and `*why` is what the refusal would say. */
Status period_look_for(Scope *scope, const Result *result, Period *period, const char **why);

/* The indices of the angles, in rising order. */
Status period_sort(Scope *scope, const double *angles, int count, int **order);
