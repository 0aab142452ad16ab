/* Gets a drawing from Gmsh, which runs as a child program under a time limit. */
#pragma once

#include "core/case.h"
#include "mesh/drawing.h"

/* Help for a .geo whose own mesh is unusable. */
typedef struct {
    int circle_points; /* the least nodes on a full circle, or 0 */
    bool match_cuts;   /* give the sector's two cuts the same nodes */
} MeshingAid;

typedef struct {
    InputFile *files; /* under absolute paths */
    int count;
} IncludedFiles;

/* Refuses a parameter that had no effect. The drawing, which is large and soon done with, has a
 * scope of its own. */
Status gmsh_draw(Scope *scope, Scope *drawing_scope, const Case *spec, MeshingAid aid,
                 Drawing *drawing, IncludedFiles *included);
