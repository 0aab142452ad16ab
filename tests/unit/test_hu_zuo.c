/* Hu and Zuo's methods against exact fields, symmetry and GetDP. */
#include "tests/unit/support.h"

#include "validation/hu_zuo/hu_zuo.h"

static GapField field_of(Scope *scope, const char *yaml, Method method, double degrees,
                         SalientMachine *machine) {
    MethodOptions options;
    GapField field;
    assert_ok(scope, hu_zuo_machine(scope, yaml, machine, &options));
    assert_ok(scope, method_field(scope, machine, options, method, degrees * DEGREE, &field));
    return field;
}

static double cosine_amplitude(const GapField *field, int order) {
    double sum = 0;
    for (int i = 0; i < field->count; i++)
        sum += field->br[i] * cos(2 * PI * order * i / field->count);
    return 2 * sum / field->count;
}

/* Br of one order inside the coils, from the Green's function of a disc with A = 0 on its rim. */
static double air_cored_br(const SalientMachine *machine, int order) {
    const double inner = machine->bore_radius, outer = machine->slot_radius;
    const double density = 66 * 20 / (machine->coil_arc / 2 * (outer * outer - inner * inner));
    const double source = salient_periods(machine) * 2 * density / (PI * order) *
                          (cos(order * machine->stator_arc / 2) -
                           cos(order * (machine->stator_arc / 2 + machine->coil_arc)));
    const double direct = order == 2
                              ? log(outer / inner)
                              : (pow(outer, 2 - order) - pow(inner, 2 - order)) / (2 - order);
    const double image = (pow(outer, 2 + order) - pow(inner, 2 + order)) /
                         ((2 + order) * pow(machine->outer_radius, 2 * order));
    return MU0 * source / 2 * pow(salient_gap_radius(machine), order - 1) * (direct - image);
}

/* Order 2 of the 12/8 machine is the one at which the usual particular solution is singular. */
static void coils_in_air_give_the_exact_field(void **state) {
    static const char *const MACHINES[] = {
        "{steel: {mu_r: 1}, orders: 30}",
        "{steel: {mu_r: 1}, orders: 60, stator_poles: 12, rotor_poles: 8, stator_arc: 15, "
        "rotor_arc: 17, coil_arc: 6, shaft_radius: 0}"};
    for (int i = 0; i < COUNT_OF(MACHINES); i++) {
        SalientMachine machine;
        const GapField field = field_of(*state, MACHINES[i], METHOD_HARMONIC, 7, &machine);
        for (int odd = 1; odd <= 7; odd += 2) {
            const int order = odd * salient_periods(&machine) / 2;
            assert_near(cosine_amplitude(&field, order), air_cored_br(&machine, order), 1e-10);
        }
    }
}

/* GetDP's torques at 5 A, where the steel hardly saturates. */
static void method_one_agrees_with_getdp_before_saturation(void **state) {
    SalientMachine machine;
    const char *yaml = "{currents: 5}";
    GapField field = field_of(*state, yaml, METHOD_HARMONIC, 15, &machine);
    assert_near(gap_forces(&machine, &field).torque, -1.2010, 0.024);
    field = field_of(*state, yaml, METHOD_HARMONIC, 35, &machine);
    assert_near(gap_forces(&machine, &field).torque, -0.1596, 0.024);
}

/* The second phase is the first, turned by 60° and reversed. */
static void the_saturated_field_turns_with_the_phase(void **state) {
    SalientMachine machine;
    const GapField first =
        field_of(*state, "{currents: [30, 5], orders: 60}", METHOD_SYNTHETIC, 11, &machine);
    const GapField second =
        field_of(*state, "{currents: [0, 30, 5], orders: 60}", METHOD_SYNTHETIC, 71, &machine);
    for (int i = 0; i < first.count; i++) {
        const int turned = (i + first.count / 6) % first.count;
        assert_near(second.br[turned], -first.br[i], 1e-3);
        assert_near(second.bt[turned], -first.bt[i], 1e-3);
    }
}

static void method_two_balances_the_mmf(void **state) {
    SalientMachine machine;
    const GapField field = field_of(*state, "{}", METHOD_WINDING_FUNCTION, 20, &machine);
    const double on_pole = field.br[10 * field.count / 360];
    const double h = (66 * 20 - on_pole * 0.4e-3 / MU0) / ((21.1e-3 + 11e-3) / 2);
    assert_near(on_pole, MU0 * h + 1.43 * 2 / PI * atan(h / 60) + 0.6 * h / (h + 9000), 1e-4);
    assert_near(field.br[190 * field.count / 360], -on_pole, 1e-12);
    assert_near(field.br[350 * field.count / 360], MU0 * 66 * 20 / 11.4e-3, 1e-3);
    assert_near(field.br[20 * field.count / 360], 0, 1e-12);
}

static void the_synthetic_method_switches_at_the_threshold(void **state) {
    SalientMachine machine;
    MethodOptions options;
    GapField fields[METHOD_COUNT];
    assert_ok(*state, hu_zuo_machine(*state, "{orders: 40}", &machine, &options));
    assert_ok(*state, method_fields(*state, &machine, options, 20 * DEGREE, fields));
    const int overlapped = 10 * options.sample_count / 360,
              open = options.sample_count - overlapped;
    const GapField *synthetic = &fields[METHOD_SYNTHETIC];
    assert_near(synthetic->br[overlapped], fields[METHOD_WINDING_FUNCTION].br[overlapped], 1e-12);
    assert_near(synthetic->br[open], fields[METHOD_HARMONIC].br[open], 0);
    assert_near(synthetic->bt[overlapped], fields[METHOD_HARMONIC].bt[overlapped], 0);
}

static void the_saturation_loop_settles_at_any_current(void **state) {
    uint64_t seed = 1;
    for (int i = 0; i < 12; i++) {
        const double scale = i == 0 ? 0 : pow(10, 3 * next_random(&seed));
        const char *yaml;
        SalientMachine machine;
        assert_ok(*state, text_format(*state, &yaml, "{orders: 30, currents: [%g, %g]%s}", scale,
                                      scale * (next_random(&seed) - 0.5),
                                      i % 2 ? ", steel: {bh: M270-35A}" : ""));
        const GapField field =
            field_of(*state, yaml, METHOD_HARMONIC, 90 * next_random(&seed), &machine);
        assert_true(i == 0 ? field.br[0] == 0 : cosine_amplitude(&field, 1) > 0);
    }
}

static void impossible_machines_are_refused(void **state) {
    static const char *const CASES[][2] = {
        {"{stator_poles: 9, rotor_poles: 6, coil_arc: 4}", "odd"},
        {"{currents: [1, 2, 3, 4]}", "3 phases"},
        {"{gap: 12}", "root_radius"},
        {"{coil_arc: 16}", "half the slot"},
        {"{orders: 5000}", "from 24 to 1200"},
        {"{steel: {mu_r: 1.05, br: 1}}", "magnet"}};
    SalientMachine machine;
    MethodOptions options;
    for (int i = 0; i < COUNT_OF(CASES); i++)
        assert_refused(*state, hu_zuo_machine(*state, CASES[i][0], &machine, &options),
                       CASES[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {SCOPED_TEST(coils_in_air_give_the_exact_field),
                                       SCOPED_TEST(method_one_agrees_with_getdp_before_saturation),
                                       SCOPED_TEST(the_saturated_field_turns_with_the_phase),
                                       SCOPED_TEST(method_two_balances_the_mmf),
                                       SCOPED_TEST(the_synthetic_method_switches_at_the_threshold),
                                       SCOPED_TEST(the_saturation_loop_settles_at_any_current),
                                       SCOPED_TEST(impossible_machines_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
