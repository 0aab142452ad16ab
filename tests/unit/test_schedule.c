#include "tests/unit/support.h"

#include "solver/schedule.h"

/* Workers ask in a random order, some never, and some from two threads. */
static void every_point_is_handed_out_once(void **state) {
    uint64_t seed = 5;
    for (int trial = 0; trial < 2000; trial++) {
        const int points = 1 + (int)(60 * next_random(&seed)),
                  workers = 1 + (int)(12 * next_random(&seed));
        const int active = 1 + (int)(workers * next_random(&seed));
        bool given[60] = {false};
        Schedule *schedule;
        assert_ok(*state, schedule_create(*state, points, workers, &schedule));
        for (int i = 0; i < points; i++) {
            const int point =
                schedule_next(schedule, workers - 1 - (int)(active * next_random(&seed)));
            require(point >= 0 && point < points && !given[point], "trial %d gave %d", trial,
                    point);
            given[point] = true;
        }
        for (int worker = 0; worker < workers; worker++)
            assert_int_equal(schedule_next(schedule, worker), -1);
    }
}

static void two_workers_never_jump(void **state) {
    Schedule *schedule;
    int last[2] = {-1, 100};
    assert_ok(*state, schedule_create(*state, 100, 2, &schedule));
    for (int i = 0; i < 100; i++) {
        const int worker = i % 3 == 0, point = schedule_next(schedule, worker);
        assert_int_equal(abs(point - last[worker]), 1);
        last[worker] = point;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {SCOPED_TEST(every_point_is_handed_out_once),
                                       SCOPED_TEST(two_workers_never_jump)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
