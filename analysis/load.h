/* From what the user names on the command line to the tree of a case. */
#pragma once

#include "core/schema.h"

/* `model` is a case file, a .geo or .msh with a case file beside it, a FEMM model, or the name of a
 * bundled machine. Each assignment is KEY=VALUE, as for --set. The tree is not yet checked. */
Status load_case_tree(Scope *scope, const char *model, Names assignments, Node **tree);
