/* One sheet as a command's whole output. */
#pragma once

#include "app/command.h"

/* As JSON with --json, as CSV with --csv, and otherwise as aligned text. */
void sheet_output(const Arguments *arguments, const Sheet *sheet, Text *out);
