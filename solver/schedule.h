/* Hands out a list of operating points so that each worker gets a run of neighbours, and so warm
 * starts, and all finish together. Two workers take a range from its two ends until they meet;
 * one who is left idle joins or splits the longest range that remains. Not thread-safe. */
#pragma once

#include "core/scope.h"

typedef struct Schedule Schedule;

Status schedule_create(Scope *scope, int point_count, int worker_count, Schedule **created);
/* The worker's next point, or -1 when none is left. */
int schedule_next(Schedule *schedule, int worker);
