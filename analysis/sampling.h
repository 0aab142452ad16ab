/* Chooses a study's designs in advance. Each fills a number for every variable of every design. */
#pragma once

#include "analysis/study_file.h"

/* For a grid, whose last variable runs fastest, or a list. */
void sample_steps(const Study *study, double *numbers);

/* A Latin hypercube: each variable falls once in each of `count` equal strata. */
void sample_hypercube(const Study *study, int count, double *numbers);
