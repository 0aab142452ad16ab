/* The steps of case_resolve. */
#pragma once

#include "core/case.h"

/* Where a case's files come from: the disk when `files` is NULL. */
typedef struct {
    const InputFile *files;
    int count;
} FileSource;

/* Reads the file that a scalar names. */
Status case_read_file(Scope *scope, FileSource source, const Node *path, size_t limit,
                      InputFile *file);
Status case_resolve_materials(Scope *scope, FileSource source, Case *spec);
Status case_resolve_regions(Scope *scope, FileSource source, Case *spec);
Status case_resolve_excitation(Scope *scope, FileSource source, Case *spec);
Status case_resolve_sweep(Scope *scope, Case *spec);
