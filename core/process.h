/* Runs a child program, with no shell and under a time limit. */
#pragma once

#include "core/scope.h"

typedef struct {
    int exit_status; /* when it ended by itself */
    int signal;      /* the signal that ended it, or 0 */
    bool timed_out;
    const char *output; /* standard output and error together; the first megabyte */
} ProcessOutcome;

/* `arguments` ends with NULL; its first entry is looked up on PATH. `settings` is NULL, or a list
 * of NAME=VALUE, ending with NULL, that overrides the environment. The call fails only when the
 * program cannot be started or the user cancels. */
Status process_run(Scope *scope, const char *const *arguments, const char *const *settings,
                   double seconds, ProcessOutcome *outcome);

/* Seconds on a clock that only goes forward. */
double clock_seconds(void);
