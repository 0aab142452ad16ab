"""Force densities, their waves, and forces on teeth."""
import numpy as np
import pytest

from results import WHOLE, altered, radius_of, solved, srm_cycle, srm_position, table
from support import MU0, error_of_peak, fesolve_json, read, refusal


def strong_waves(waves, part):
    keep = np.abs(waves[part]) > 1e-6 * np.abs(waves[part]).max()
    return {(u, v): (amplitude, phase) for u, v, amplitude, phase in zip(*(
        waves[name][keep]
        for name in ("temporal_order", "circumferential_order", part, part + "_phase")))}


def outer_rotor():
    return solved("outer_rotor_spm", "sweep={cycle: electrical, count: 12, regenerate: true}")


@pytest.mark.parametrize("frame", ["stator", "rotor"])
@pytest.mark.parametrize("result", [srm_cycle, outer_rotor])
def test_the_mean_tangential_wave_is_the_mean_torque(result, frame):
    torque = fesolve_json("forces", result(), "--frame", frame)["mean_torque"]
    assert torque == pytest.approx(read(result())["sweep/torque"].mean(), rel=1e-9)


@pytest.mark.parametrize("frame, v, expected, sense", [
    ("stator", 6, (8, 6), 1), ("stator", -6, (8, -6), 1), ("rotor", 6, (2, 6), 1),
    ("rotor", -6, (14, -6), 1), ("rotor", 10, (2, -10), -1), ("rotor", 8, (0, 8), 1)])
def test_a_travelling_wave_comes_back(frame, v, expected, sense):
    sweep = solved("srm_6_4", "sweep={from: 100, to: 10, count: 10}")
    path = altered(sweep, br=lambda a, t: 1 + 0 * t,
                   bt=lambda a, t: 0.01 * np.cos(8 * a - v * t + 0.5))
    waves = strong_waves(table("forces", path, "--frame", frame), "tangential")
    assert list(waves) == [expected]
    assert waves[expected] == pytest.approx((0.01 / MU0, sense * np.degrees(0.5)))


def test_one_cycle_gives_the_rotor_spectrum_of_a_whole_revolution():
    whole = solved("srm_6_4", "sweep={cycle: mechanical, count: 144, regenerate: true}")
    density = table("forces", whole, "--frame", "rotor", "--table", "density")["tangential"]
    direct = 2 * np.abs(np.fft.fft2(density.reshape(144, -1))) / density.size
    waves = table("forces", srm_cycle(), "--frame", "rotor")
    u, v = (waves[name].astype(int) for name in ("temporal_order", "circumferential_order"))
    paired = (v != 0) | (u % 72 != 0)
    assert error_of_peak(waves["tangential"][paired], direct[u, -v][paired]) < 1e-6


def test_the_rotor_frame_follows_the_rotor():
    stator, rotor = (table("forces", srm_position(), "--table", "density", "--frame", frame)
                     for frame in ("stator", "rotor"))
    steps = 75 * stator["radial"].size // 360
    assert error_of_peak(rotor["radial"], np.roll(stator["radial"], -steps)) < 1e-9


@pytest.mark.parametrize("frame, shift", [("stator", 120), ("rotor", 90)])
def test_allowed_orders_follow_the_shift_rule(frame, shift):
    waves = table("forces", srm_cycle(), "--frame", frame)
    u, v = waves["temporal_order"], waves["circumferential_order"]
    allowed = (v % 2 == 0) & ((30 * u - shift * v) % 360 == 0)
    assert list(waves["allowed"]) == list(allowed)
    assert waves["radial"][~allowed].max() < 1e-9 * waves["radial"].max()


def test_a_magnet_machine_is_allowed_the_waves_of_its_weak_currents():
    """The magnets' field alone would repeat after half the stroke."""
    path = solved("outer_rotor_spm", "excitation.iq=1", "sweep={cycle: electrical, count: 24, "
                  "regenerate: true}")
    assert fesolve_json("forces", path, "--orders", 1)["pattern"] == pytest.approx(
        {"repeats": 2, "stroke": 60 / 7, "shift": 60})
    waves = table("forces", path)
    assert waves["radial"][waves["allowed"] == 0].max() < 1e-9 * waves["radial"].max()


def test_a_single_layer_winding_allows_its_own_orders():
    path = solved("ma_12_8_slc", "sweep={cycle: electrical, count: 12, regenerate: true}")
    assert fesolve_json("forces", path, "--orders", 4)["pattern"]["repeats"] == 2


@pytest.mark.parametrize("frame, sign", [("stator", -1), ("rotor", 1)])
def test_teeth_sum_to_the_torque_and_the_pull(frame, sign):
    path = solved("srm_8_6", *WHOLE, "parameters.eccentricity=0.1", "sweep={angles: [50]}")
    teeth, pull = (table("forces", path, "--table", name, "--frame", frame)
                   for name in ("teeth", "pull"))
    assert list(teeth["centre"]) == list(np.arange(0, 360, 45 if frame == "stator" else 60))
    assert sign * teeth["moment"].sum() == pytest.approx(read(path)["sweep/torque"][0], rel=1e-9)
    total = ((teeth["radial"] + 1j * sign * teeth["tangential"])
             * np.exp(1j * np.radians(teeth["centre"]))).sum()
    assert total == pytest.approx(pull["force_x"][0] + 1j * pull["force_y"][0], rel=1e-6)
    assert abs(total) > 10


def test_a_uniform_stress_pulls_each_tooth_by_its_chord():
    path = altered(srm_position(), br=lambda a, t: 1 + 0 * t, bt=lambda a, t: 0 * t)
    chord = 2 * radius_of(path) * np.sin(np.pi / 6)
    teeth = table("forces", path, "--table", "teeth")
    assert teeth["radial"] == pytest.approx(chord * 0.0915 / (2 * MU0), rel=1e-5)


@pytest.mark.parametrize("sweep, fault", [("{angles: [75]}", "only one position"),
                                          ("{angles: [0, 10, 60]}", "uneven"),
                                          ("{from: 0, to: 30, count: 3}", "covers 30°")])
def test_a_sweep_without_a_period_is_refused_with_one_that_would_do(sweep, fault):
    message = refusal("forces", solved("srm_6_4", f"sweep={sweep}"), "--frame", "rotor")
    assert fault in message and "sweep={cycle: electrical, count: 60}" in message
