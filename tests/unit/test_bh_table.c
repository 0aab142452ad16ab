#include "core/constants.h"
#include "core/resource.h"
#include "solver/bh_table.h"
#include "tests/unit/support.h"

#include <stdio.h>

typedef struct {
    Scope *scope;
    Text warnings;
    MaterialSpec material;
    BhPoints points;
} Reading;

static void keep_warning(void *user, NoticeKind kind, const char *message) {
    if (kind == NOTICE_WARNING)
        text_add(&((Reading *)user)->warnings, "%s\n", message);
}

static int open_reading(void **state) {
    static Reading reading;
    reading =
        (Reading){.scope = scope_create(&(Listener){.notice = keep_warning, .user = &reading})};
    *state = &reading;
    return !reading.scope;
}

static int close_reading(void **state) {
    scope_close(((Reading *)*state)->scope);
    return 0;
}

#define READING_TEST(test) cmocka_unit_test_setup_teardown(test, open_reading, close_reading)

static Status read_text(Reading *reading, const char *text) {
    reading->warnings = (Text){.scope = reading->scope};
    text_add_bytes(&reading->warnings, "", 0);
    reading->material.bh_file = (InputFile){"bh.csv", text, strlen(text)};
    return bh_table_read(reading->scope, &reading->material, &reading->points);
}

static void assert_contract(const BhPoints *points) {
    assert_true(points->count >= 2 && points->h[0] == 0 && points->b[0] == 0);
    for (int i = 1; i < points->count; i++) {
        const double rise = points->b[i] - points->b[i - 1], step = points->h[i] - points->h[i - 1];
        assert_true(step > 0 && rise > 0 && rise >= MU0 * step - 1e-12);
    }
}

enum { POINTS = 20 };

/* J = Js H / (H + knee), at steps of about 1.7 in H. */
static void random_curve(uint64_t *seed, double *h, double *b) {
    const double saturation = 1.2 + next_random(seed), knee = 100 + 400 * next_random(seed);
    h[0] = b[0] = 0;
    for (int i = 1; i < POINTS; i++) {
        h[i] = 10 * pow(1.7, i + 0.5 * next_random(seed));
        b[i] = saturation * h[i] / (h[i] + knee) + MU0 * h[i];
    }
}

static void units_orders_and_polarisation_round_trip(void **state) {
    static const struct {
        const char *name;
        double in_si;
    } fields[] = {{"A/m", 1},
                  {"kA/m", 1e3},
                  {"A/cm", 100},
                  {"Oe", 79.5774715459477},
                  {"A_per_meter", 1}},
      inductions[] = {{"T", 1}, {"mT", 1e-3}, {"G", 1e-4}, {"kG", 0.1}, {"Tesla", 1}};
    Reading *reading = *state;
    uint64_t seed = 2;
    for (int form = 0; form < 25 * 8; form++) {
        const int field = form % 5, induction = form / 5 % 5;
        const bool swapped = form / 25 & 1, falling = form / 25 & 2, as_j = form / 25 & 4;
        double h[POINTS], b[POINTS];
        char cells[2][40];
        Text text = {.scope = reading->scope};
        random_curve(&seed, h, b);
        snprintf(cells[0], sizeof cells[0], "H (%s)", fields[field].name);
        snprintf(cells[1], sizeof cells[1], "%s (%s)", as_j ? "J" : "B",
                 inductions[induction].name);
        text_add(&text, "%s,%s\n", cells[swapped], cells[!swapped]);
        for (int k = 0; k < POINTS; k++) {
            const int i = falling ? POINTS - 1 - k : k;
            const double row[2] = {h[i] / fields[field].in_si,
                                   (b[i] - as_j * MU0 * h[i]) / inductions[induction].in_si};
            text_add(&text, "%.17g,%.17g\n", row[swapped], row[!swapped]);
        }
        assert_ok(reading->scope, read_text(reading, text.data));
        assert_string_equal(reading->warnings.data, "");
        assert_int_equal(reading->points.count, POINTS);
        for (int i = 0; i < POINTS; i++) {
            assert_near(reading->points.h[i], h[i], 1e-12 * h[i]);
            assert_near(reading->points.b[i], b[i], 1e-12);
        }
    }
}

/* A slipped decimal mark, in either column and either way, that puts a row out of order. */
static void an_outlier_is_the_row_left_out(void **state) {
    Reading *reading = *state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 4 * (POINTS - 4); trial++) {
        const int spoilt = 3 + trial / 4;
        const double factor = trial % 2 ? 10 : 0.1;
        double h[POINTS], b[POINTS];
        char where[20];
        Text text = {.scope = reading->scope};
        random_curve(&seed, h, b);
        for (int i = 0; i < POINTS; i++)
            text_add(&text, "%.17g %.17g\n", h[i] * (i == spoilt && trial % 4 < 2 ? factor : 1),
                     b[i] * (i == spoilt && trial % 4 >= 2 ? factor : 1));
        assert_ok(reading->scope, read_text(reading, text.data));
        snprintf(where, sizeof where, "bh.csv:%d: ", spoilt + 1);
        require(strstr(reading->warnings.data, where), "%s%s", text.data, reading->warnings.data);
        assert_int_equal(reading->points.count, POINTS - 1);
        for (int i = 0; i < POINTS - 1; i++)
            assert_near(reading->points.b[i], b[i + (i >= spoilt)], 1e-12);
    }
}

static void other_headings_and_columns_are_understood(void **state) {
    static const char *const texts[] = {
        "H_kA_per_m,B_mT\n0.1,1000\n1,1500\n",
        "B/T;H/(A/m)\n1;100\n1,5;1000\n",
        "Flux density [T],Field strength [A/m]\n1,100\n1.5,1000\n",
        "Field strength (kA/m) Flux density (T)\n0.1 1\n1 1.5\n",
        "H [kA/m] peak,B (T) (50 Hz)\n0.1,1\n1,1.5\n",
        "T,kA/m\n1,0.1\n1.5,1\n",
        "H (A/m),J (T),B (T),mu_r\n100,9,1,1\n1000,9,1.5,1\n",
        ",H,B\n0,100,1\n1,1000,1.5\n",
        "B (T),mu_r\n1,7957.747154595\n1.5,1193.662073189\n",
        "H (A/m),M (kA/m)\n100,795.6747154595\n1000,1192.662073189\n",
        "-1000 -1.5\n-100 -1\n0 0\n100 1\n1000 1.5\n",
        "B-H curve\n100 1\n1000 1.5\n",
        "1000 1.5\n0 0\n100 1\n",
    };
    Reading *reading = *state;
    for (int i = 0; i < COUNT_OF(texts); i++) {
        assert_ok(reading->scope, read_text(reading, texts[i]));
        assert_int_equal(reading->points.count, 3);
        assert_near(reading->points.h[2], 1000, 1e-6);
        assert_near(reading->points.b[1], 1, 1e-9);
    }
}

static void the_case_can_state_columns_and_units(void **state) {
    Reading *reading = *state;
    const char *text = "10 1\n15 12\n";
    assert_refused(reading->scope, read_text(reading, text), "ambiguous");
    reading->material.columns = (Names){(const char *[]){"b", "H"}, 2};
    reading->material.units = (Names){(const char *[]){"kG", "Oe"}, 2};
    assert_ok(reading->scope, read_text(reading, text));
    assert_near(reading->points.b[2], 1.5, 1e-12);
    assert_near(reading->points.h[2], 954.9296586, 1e-6);
    reading->material.units.values[0] = "Oe";
    assert_refused(reading->scope, read_text(reading, text), "the unit of B");
    reading->material.units.count = 1;
    assert_refused(reading->scope, read_text(reading, text), "`units` lists 1");
}

static void flaws_are_repaired_with_row_and_size(void **state) {
    static const char *const cases[][2] = {
        {"100 1\n1000 1.5\n", ":1: the curve starts at H = 100 A/m, 1 T; the origin is added"},
        {"0 0\n100 1\n100 1\n1000 1.5\n", "changes the curve there by 0 T"},
        {"0 0\n100 1\n200 1.2\n300 1.2\n400 1.3\n1000 1.5\n", "1.2 T repeats a value"},
        {"0 0\n100 1\n200 1.2\n195 1.21\n400 1.3\n1000 1.5\n", "is left out"},
        {"0 0.001\n100 1\n1000 1.5\n", ":1: H = 0 A/m, 0.001 T"},
        {"0 0\n100 1\n1e4 2\n110000 2\n", ":4: the slope falls under mu0, which no material's "
                                          "does; B is raised to keep it at mu0, by up to 0.126 T"},
        {"0 0\n50 0.5\n100 1\n1000 1.5\n5000 1.7\n9000 18\n", ":6: H = 9000 A/m, 18 T"},
    };
    Reading *reading = *state;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(reading->scope, read_text(reading, cases[i][0]));
        assert_contract(&reading->points);
        require(strstr(reading->warnings.data, cases[i][1]), "%s%s", cases[i][0],
                reading->warnings.data);
    }
}

static void what_cannot_be_trusted_is_refused(void **state) {
    static const char *const cases[][2] = {
        {"H,B\n0,0\n100,1\n", ":3: a B-H curve needs at least two points"},
        {"0 0\n0.1 1\n2.2 1.5\n", "ambiguous which is H"},
        {"0 0\n100 1000\n20000 1800\n", "the units are ambiguous"},
        {"H,B\n0,0\n0.1,1\n1,1.5\n50,2\n", "the unit of H is ambiguous"},
        {"# measured in Oe and T\n0 0\n100 1\n1000 1.5\n", "mentions 'Oe'"},
        {"# magnetic polarisation of the steel\n0 0\n100 1\n1000 1.5\n", "mentions polarisation"},
        {"H x 10^2 (A/m),B (T)\n10,1\n100,1.5\n", "the unit of H ('H x 10^2 (A/m)')"},
        {"H (furlong),B (T)\n100,1\n1000,1.5\n", "the unit of H ('furlong')"},
        {"H,B\n1,100\n1.5,1000\n", "ambiguous"},
        {"H (kA/m),B (G)\n100,1\n1000,1.5\n", "below that of empty space"},
        {"H rms (A/m),B (T)\n100,1\n1000,1.5\n", "cannot tell which"},
        {"B (T),H (A/m),H (A/m)\n1,100,200\n1.5,1000,1100\n", "columns 2 and 3 both seem to be H"},
        {"H,B\n0,0\n100,1\n1000,1.5\n100,1.3\n0,0.8\n-50,0\n", "hysteresis loop"},
        {"H,B\n-9e5,0\n-4e5,0.7\n0,1.2\n", "a magnet"},
        {"0 0\n50 0.5\n100 1\n1000 1.5\n50 0.3\n100 0.6\n1000 1.2\n", "several curves"},
        {"H,B\n100,1.5\n200,1\n300,0.5\n", "does not fit a rising curve"},
    };
    Reading *reading = *state;
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_refused(reading->scope, read_text(reading, cases[i][0]), cases[i][1]);
}

static void bundled_steels_need_no_repair(void **state) {
    Reading *reading = *state;
    const char **names, *folder, *path;
    int count;
    assert_ok(reading->scope, resource_path(reading->scope, "geometries/materials", &folder));
    assert_ok(reading->scope, folder_list(reading->scope, folder, ".csv", &names, &count));
    assert_true(count >= 5);
    for (int i = 0; i < count; i++) {
        InputFile file;
        assert_ok(reading->scope,
                  text_format(reading->scope, &path, "%s/%s.csv", folder, names[i]));
        assert_ok(reading->scope, file_read(reading->scope, path, 1 << 20, &file));
        assert_ok(reading->scope, read_text(reading, file.bytes));
        assert_string_equal(reading->warnings.data, "");
        assert_contract(&reading->points);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(units_orders_and_polarisation_round_trip),
        READING_TEST(an_outlier_is_the_row_left_out),
        READING_TEST(other_headings_and_columns_are_understood),
        READING_TEST(the_case_can_state_columns_and_units),
        READING_TEST(flaws_are_repaired_with_row_and_size),
        READING_TEST(what_cannot_be_trusted_is_refused),
        READING_TEST(bundled_steels_need_no_repair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
