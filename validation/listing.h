/* The rows of a validation, written out. */
#pragma once

#include "validation/benchmark.h"

/* Each of these three gives one table for each benchmark, with its reasons and notes below it. */
Status listing_write_text(const Validation *validation, Text *out);
Status listing_write_markdown(const Validation *validation, Text *out);
/* Writes index.html, with the tables and the figures, into validation->report. */
Status listing_write_report(const Validation *validation);

/* Every row in one sheet named "rows", for CSV. */
void listing_fill_sheet(const Validation *validation, Sheet *sheet);
void listing_write_json(const Validation *validation, Text *out);
