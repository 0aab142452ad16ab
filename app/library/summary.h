/* What a run says of itself. */
#pragma once

#include "analysis/run.h"
#include "core/json.h"

/* The machine's size and mesh, as understood. */
void machine_write_text(const Machine *machine, Text *out);
void machine_write_json(const Machine *machine, Json *json);
/* A word as a shell would need it typed. */
void text_add_shell_word(Text *out, const char *word);

/* Of a finished run that took `seconds`. */
void summary_write_text(const Machine *machine, const RunOptions *options,
                        const RunSummary *summary, double seconds, Text *out);
void summary_write_json(const Machine *machine, const RunOptions *options,
                        const RunSummary *summary, double seconds, Text *out);
