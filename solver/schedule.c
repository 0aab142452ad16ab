#include "solver/schedule.h"

typedef struct {
    int low, high;        /* the points not yet handed out */
    bool end_is_taken[2]; /* by a worker going up from low, and one going down from high */
} Range;

typedef struct {
    Range *range;
    bool goes_down;
} Place;

struct Schedule {
    Range *ranges;
    Place *places; /* of each worker */
    int range_count;
};

Status schedule_create(Scope *scope, int point_count, int worker_count, Schedule **created) {
    NEW(scope, *created, 1);
    Schedule *schedule = *created;
    /* Every split hands out a point, so there are no more splits than points. */
    NEW(scope, schedule->ranges, worker_count + point_count);
    NEW(scope, schedule->places, worker_count);
    for (int w = 0; w < worker_count; w++) {
        const int end = (int)((long)point_count * (w + 1) / worker_count);
        if (w % 2 == 0)
            schedule->ranges[schedule->range_count++].low =
                (int)((long)point_count * w / worker_count);
        Range *range = &schedule->ranges[w / 2];
        range->high = end;
        range->end_is_taken[w % 2] = true;
        schedule->places[w] = (Place){range, w % 2 == 1};
    }
    return STATUS_OK;
}

static Place find_work(Schedule *schedule) {
    Range *longest = schedule->ranges;
    for (Range *range = schedule->ranges; range < schedule->ranges + schedule->range_count; range++)
        if (range->high - range->low > longest->high - longest->low)
            longest = range;
    if (!longest->end_is_taken[0]) {
        longest->end_is_taken[0] = longest->low < longest->high;
        return (Place){longest, false};
    }
    if (longest->end_is_taken[1] && longest->high - longest->low > 1) {
        /* The worker going down keeps the upper half, and this one goes down the lower. */
        const int middle = (longest->low + longest->high) / 2;
        Range *lower = &schedule->ranges[schedule->range_count++];
        *lower = (Range){longest->low, middle, {true, true}};
        for (Place *place = schedule->places; longest->end_is_taken[0]; place++)
            if (place->range == longest && !place->goes_down) {
                place->range = lower;
                longest->end_is_taken[0] = false;
            }
        longest->low = middle;
        return (Place){lower, true};
    }
    longest->end_is_taken[1] = true;
    return (Place){longest, true};
}

int schedule_next(Schedule *schedule, int worker) {
    Place *place = &schedule->places[worker];
    if (place->range->low == place->range->high)
        *place = find_work(schedule);
    Range *range = place->range;
    if (range->low == range->high)
        return -1;
    return place->goes_down ? --range->high : range->low++;
}
