/* What the commands that take a MODEL have in common. */
#pragma once

#include "analysis/machine.h"
#include "app/command.h"

/* The first operand as a case, with every --set applied, and --estimate and --accuracy. */
Status model_arguments_tree(Scope *scope, const Arguments *arguments, Node **tree);
/* The same, meshed and ready to solve. */
Status model_arguments_load(Scope *scope, const Arguments *arguments, Machine **machine);
/* --threads, or 0 for every core. */
Status model_arguments_threads(Scope *scope, const Arguments *arguments, int *threads);
/* --output, or the model's stem followed by `ending`, in the current folder. */
Status model_arguments_output(Scope *scope, const Arguments *arguments, const char *ending,
                              const char **output);

/* The machine's size and mesh, as understood. */
void machine_write_text(const Machine *machine, Text *out);
void machine_write_json(const Machine *machine, Json *json);
/* A word as a shell would need it typed. */
void text_add_shell_word(Text *out, const char *word);
