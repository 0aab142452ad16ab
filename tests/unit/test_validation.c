/* The harness must be able to say no. */
#include "tests/unit/support.h"

#include "validation/abdalmagid/abdalmagid.h"
#include "validation/abdel_aziz/abdel_aziz.h"
#include "validation/topic.h"

static Validation run_with(Scope *scope, Benchmark benchmark, const AnalyticalModel *model) {
    Validation validation = {.scope = scope};
    benchmark.model = model;
    assert_ok(scope, benchmark_run(&benchmark, &validation));
    return validation;
}

static Status tubes_five_percent_high(Scope *scope, const void *input, ModelOutputs *outputs) {
    TRY(MODEL_ABDEL_AZIZ.evaluate(scope, input, outputs));
    outputs->values[0].value *= 1.05;
    return STATUS_OK;
}

static void a_spoilt_model_fails_every_row(void **state) {
    const Validation sound = run_with(*state, BENCHMARK_ABDEL_AZIZ_TUBES, &MODEL_ABDEL_AZIZ);
    assert_int_equal(validation_count(&sound, ROW_PASS), 5);

    AnalyticalModel model = MODEL_ABDEL_AZIZ;
    model.evaluate = tubes_five_percent_high;
    const Validation spoilt = run_with(*state, BENCHMARK_ABDEL_AZIZ_TUBES, &model);
    assert_int_equal(validation_count(&spoilt, ROW_FAIL), 5);
}

static Status shifts_a_degree_off(Scope *scope, const void *input, ModelOutputs *outputs) {
    TRY(MODEL_ABDALMAGID.evaluate(scope, input, outputs));
    for (int i = 0; i < outputs->count; i++)
        outputs->values[i].value += strcmp(outputs->values[i].name, "rotor_shift") == 0;
    return STATUS_OK;
}

/* Of the six shifts, only the 6/14's is known to be misprinted. */
static void a_known_erratum_excuses_only_its_own_row(void **state) {
    AnalyticalModel model = MODEL_ABDALMAGID;
    model.evaluate = shifts_a_degree_off;
    const Validation spoilt = run_with(*state, BENCHMARK_ABDALMAGID_RULES, &model);
    assert_int_equal(validation_count(&spoilt, ROW_FAIL), 5);
}

static void rows_are_judged_by_one_rule(void **state) {
    const Benchmark benchmark = {.name = "test"};
    Validation validation = {.scope = *state, .benchmark = &benchmark};
    const struct {
        Row row;
        RowStatus status;
    } cases[] = {{{NULL, -10, -10.5, .relative = 0.05}, ROW_PASS},
                 {{NULL, -10, -10.6, .relative = 0.05}, ROW_FAIL},
                 {{NULL, -10, -9.4, .tolerance = 0.5}, ROW_FAIL},
                 {{NULL, 1, 2, .differs = "misprint"}, ROW_DIFFERS},
                 {{NULL, 1, 1, .differs = "misprint"}, ROW_PASS},
                 {row_claim(false), ROW_FAIL}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_ok(*state, validation_row(&validation, cases[i].row, "row"));
        assert_int_equal(validation.rows[i].status, cases[i].status);
    }
    const Row unknown = {NULL, 1, NAN, .differs = "misprint"};
    assert_refused(*state, validation_row(&validation, unknown, "row"), "missing");
}

static Status evaluate_defaults(Scope *scope, const AnalyticalModel *model, double *sum) {
    const void *input;
    ModelOutputs outputs;
    TRY(model_read_yaml(scope, model, "{}", &input));
    TRY(model_evaluate(scope, model, input, &outputs));
    for (int i = 0; i < outputs.count; i++)
        *sum += outputs.values[i].value;
    return STATUS_OK;
}

static void models_run_on_several_threads(void **state) {
    enum { RUNS = 16 };
    const char *const names[] = {"ma", "abdel_aziz", "abdel_aziz_sizing", "abdalmagid"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const AnalyticalModel *model;
        double alone = 0, sums[RUNS] = {0};
        assert_ok(*state, topic_find_model(*state, names[i], &model));
        assert_ok(*state, evaluate_defaults(*state, model, &alone));
#pragma omp parallel for num_threads(4)
        for (int run = 0; run < RUNS; run++) {
            Scope *scope = scope_create(NULL);
            if (evaluate_defaults(scope, model, &sums[run]) != STATUS_OK)
                sums[run] = NAN;
            scope_close(scope);
        }
        for (int run = 0; run < RUNS; run++)
            assert_near(sums[run], alone, 1e-12 * fabs(alone));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {SCOPED_TEST(a_spoilt_model_fails_every_row),
                                       SCOPED_TEST(a_known_erratum_excuses_only_its_own_row),
                                       SCOPED_TEST(rows_are_judged_by_one_rule),
                                       SCOPED_TEST(models_run_on_several_threads)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
