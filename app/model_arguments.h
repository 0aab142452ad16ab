/* What the commands that take a MODEL have in common. */
#pragma once

#include "analysis/machine.h"
#include "app/command.h"

/* Every --set, then --estimate and --accuracy in the same form. */
Status model_arguments_assignments(Scope *scope, const Arguments *arguments, Names *assignments);
/* The first operand as a case, with those applied. */
Status model_arguments_tree(Scope *scope, const Arguments *arguments, Node **tree);
/* The same, meshed and ready to solve. */
Status model_arguments_load(Scope *scope, const Arguments *arguments, Machine **machine);
/* The same, refined if the case asks for an accuracy; and --threads. */
Status model_arguments_prepare(Scope *scope, const Arguments *arguments, Machine **machine,
                               int *threads);
/* --threads, or 0 for every core. */
Status model_arguments_threads(Scope *scope, const Arguments *arguments, int *threads);
/* --output, or the model's stem followed by `ending`, in the current folder. */
Status model_arguments_output(Scope *scope, const Arguments *arguments, const char *ending,
                              const char **output);
