/* The flux-barrier network against the thesis's closed forms, and against identities. */
#include "tests/unit/support.h"

#include "core/constants.h"
#include "validation/barcaro/barcaro.h"
#include "validation/wave.h"

static const char MACHAON[] =
    "{slots: 36, pitch: 8, current_angle: 55, slot_opening: 1, floating_core: true,"
    " barriers: [{angle: 30, magnet_width: 9}, {angle: 12, thickness: 2}, {angle: 41}],"
    " machaon: [{angle: 22, magnet_width: 4}, {angle: 37, length: 30}]}";

static const BarrierNetwork *solve(Scope *scope, const char *yaml, BarrierMachine *machine) {
    const BarrierNetwork *network;
    assert_ok(scope, barcaro_machine(scope, yaml, machine));
    assert_ok(scope, barrier_network_solve(scope, machine, &network));
    return network;
}

/* Eq. 3.21 for the default stator, where K_ν = K0 cos(15° ν) sin(90° ν). */
static double one_barrier_torque(double angle, double ratio, double magnet, double rotor_angle) {
    const double diameter = 0.07, gap = 4e-4, k0 = 24 * 300 / (PI * diameter);
    const double b = 1 / (1 + diameter / gap * ratio * angle), a = b * diameter / (2 * gap) * ratio;
    double potential = 0, current = 0;
    for (int order = -59; order <= 61; order += 6) {
        const double loading = k0 * cos(order * PI / 12) * sin(order * PI / 2);
        const double lambda = order * PI / 2 + (order - 1) * 2 * rotor_angle - PI / 4;
        potential += loading * diameter / pow(2 * order, 2) * cos(lambda) * sin(2 * order * angle);
        current += loading / order * sin(lambda) * sin(2 * order * angle);
    }
    return MU0 * diameter * diameter * 0.04 / gap * (a * potential - b * magnet * ratio) * current;
}

/* The thesis measures from phase A's axis, at -30°, to the d axis, at 45°. */
static void one_barrier_follows_the_closed_form(void **state) {
    BarrierMachine machine;
    const BarrierNetwork *network =
        solve(*state, "{barriers: [{angle: 33, length: 50, magnet_width: 5, br: -1.1}]}", &machine);
    for (int i = 0; i < 10; i++)
        assert_near(barrier_torque(network, 0.07 * i - 75 * DEGREE),
                    one_barrier_torque(33 * DEGREE, 3.0 / 50, 1.1 * 5e-3 / MU0, 0.07 * i), 1e-10);
}

static void barriers_with_the_same_ends_add_in_series(void **state) {
    BarrierMachine one, three;
    const BarrierNetwork *thick = solve(*state, "{barriers: [{angle: 30, thickness: 9}]}", &one);
    const BarrierNetwork *thin =
        solve(*state, "{barriers: [{angle: 30}, {angle: 30}, {angle: 30}]}", &three);
    assert_near(barrier_torque(thin, 0.1), barrier_torque(thick, 0.1), 1e-10);
}

static double mean_torque(Scope *scope, const char *yaml) {
    BarrierMachine machine;
    BarrierTorque wave;
    assert_ok(scope, barcaro_machine(scope, yaml, &machine));
    assert_ok(scope, barrier_torque_wave(scope, &machine, &wave));
    return wave.torque.mean;
}

static void a_machaon_rotor_averages_its_poles(void **state) {
    const double first = mean_torque(*state, "{barriers: [{angle: 20}]}");
    const double second = mean_torque(*state, "{barriers: [{angle: 40}]}");
    assert_near(mean_torque(*state, "{barriers: [{angle: 20}], machaon: [{angle: 40}]}"),
                (first + second) / 2, 1e-10);
    assert_near(mean_torque(*state, "{barriers: [{angle: 20}], floating_core: true}"), first,
                1e-10);
}

static void a_positive_magnet_adds_torque(void **state) {
    assert_true(mean_torque(*state, "{barriers: [{angle: 30, magnet_width: 5}]}") >
                mean_torque(*state, "{barriers: [{angle: 30}]}"));
}

/* Torque is the Lorentz force on the current sheet K = (2/D) dU_s/dθ; no flux is left over. */
static void torque_and_tooth_flux_follow_from_the_gap_field(void **state) {
    BarrierMachine machine;
    const BarrierNetwork *network = solve(*state, MACHAON, &machine);
    const int per_tooth = 1000, count = machine.slots * per_tooth;
    const double rotor_angle = 3.5 * DEGREE, step = 2 * PI / count;
    const double start = -PI / machine.slots;
    double torque = 0, net_flux = 0, tooth_flux = 0;
    for (int i = 0; i < count; i++) {
        const double theta = start + i * step;
        const double br = barrier_gap_point(network, rotor_angle, theta + step / 2).br;
        const double current =
            barrier_gap_point(network, rotor_angle, theta + step).stator_potential -
            barrier_gap_point(network, rotor_angle, theta).stator_potential;
        torque -= br * current * machine.depth * machine.diameter / 2;
        net_flux += br / count;
        tooth_flux += br * step * machine.diameter / 2;
        if ((i + 1) % per_tooth == 0) {
            assert_near(barrier_tooth_flux_density(network, rotor_angle, i / per_tooth),
                        tooth_flux / machine.tooth_width, 1e-4);
            tooth_flux = 0;
        }
    }
    assert_near(barrier_torque(network, rotor_angle), torque, 1e-4 * fabs(torque));
    assert_near(net_flux, 0, 1e-6);
}

/* The potential steps at the slots, so it is flat across a tooth, for any coil pitch. */
static void teeth_lie_between_the_conductors(void **state) {
    static const char *const WINDINGS[] = {"{harmonics: 999}", "{harmonics: 999, pitch: 5}",
                                           "{harmonics: 999, slots: 36}",
                                           "{harmonics: 999, slots: 36, pitch: 8}"};
    for (int i = 0; i < COUNT_OF(WINDINGS); i++) {
        BarrierMachine machine;
        const BarrierNetwork *network = solve(*state, WINDINGS[i], &machine);
        const double middle = 2 * PI / machine.slots, reach = PI / (2 * machine.slots);
        assert_near(barrier_gap_point(network, 0.1, middle - reach).stator_potential,
                    barrier_gap_point(network, 0.1, middle + reach).stator_potential,
                    0.02 * machine.slot_current);
    }
}

/* With a sinusoidal loading and no barrier to speak of, a tooth's flux is one sine wave. */
static void the_loss_factor_of_a_sine_wave_is_its_amplitude_squared(void **state) {
    BarrierMachine machine;
    BarrierTeeth teeth;
    solve(*state, "{harmonics: 1, barriers: [{angle: 30, thickness: 1e-9}]}", &machine);
    assert_ok(*state, barrier_teeth(*state, &machine, &teeth));
    const double gap_field = MU0 / 4e-4 * 6 * 300 / PI * cos(PI / 12);
    const double amplitude = 2 * gap_field * sin(PI / 12) / (PI / 12);
    assert_near(teeth.peak, amplitude, 1e-4);
    assert_near(teeth.loss_factor, amplitude * amplitude, 1e-4);
}

static void a_single_torque_harmonic_is_half_its_ripple(void **state) {
    BarrierMachine machine;
    BarrierTorque wave;
    solve(*state, "{slot_current: 0.001, barriers: [{angle: 30, magnet_width: 30}]}", &machine);
    machine.only_harmonic = 11;
    assert_ok(*state, barrier_torque_wave(*state, &machine, &wave));
    double *amplitudes;
    assert_ok(*state, wave_amplitudes(*state, wave.samples, wave.count, &amplitudes));
    assert_near(amplitudes[2], wave.torque.ripple / 2, 1e-3 * wave.torque.ripple);
    assert_near(amplitudes[1], 0, 1e-9 * wave.torque.ripple);
}

static void impossible_machines_are_refused(void **state) {
    static const char *const CASES[][2] = {
        {"{slots: 18}", "multiple of 3 × poles"},
        {"{poles: 3, slots: 18}", "even"},
        {"{pitch: 7}", "pole pitch"},
        {"{bore_diameter: 0.07}", "leaves no rotor"},
        {"{tooth_width: 10}", "slot pitch"},
        {"{barriers: []}", "at least one"},
        {"{machaon: [{angle: 46}]}", "half a pole pitch"},
        {"{barriers: [{angle: 5, magnet_width: 7}]}", "does not fit"}};
    BarrierMachine machine;
    for (int i = 0; i < COUNT_OF(CASES); i++)
        assert_refused(*state, barcaro_machine(*state, CASES[i][0], &machine), CASES[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(one_barrier_follows_the_closed_form),
        SCOPED_TEST(barriers_with_the_same_ends_add_in_series),
        SCOPED_TEST(a_machaon_rotor_averages_its_poles),
        SCOPED_TEST(a_positive_magnet_adds_torque),
        SCOPED_TEST(torque_and_tooth_flux_follow_from_the_gap_field),
        SCOPED_TEST(teeth_lie_between_the_conductors),
        SCOPED_TEST(the_loss_factor_of_a_sine_wave_is_its_amplitude_squared),
        SCOPED_TEST(a_single_torque_harmonic_is_half_its_ripple),
        SCOPED_TEST(impossible_machines_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
