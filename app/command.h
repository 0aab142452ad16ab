/* A subcommand. The file app/commands/NAME.c defines `const Command COMMAND_NAME`, and the build
 * lists every such file in COMMANDS. Help is made from these tables. */
#pragma once

#include "analysis/cluster.h"
#include "core/schema.h"
#include "core/sheet.h"

typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* what follows it, such as "FILE"; NULL for a flag */
    const char *help;
    char letter; /* its short form, or 0 */
} Option;

typedef struct {
    const char *option; /* an Option's name */
    const char *value;  /* "" for a flag */
} GivenOption;

typedef struct {
    Names operands;
    GivenOption *options;
    int option_count;
    Cluster *cluster; /* for a command that spreads, under a launcher; otherwise NULL */
} Arguments;

typedef struct {
    const char *name;
    const char *operands; /* as help shows them */
    int least_operands, most_operands;
    bool spreads;          /* over MPI ranks; any other command runs on rank 0 alone */
    const char *summary;   /* one line */
    const char *details;   /* a paragraph for its --help, or NULL */
    const Option *options; /* ends with {0}; --help and --quiet need no entry */
    /* What it adds to `out` goes to standard output, if it returns STATUS_OK or STATUS_MISSED. */
    Status (*run)(Scope *scope, const Arguments *arguments, Text *out);
} Command;

/* Ends with NULL. */
extern const Command *const COMMANDS[];

#define OPTION_JSON                                                                                \
    { "json", NULL, "print JSON", 0 }
#define OPTION_CSV                                                                                 \
    { "csv", NULL, "print CSV", 0 }
#define OPTION_SET                                                                                 \
    { "set", "KEY=VALUE", "replace a value of the case; may be repeated", 0 }
#define OPTION_RESUME                                                                              \
    { "resume", NULL, "continue an interrupted run from what it had finished", 0 }
#define OPTION_RESISTANCE                                                                          \
    { "resistance", "OHM", "of each phase (default: the case's machine.resistance)", 0 }
#define OPTION_THREADS                                                                             \
    { "threads", "N", "threads to solve with (default: every core)", 0 }

Status arguments_parse(Scope *scope, const Command *command, int count, char *const *words,
                       Arguments *arguments);
bool arguments_has(const Arguments *arguments, const char *option);
/* The last value given, or NULL. */
const char *arguments_text(const Arguments *arguments, const char *option);
/* Every value of a repeated option. */
Status arguments_all(Scope *scope, const Arguments *arguments, const char *option, Names *values);
/* The rest leave `value` alone when the option is absent. */
Status arguments_number(Scope *scope, const Arguments *arguments, const char *option,
                        double *value);
Status arguments_integer(Scope *scope, const Arguments *arguments, const char *option, int least,
                         int most, int *value);
Status arguments_positive(Scope *scope, const Arguments *arguments, const char *option,
                          double *value);
Status arguments_resistance(Scope *scope, const Arguments *arguments, double *value);
/* Rising values, as in 5,20,60 or FROM:TO:COUNT. */
Status arguments_axis(Scope *scope, const Arguments *arguments, const char *option, Numbers *axis);
