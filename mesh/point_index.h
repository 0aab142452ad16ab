/* Finds which of many points lies at a given place. */
#pragma once

#include "core/scope.h"
#include "mesh/triangle.h"

typedef struct {
    double key;
    int index;
} IndexedPoint;

typedef struct {
    const Point *points;
    IndexedPoint *sorted;
    int count;
} PointIndex;

Status point_index_create(Scope *scope, const Point *points, int count, PointIndex *index);
/* The nearest point within `tolerance`, which should be small, or -1. */
int point_index_find(const PointIndex *index, Point place, double tolerance);
