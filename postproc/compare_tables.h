/* A comparison as tables. */
#pragma once

#include "core/sheet.h"
#include "postproc/compare.h"

/* A row for each quantity. For reading, the columns that would be empty are left out. */
void comparison_list_errors(const Comparison *comparison, bool is_for_reading, Sheet *sheet);
/* With `most` above 0, only that many of each quantity's largest. */
Status comparison_list_harmonics(const Comparison *comparison, int most, Sheet *sheet);
void comparison_list_points(const Comparison *comparison, Sheet *sheet);
