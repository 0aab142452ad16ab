/* Whether the stator or the rotor, turned about the axis, falls on itself.
 *
 * The test is of the machine and not of its mesh, which may be unsymmetric: points just either
 * side of every boundary between regions must find, once turned, what they found before. */
#pragma once

#include "core/case.h"
#include "mesh/model.h"
#include "postproc/locator.h"

typedef struct Symmetry Symmetry;

/* A set of the signs by which the field may be multiplied. */
enum { SIGN_SAME = 1, SIGN_OPPOSITE = 2, SIGN_EITHER = 3 };

/* `model` is the one that the layout was made from. A stored result has none: with NULL, the
 * conditions on edges are not compared. */
Status symmetry_create(Scope *scope, const ResultLayout *layout, const Case *spec,
                       const Model *model, Body body, Symmetry **created);
/* The signs with which the turned body has the same materials, magnets and fixed sources as
 * before; 0 if there is none. postproc/coil_overlap.h compares the phases. */
int symmetry_signs(const Symmetry *symmetry, double degrees);
/* The same for the magnets and fixed sources alone, by majority, for a body that nearly fits. */
int symmetry_nearest_signs(const Symmetry *symmetry, double degrees);
const Locator *symmetry_locator(const Symmetry *symmetry);
