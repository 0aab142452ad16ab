/* Turns a text file, however it was saved, into plain UTF-8. */
#pragma once

#include "core/file.h"

/* Accepts UTF-8 with or without a mark, UTF-16 and Windows code pages, and any line end. The
 * result has no mark, and lines that end in \n and keep their numbers. Binary data is refused. */
Status encoding_decode(Scope *scope, const InputFile *file, const char **text);
