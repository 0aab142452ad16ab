/* Searches for a study's best designs. Only this module knows NLopt. */
#pragma once

#include "analysis/designs.h"

/* Adds designs, up to the study's budget. */
Status optimise(Designs *designs);
