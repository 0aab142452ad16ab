/* Unpacks the inputs that a result holds. */
#pragma once

#include "core/result.h"

/* Writes the case and every file that it read into a folder, and gives the case's path. It refuses,
 * before writing anything, if a file of one of those names is there with other content. */
Status stored_inputs_write(Scope *scope, const Result *result, const char *folder,
                           const char **case_path);
