/* What can be told from a .geo's text without running it. */
#pragma once

#include "core/file.h"
#include "core/text.h"

typedef struct {
    bool is_read;     /* the name appears other than as the target of an assignment */
    bool is_adjusted; /* an assignment builds on its own value, as in r = r * mm */
} NameUse;

/* Adds this file's uses of `name`, and offers its other names as what may have been meant. */
void geo_find_uses(const char *geo, Nearest *name, NameUse *use);

/* The text with its includes made absolute, so that it can be run from any folder. A copied machine
 * file still says Include "templates/...", though no such folder lies beside it: that then points
 * at the bundled templates, and `borrowed` is set. */
Status geo_relocate(Scope *scope, const InputFile *geo, const char **text, bool *borrowed);
