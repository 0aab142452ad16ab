/* The field of the whole machine at one position of a result: sectors copied round, the rotor
 * turned, the band filled, and a regenerated position made from the one that was solved. */
#pragma once

#include "postproc/gap_series.h"
#include "postproc/locator.h"

/* Its parts point at one another, so it is never copied. */
typedef struct {
    double angle; /* of the rotor */
    /* In the stator frame. Sectors and the band do not share nodes with their neighbours. The
     * band's triangles come last, in an air region "band" that follows the result's own. */
    ResultMesh mesh;
    int first_band_triangle; /* mesh.triangle_count when there is no band */
    double *potential;       /* Wb/m at each node */

    GapSeries gap;
    double gap_potential; /* the mean of A at the layout's radius */
    Locator locator;      /* made by the first field_at */
} Field;

typedef struct {
    bool is_inside;
    int region; /* of Field.mesh */
    double potential;
    Point b; /* T */
} FieldValue;

Status field_create(Scope *scope, const Result *result, int position, Field *field);
/* At local coordinates (u, v) of a triangle. */
FieldValue field_in_triangle(const Field *field, int triangle, double u, double v);
/* At a point of the stator frame, in metres. In the band it is the solution of Laplace's equation,
 * which is smoother and more accurate than the elements' own gradient. */
Status field_at(Scope *scope, Field *field, Point point, FieldValue *value);

/* The position whose rotor angle is `degrees`. Otherwise it refuses, naming the nearest. */
Status field_find_position(Scope *scope, const Result *result, double degrees, int *position);
