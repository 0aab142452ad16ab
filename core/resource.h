/* Finds the files that ship with the program, relative to wherever it is installed or built. */
#pragma once

#include "core/scope.h"

/* The path of a bundled file or folder, such as "geometries/srm_6_4.yaml". It need not exist. */
Status resource_path(Scope *scope, const char *name, const char **path);
/* The path of a companion program, such as "fesolve-mesher". */
Status resource_program(Scope *scope, const char *name, const char **path);
