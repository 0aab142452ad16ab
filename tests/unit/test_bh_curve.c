#include "solver/bh_curve.h"
#include "tests/unit/support.h"

enum { MOST_POINTS = 12 };

static void check_curve(const BhCurve *curve) {
    for (int i = 1; i < 300; i++) {
        const double b = curve->last_b * i / 200, step = 1e-7 * curve->last_b;
        const BhValue below = bh_curve_evaluate(curve, b - step), at = bh_curve_evaluate(curve, b);
        const BhValue above = bh_curve_evaluate(curve, b + step);
        assert_true(at.slope > 0 && below.h < at.h && at.h < above.h);
        assert_near((above.h - below.h) / (2 * step), at.slope, 0.02 * at.slope);
        assert_near((bh_curve_energy(curve, b + step) - bh_curve_energy(curve, b - step)) /
                        (2 * step),
                    at.h, 1e-4 * at.h);
    }
    assert_near(bh_curve_evaluate(curve, 1e5).slope * MU0, 1, 1e-4);
}

/* Through its points, rising, smooth at the table's end, and the derivative of its energy. */
static void any_monotone_table(void **state) {
    uint64_t seed = 3;
    for (int trial = 0; trial < 200; trial++) {
        double h[MOST_POINTS] = {0}, b[MOST_POINTS] = {0};
        const BhPoints points = {2 + trial % (MOST_POINTS - 1), h, b};
        for (int i = 1; i < points.count; i++) {
            const double rise = 0.02 + 0.4 * next_random(&seed);
            b[i] = b[i - 1] + rise;
            h[i] = h[i - 1] + rise / (MU0 * pow(3000, next_random(&seed)));
        }
        BhCurve curve;
        assert_ok(*state, bh_curve_create(*state, &points, 1, &curve));
        for (int i = 0; i < points.count; i++)
            assert_near(bh_curve_evaluate(&curve, b[i]).h, h[i], 1e-9 * h[i]);
        check_curve(&curve);
    }
}

static void past_the_table_the_polarisation_follows_its_law(void **state) {
    double h[40] = {0}, b[40] = {0};
    for (int i = 1; i < 40; i++) {
        h[i] = 2000 + 200 * i;
        b[i] = MU0 * h[i] + 2 - 1500 / h[i];
    }
    BhCurve curve;
    assert_ok(*state, bh_curve_create(*state, &(BhPoints){40, h, b}, 1, &curve));
    assert_near(curve.saturation, 2, 1e-3);
    assert_near(bh_curve_evaluate(&curve, MU0 * 1e5 + 2 - 1500 / 1e5).h, 1e5, 500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(any_monotone_table),
        SCOPED_TEST(past_the_table_the_polarisation_follows_its_law)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
