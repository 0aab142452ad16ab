/* Packs a case with everything that it read, so that a result can be solved again elsewhere. */
#pragma once

#include "core/case.h"

typedef struct {
    const char *yaml; /* the resolved case; its paths are those of `files` */
    InputFile *files; /* under relative paths */
    int file_count;
} CaseArchive;

/* `included` are the files that the geometry read besides itself. They keep their places relative
 * to it. The paths in the case's tree are rewritten. */
Status case_archive(Scope *scope, Case *spec, const InputFile *included, int included_count,
                    CaseArchive *archive);
