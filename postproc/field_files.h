/* A field as files for other programs. Lengths are metres, and B at a node is the mean over
 * the triangles of one region that meet there, so that it may jump between regions. */
#pragma once

#include "core/text.h"
#include "postproc/field.h"

/* A VTK unstructured grid, with point data A and B and cell data region and rotor. */
Status field_write_vtu(Scope *scope, const Field *field, Text *text);
/* Gmsh's parsed post-processing format, with the views A, |B| and B. */
Status field_write_gmsh(Scope *scope, const Field *field, Text *text);
