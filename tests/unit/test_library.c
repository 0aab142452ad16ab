/* libfesolve, through its public header alone. */
#include "tests/unit/support.h"

#include "app/fesolve.h"

#include <pthread.h>

/* A round magnet in a uniform field: m B, at an angle of -90°. */
static const double TORQUE = 2.5;

static fesolve_job *small_job(void) {
    fesolve_job *job = fesolve_create();
    require(job && fesolve_load(job, TEST_DATA "/core/rings.yaml") == FESOLVE_OK, "no job");
    assert_int_equal(fesolve_set(job, "parameters.size=4"), FESOLVE_OK);
    assert_int_equal(fesolve_set(job, "sweep={angles: [-90.0]}"), FESOLVE_OK);
    return job;
}

static void *find_torque(void *torque) {
    fesolve_job *job = small_job();
    fesolve_array array;
    if (fesolve_run(job, NULL, 1, 0) == FESOLVE_OK &&
        fesolve_read(job, "/sweep/torque", &array) == FESOLVE_OK)
        *(double *)torque = array.values[0];
    fesolve_free(job);
    return NULL;
}

static void jobs_run_side_by_side(void **state) {
    (void)state;
    pthread_t threads[3];
    double torques[3] = {0};
    for (int i = 0; i < 3; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, find_torque, &torques[i]), 0);
    for (int i = 0; i < 3; i++) {
        pthread_join(threads[i], NULL);
        assert_near(torques[i], TORQUE, 1e-3 * TORQUE);
    }
}

static void errors_have_messages_and_leave_the_job_usable(void **state) {
    (void)state;
    fesolve_job *job = fesolve_create();
    fesolve_array array;
    assert_int_equal(fesolve_run(job, NULL, 0, 0), FESOLVE_INPUT);
    assert_non_null(strstr(fesolve_message(job), "fesolve_load"));
    assert_int_equal(fesolve_load(job, "nothing.yaml"), FESOLVE_INPUT);
    fesolve_free(job);
    job = small_job();
    assert_int_equal(fesolve_read(job, "/sweep/torque", &array), FESOLVE_INPUT);
    assert_int_equal(fesolve_set(job, "depth=-1"), FESOLVE_OK);
    assert_int_equal(fesolve_run(job, NULL, 0, 0), FESOLVE_INPUT);
    assert_non_null(strstr(fesolve_message(job), "depth"));
    assert_string_equal(fesolve_summary(job, FESOLVE_JSON), "");
    assert_int_equal(fesolve_set(job, "depth=200"), FESOLVE_OK);
    assert_int_equal(fesolve_run(job, NULL, 0, 0), FESOLVE_OK);
    assert_int_equal(fesolve_read(job, "/sweep/nothing", &array), FESOLVE_INPUT);
    assert_int_equal(fesolve_read(job, "/sweep/phase", &array), FESOLVE_INPUT);
    assert_int_equal(fesolve_read(job, "/sweep/force", &array), FESOLVE_OK);
    assert_true(array.rank == 2 && array.shape[0] == 1 && array.shape[1] == 2);
    const char *const *names;
    int count;
    assert_int_equal(fesolve_read_names(job, "/mesh/region_name", &names, &count), FESOLVE_OK);
    assert_true(count == 4 && strcmp(names[0], "core") == 0);
    fesolve_free(job);
    fesolve_free(NULL);
}

static void note_progress(void *latest, int done, int total) {
    assert_int_equal(total, 50);
    *(int *)latest = done;
}

static int stop_after_ten(void *latest) {
    return *(int *)latest >= 10;
}

static void a_run_reports_progress_and_can_be_cancelled(void **state) {
    (void)state;
    fesolve_job *job = small_job();
    int latest = 0;
    fesolve_set(job, "sweep={from: 0, to: 90, count: 50}");
    fesolve_set_callbacks(job, note_progress, stop_after_ten, NULL, &latest);
    assert_int_equal(fesolve_run(job, NULL, 1, 0), FESOLVE_CANCELLED);
    assert_int_equal(latest, 10);
    fesolve_set_callbacks(job, note_progress, NULL, NULL, &latest);
    assert_int_equal(fesolve_run(job, NULL, 2, 0), FESOLVE_OK);
    assert_int_equal(latest, 50);
    fesolve_free(job);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jobs_run_side_by_side),
        cmocka_unit_test(errors_have_messages_and_leave_the_job_usable),
        cmocka_unit_test(a_run_reports_progress_and_can_be_cancelled)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
