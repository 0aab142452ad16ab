/* Keeps OpenBLAS, if that is the BLAS, from starting threads or hanging. */
#pragma once

#include "core/scope.h"

/* Call it before dense algebra. OpenBLAS retries for ever when it cannot map its buffer, so this
 * tries the room for that, and for `more` bytes that will be allocated first. */
Status blas_prepare(Scope *scope, size_t more);
