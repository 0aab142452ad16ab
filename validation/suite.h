/* Choosing benchmarks by name, and running them. */
#pragma once

#include "validation/topic.h"

typedef struct {
    Benchmark *benchmarks;
    int count;
} Suite;

/* Each name is a topic or a benchmark; no names means all of them. */
Status suite_select(Scope *scope, Names names, bool quick_only, Suite *suite);
Status suite_run(const Suite *suite, Validation *validation);
