/* The linear core of Method I: the field of a machine whose teeth and yokes each have a given
 * permeability. docs/hu_zuo.md derives it. */
#pragma once

#include "validation/hu_zuo/machine.h"

/* The circles on which the layers meet, from the inside out. */
typedef enum { CIRCLE_ROOT, CIRCLE_ROTOR, CIRCLE_BORE, CIRCLE_SLOT, CIRCLE_COUNT } Circle;

double harmonic_radius(const SalientMachine *machine, Circle circle);

/* Relative permeabilities of one period of the machine, in one array: the two yokes, the stator's
 * poles, then the rotor's. */
enum { PART_ROTOR_YOKE, PART_STATOR_YOKE, PART_FIRST_POLE };
int harmonic_part_count(const SalientMachine *machine);

/* A = Σ a cos nθ + b sin nθ on each circle, over the orders n that change sign each period. */
typedef struct {
    const SalientMachine *machine;
    double rotor_angle;
    int order_count;
    double *potential; /* CIRCLE_COUNT × order_count × (a, b), in Wb/m */
} HarmonicField;

/* The number of such orders up to `highest`. */
int harmonic_order_count(const SalientMachine *machine, int highest);
/* The caller fills in the field, and provides room for its potential. */
Status harmonic_solve(Scope *scope, const double *permeability, HarmonicField *field);

double harmonic_potential(const HarmonicField *field, Circle circle, double theta);
/* `gap` has room for more than two samples in a cycle of the highest order. */
Status harmonic_gap_field(Scope *scope, const HarmonicField *field, GapField *gap);
