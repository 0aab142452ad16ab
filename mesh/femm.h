/* Turns a FEMM model into the files of an ordinary one. docs/femm.md gives the rules.
 *
 * The stages, one a file: read (femm_model), make the drawing planar (femm_drawing), find its faces
 * (femm_faces), its band, pairs and sector (femm_links) and its regions (femm_regions), size the
 * elements (femm_sizes), and write the geometry (femm_geo) and the case (femm_case). */
#pragma once

#include "core/file.h"

/* The case, then the geometry, then the B-H tables. Each path is a bare name. */
typedef struct {
    InputFile *files;
    int count;
} FemmFiles;

/* The files are STEM.yaml, STEM.geo and STEM_MATERIAL.csv. Whatever would change the answer and
 * is not supported is refused by name. */
Status femm_convert(Scope *scope, const InputFile *fem, const char *stem, FemmFiles *converted);
