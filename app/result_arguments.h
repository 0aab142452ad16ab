/* What the commands that read a result share. */
#pragma once

#include "app/command.h"
#include "postproc/tables.h"

#define OPTION_ANGLE                                                                               \
    { "angle", "DEG", "only the position at this rotor angle", 0 }
#define OPTION_FRAME                                                                               \
    { "frame", "NAME", "stator (the default) or rotor", 0 }
#define OPTION_SPEED                                                                               \
    { "speed", "RPM", "the speed for the back-EMF (default: 1000)", 0 }
#define OPTIONS_TEETH                                                                              \
    {"teeth", "N", "teeth or rotor poles to sum forces over (default: the case's)", 0}, {          \
        "first-tooth", "DEG", "the centre of tooth 0 (default: found in the mesh)", 0              \
    }

/* Opens a result, and warns if it was regenerated from a stroke that is not exact. */
Status result_arguments_open(Scope *scope, const char *path, Result *result);
/* With --angle, narrows the result to that position. */
Status result_arguments_narrow(Scope *scope, const Arguments *arguments, Result *result);
/* Opens the first operand, narrows it, and reads the options that shape its tables. */
Status result_arguments_read(Scope *scope, const Arguments *arguments, Result *result,
                             TableOptions *options);
/* Prints a whole table: as text, or as --csv or --json say. */
Status result_arguments_print(Scope *scope, const Arguments *arguments, const Result *result,
                              const char *table, const TableOptions *options, Text *out);
/* Refuses an output that is one of the operands or, by its content, an input of the result. */
Status result_arguments_check_output(Scope *scope, const Arguments *arguments, const Result *result,
                                     const char *path);
