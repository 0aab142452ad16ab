/* The tables and figures of a stored study. */
#pragma once

#include "postproc/document.h"

Status study_describe(const char *path, Document *document);
