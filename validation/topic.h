/* A topic is one paper or one family of references. The file validation/NAME/topic.c defines
 * `const Topic TOPIC_NAME`, and the build lists every such file in TOPICS. */
#pragma once

#include "validation/benchmark.h"

typedef struct {
    const char *name;                     /* its folder's */
    const char *citation;                 /* authors, title, where and when */
    const AnalyticalModel *const *models; /* ends with NULL; may be NULL */
    const Benchmark *const *benchmarks;   /* ends with NULL */
} Topic;

/* Ends with NULL. */
extern const Topic *const TOPICS[];

Status topic_find_model(Scope *scope, const char *name, const AnalyticalModel **model);
