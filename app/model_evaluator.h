/* An analytical model as the evaluator of a study. */
#pragma once

#include "analysis/evaluator.h"

Status evaluator_of_model(Scope *scope, const Study *study, Evaluator *evaluator);
