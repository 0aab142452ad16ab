/* A material's law: H = curve(|B|) B/|B| - Hc m, where m is a magnet's direction. */
#pragma once

#include "solver/bh_curve.h"

typedef struct {
    bool is_linear;
    double reluctivity; /* of a linear material */
    BhCurve curve;      /* of any other */
    double coercivity;  /* Hc, A/m */
} Material;

/* NULL gives air. */
Status material_create(Scope *scope, const MaterialSpec *spec, Material *material);
