/* A run that writes no file, for jobs that evaluate many designs. */
#pragma once

#include "analysis/machine.h"

/* Solves and regenerates the case's sweep, showing no progress. The result has no store, and has
 * potentials only if it `keeps_field`. It points into the machine. */
Status run_in_memory(Scope *scope, const Machine *machine, int threads, bool keeps_field,
                     Result *result);
