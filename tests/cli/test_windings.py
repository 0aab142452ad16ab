"""Windings, the currents that feed them, and the warnings about both."""
import csv
import re

import numpy as np
import pytest

from onelab import MOTOR, SINE, drawn, listed, salient
from results import solved, table
from rings import REFERENCE
from support import error_of_peak, fesolve, fesolve_json, read, refusal, sets

FEW = "sweep={angles: [0, 1.3, 40]}"


def winding(slots, poles, *options):
    return fesolve_json("winding", "--slots", slots, "--poles", poles, *options)


def result(model, *assignments):
    return read(solved(model, FEW, *assignments))


def warnings(model, *assignments):
    return fesolve("check", model, *sets("mesh.scale=3", *assignments)).stderr


def d_axis(model, *assignments):
    """The rotor angle at which the d axis lies on the first phase's, as it is printed."""
    text = fesolve("check", model, *sets("mesh.scale=3", *assignments)).stdout
    return float(re.search(r"d axis .* at rotor angle ([\d.]+)°", text)[1])


def assert_alike(first, second, tolerance=1e-6):
    for name in ("sweep/torque", "sweep/current", "sweep/flux_linkage"):
        assert error_of_peak(first[name], second[name]) < tolerance, name


def test_barcaros_tables_of_tooth_windings():
    with open(REFERENCE / "winding_factors.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 51
    for row in rows:
        facts = winding(row["Q"], row["poles"], "--pitch", 1, "--orders", 1)
        assert facts["winding_factor"] == pytest.approx(float(row["kw"]), abs=1e-6), row
        assert [facts[name] for name in ("periodicity", "single_layer", "six_phase_double_layer",
                                         "six_phase_single_layer")] == [
            int(row[name]) for name in ("t", "SL", "star", "square")], row


@pytest.mark.parametrize("slots, poles, phases, pitch", [(36, 4, 3, 7), (40, 4, 5, 9),
                                                         (24, 4, 2, 5), (12, 4, 3, 3)])
def test_factors_and_mmf_are_the_textbooks(slots, poles, phases, pitch):
    orders = table("winding", "--slots", slots, "--poles", poles, "--phases", phases,
                   "--pitch", pitch)
    step, belt = 2 * np.pi * orders["order"] / slots, slots // (poles * phases)
    factor = np.abs(np.sin(step * pitch / 2) * np.sin(belt * step / 2) / (belt * np.sin(step / 2)))
    assert orders["winding_factor"] == pytest.approx(factor)
    harmonic, mmf = 2 * orders["order"] / poles, slots * factor / (np.pi * orders["order"])
    assert orders["mmf_forward"] == pytest.approx(mmf * (harmonic % (2 * phases) == 1))
    assert orders["mmf_backward"] == pytest.approx(mmf * (-harmonic % (2 * phases) == 1))


def test_a_second_set_cancels_the_fifth_and_seventh():
    orders = {row["order"]: row for row in winding(24, 2, "--sets", 2)["orders"]}
    assert orders[1]["winding_factor"] == pytest.approx(np.cos(np.pi / 24))
    assert orders[5]["mmf_backward"] == orders[7]["mmf_forward"] == 0 < orders[11]["mmf_backward"]


def test_a_list_of_teeth_and_the_star_lay_out_the_same_winding():
    star = winding(12, 10)
    assert fesolve_json("winding", "barcaro_spm")["layout"] == star["layout"]
    assert (star["sector_count"], star["sector_sign"], star["cogging_period"]) == (2, -1, 6)


@pytest.mark.parametrize("options, words", [
    ("--slots 12 --poles 12", "multiple of 3"), ("--slots 9 --poles 8 --layers 1", "2 layers"),
    ("--slots 12 --poles 5", "--poles: must be even"), ("--slots 12", "needs poles"),
    ("--slots 12 --poles 10 --sets 2 --shift 20", "multiple of 30"),
    ("--slots 6 --teeth A,B,C --layers 1", "needs 2 layers"), ("", "--slots and --poles")])
def test_impossible_windings_are_refused(options, words):
    assert words in refusal("winding", *options.split())


@pytest.mark.parametrize("change, words", [
    ("sector.sign=1", "with sign -1, not 1"), ("machine.paths=3", "must divide 4"),
    ("winding.slots=24", "form 12 slots"), ("excitation.cycles=4", "no d axis"),
    ("regions.1010={}", "no d axis"),
    ("excitation.phases=[A, B]", "balanced set")])
def test_a_case_that_contradicts_its_winding_is_refused(change, words):
    assert words in refusal("check", MOTOR, *sets("mesh.scale=3", change))


def test_the_winding_key_is_the_slots_listed_one_by_one():
    assert_alike(result(MOTOR), result(MOTOR, *listed(1)))


def test_twice_the_depth_doubles_torque_and_flux():
    plain, deep = result(MOTOR), result(MOTOR, "depth=0.1")
    for name in ("sweep/torque", "sweep/flux_linkage", "sweep/coenergy"):
        assert error_of_peak(deep[name], 2 * plain[name]) < 1e-6


def test_two_paths_at_twice_the_current_give_the_torque_and_half_the_flux():
    plain = result(MOTOR, "outputs=[inductance]")
    parallel = result(MOTOR, "outputs=[inductance]", "machine.paths=2",
                      "excitation={type: dq, id: -10, iq: 20}")
    for name, ratio in (("torque", 1), ("current", 2), ("flux_linkage", 0.5), ("inductance", 0.25)):
        assert error_of_peak(parallel[f"sweep/{name}"], ratio * plain[f"sweep/{name}"]) < 1e-6


# Phase A's axis is tooth -1 of MOTOR, whose north pole is drawn at 17°. In the 12/10 it is
# half way between those of its coils, at 0 and -30 electrical degrees; A1 has only the first.
@pytest.mark.parametrize("model, changes, period, angle", [
    (MOTOR, (), 180, -47), (MOTOR, salient(1), 90, -47), (MOTOR, ("band.offset=10",), 180, -57),
    (MOTOR, (*salient(1), "regions.1100={current_density: -2e7}",
             "regions.1101={current_density: 2e7}"), 180, -47),
    ("barcaro_spm", (), 72, -3), ("barcaro_spm_six_phase", (), 72, 0)])
@pytest.mark.heavy
def test_the_d_axis_is_where_symmetry_puts_it(model, changes, period, angle):
    miss = d_axis(model, *changes) - angle
    assert abs((miss + period / 2) % period - period / 2) < 0.05


def test_id_and_iq_are_the_equivalent_sine():
    current = -5 + 10j
    angle = np.angle(current, deg=True) - 2 * d_axis(MOTOR)
    sine = f"excitation={{type: sine, peak: {abs(current)}, cycles: 2, angle: {angle}}}"
    assert_alike(result(MOTOR), result(MOTOR, sine), 1e-4)


@pytest.mark.parametrize("model, changes, pairs, phases", [
    ("outer_rotor_spm", (), 7, 3), ("barcaro_spm_six_phase", (), 5, 6),
    ("barcaro_spm_six_phase", ("excitation.phases=[A2, B2, C2]",), 5, 3)])
@pytest.mark.heavy
def test_the_mean_torque_is_the_power_that_the_phases_take(model, changes, pairs, phases):
    """Over a period of the torque, its mean is that of -Σ flux linkage × di/dθ."""
    sweep = read(solved(model, *changes, f"sweep={{from: 0, to: {60 / pairs}, count: 12}}"))
    current, flux = (sweep[f"sweep/{name}"][:-1] for name in ("current", "flux_linkage"))
    assert np.count_nonzero(np.abs(current).max(axis=0)) == phases
    turn = np.exp(-1j * pairs * np.radians(sweep["sweep/angle"][:-1]))
    phasors = np.linalg.lstsq(np.c_[turn.real, -turn.imag], current, rcond=None)[0]
    slope = pairs * np.c_[turn.imag, turn.real] @ phasors
    assert sweep["sweep/torque"][:-1].mean() == pytest.approx(-(flux * slope).sum(axis=1).mean(),
                                                              rel=0.01)


@pytest.mark.heavy
def test_one_open_set_is_the_machine_with_its_coils_left_out():
    half = result("barcaro_spm_six_phase", "excitation.phases=[A1, B1, C1]")
    assert not half["sweep/current"][:, 1::2].any() and half["sweep/flux_linkage"][:, 1::2].all()
    assert error_of_peak(half["sweep/torque"], result("barcaro_spm_dl3")["sweep/torque"]) < 1e-6


def test_id_and_iq_follow_the_rotation_whatever_the_order_of_the_phases():
    backwards = (*listed(1), "excitation.phases=[A, C, B]")
    assert "feed the phases in the reverse order" in warnings(MOTOR, *backwards)
    assert_alike(result(MOTOR), result(MOTOR, *backwards))


SIX_IN_EVEN_STEPS = ("excitation={type: sine, peak: 1, cycles: 5}",
                     "excitation.phases=[A1, B1, C1, A2, B2, C2]")


@pytest.mark.parametrize("model, changes, fault, advice", [
    ("srm_6_4", ["excitation.phases=[A, B, C]"], "runs against", "phases: [A, C, B]"),
    ("srm_10_14", ["excitation.phases=[A, B, C, D, E]"], "does not follow",
     "phases: [A, D, B, E, C]"),
    ("ma_12_8", ["excitation.phases=[A, C, B]"], "runs against", "phases: [A, B, C]"),
    (MOTOR, [SINE, "excitation.phases=[B, A, C]"], "runs against", "phases: [B, C, A]"),
    (MOTOR, [SINE, "band={rotor: 3000, stator: 2000}"], "runs against", "phases: [A, C, B]"),
    ("barcaro_spm_six_phase", SIX_IN_EVEN_STEPS, "does not follow",
     "phases: [A1, A2, B1, B2, C1, C2], lags: [0, 30, 120, 150, 240, 270]")])
def test_a_wrong_sequence_is_named_with_the_right_one(model, changes, fault, advice):
    assert re.search(f"{fault}.* {re.escape(advice)}$", warnings(model, *changes), re.M)
    keys = [f"excitation.{key}={value}" for key, value in re.findall(r"(\w+): (\[.*?\])", advice)]
    assert "warning" not in warnings(model, *changes, *keys)


@pytest.mark.parametrize("changes, words", [
    ([*listed(1), "excitation=null", "sector.sign=1"], "change polarity 0 times"),
    ([*listed(2), SINE, "sector.sign=-1"], "change polarity 2 times"),
    ([*listed(2), *salient(2), SINE, "sector.sign=-1"], "balanced winding of 4 poles"),
    ([SINE, "excitation.cycles=4"], "magnets make 4 poles"),
    ([*drawn(1, 30), SINE], "phase F is on the rotor")])
def test_magnets_or_coils_that_contradict_the_case_get_a_warning(changes, words):
    assert words in warnings(MOTOR, *changes)


@pytest.mark.parametrize("changes", [
    [*listed(1), SINE], [*listed(2), SINE], [*listed(2), *salient(2), SINE],
    [*drawn(1, 30), SINE, "excitation.phases=[A, B, C]"],
    ["excitation={type: pulse, peak: 5, cycles: 2, start: 0, stop: 60}"],
    [SINE, "winding.phases=1", "winding.pitch=2"]])
def test_sound_cases_get_no_warning(changes):
    assert not re.search("sequence|sign|poles", warnings(MOTOR, *changes))


@pytest.mark.parametrize("name, change, words", [
    ("barcaro_spm", "parameters.poles=8", "the sign is probably 1"),
    ("srm_6_4", "parameters.rotor_poles=8", "drawn with 8 poles"),
    ("srm_6_4", "machine.rotor_poles=8", "drawn with 4 poles"),
    ("ma_12_8", "parameters.rotor_poles=4", "drawn with 4 poles")])
def test_a_rotor_reshaped_without_its_keys_gets_a_warning(name, change, words):
    changes = sets("mesh.scale=4", change, "excitation=null", "sweep=null")
    assert words in fesolve("check", name, *changes).stderr
