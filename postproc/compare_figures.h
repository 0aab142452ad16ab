/* A comparison as figures. */
#pragma once

#include "postproc/compare.h"
#include "postproc/document.h"

/* Adds an overlay for each quantity, in the comparison's order, and then the harmonics of those
 * that have them. */
Status comparison_add_figures(const Comparison *comparison, const char *reference_name,
                              const char *other_name, Document *document);
