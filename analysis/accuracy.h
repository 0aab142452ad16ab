/* Honours a case's mesh.estimate and mesh.accuracy. */
#pragma once

#include "analysis/machine.h"

/* Does nothing unless the case asks. Otherwise it sets the machine's estimate, first replacing the
 * machine with one refined until the estimate meets mesh.accuracy. If that is out of reach, it
 * warns and sets the estimate's `missed`. `tree` is the case that the machine was loaded from. */
Status accuracy_attain(Scope *scope, const Node *tree, int threads, Machine **machine);
