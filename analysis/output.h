/* What every job that writes a file checks first. */
#pragma once

#include "analysis/machine.h"

#include <stdint.h>

/* Refuses an output that is one of the machine's inputs, or is not a regular file. */
Status output_check(Scope *scope, const Machine *machine, const char *output);
/* Changes with anything that would change the machine's solutions. */
uint64_t output_fingerprint(const Machine *machine);
