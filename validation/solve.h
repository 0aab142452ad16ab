/* FE solutions for benchmarks, by the same path as `fesolve MODEL`. */
#pragma once

#include "core/result.h"
#include "validation/benchmark.h"

/* In both, `name` is a bundled case such as "geometries/srm_6_4.yaml", and `format` makes its
 * changes: one KEY=VALUE a line, as for --set. The result's file lasts as long as the scope. */
Status validation_solve(Scope *scope, const Validation *validation, const char *name,
                        Result *result, const char *format, ...) PRINTF_LIKE(5);
/* Only the tree, for machine_load. */
Status validation_case(Scope *scope, const char *name, Node **tree, const char *format, ...)
    PRINTF_LIKE(4);

/* The material `{bh: "..."}` of the steel that the GetDP references use, as YAML. */
Status validation_reference_steel(Scope *scope, const char **material);
