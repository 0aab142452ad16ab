/* Single numbers of a result, by name, for studies. docs/studies.md lists the names. */
#pragma once

#include "core/result.h"
#include "core/schema.h"

/* Refuses an unknown name. The unit may be NULL. */
Status quantity_unit(Scope *scope, const char *name, const char **unit);
bool quantity_needs_field(const char *name);

/* NaN where one is undefined, as ripple_percent is without a mean. Losses are at `rpm`. */
Status quantities_find(Scope *scope, const Result *result, Names names, double rpm, double *values);
