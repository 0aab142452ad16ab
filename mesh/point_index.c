#include "mesh/point_index.h"

#include <stdlib.h>

/* The distance along a direction that no straight edge of a drawing is likely to cross squarely. */
static double key_of(Point point) {
    return 0.8191 * point.x + 0.5735 * point.y;
}

static int compare_keys(const void *a, const void *b) {
    const double first = ((const IndexedPoint *)a)->key, second = ((const IndexedPoint *)b)->key;
    return (first > second) - (first < second);
}

Status point_index_create(Scope *scope, const Point *points, int count, PointIndex *index) {
    *index = (PointIndex){.points = points, .count = count};
    NEW(scope, index->sorted, count);
    for (int i = 0; i < count; i++)
        index->sorted[i] = (IndexedPoint){key_of(points[i]), i};
    qsort(index->sorted, (size_t)count, sizeof *index->sorted, compare_keys);
    return STATUS_OK;
}

int point_index_find(const PointIndex *index, Point place, double tolerance) {
    const double key = key_of(place);
    int low = 0, high = index->count, nearest = -1;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (index->sorted[middle].key < key - tolerance)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < index->count && index->sorted[low].key <= key + tolerance; low++) {
        const double distance = point_distance(index->points[index->sorted[low].index], place);
        if (distance <= tolerance) {
            nearest = index->sorted[low].index;
            tolerance = distance;
        }
    }
    return nearest;
}
