/* What the commands that solve a MODEL for one document share. */
#pragma once

#include "analysis/characteristics.h"
#include "app/document_output.h"

typedef Status Describe(const Machine *machine, int threads, Document *document);

extern const Option CHARACTERISTIC_OPTIONS[];

Status characteristic_run(Scope *scope, const Arguments *arguments, Describe *describe, Text *out);
