/* The report's picture of the field, with a slider over rotor position. */
#pragma once

#include "core/result.h"

/* The viewer as HTML, showing `position` first. postproc/page/field.js draws it. */
Status field_viewer_write(Scope *scope, const Result *result, int position, const char **html);
