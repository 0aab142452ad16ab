"""Flux maps and what follows from them, and the drive."""
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize

from support import column, error_of_peak, fesolve, fesolve_json, read, refusal, sets, solve

COARSE = "mesh.scale=2.5"
LINEAR = (COARSE, "materials.steel={mu_r: 200}")


@pytest.fixture(scope="module")
def stored_srm_map(tmp_path_factory):
    path = tmp_path_factory.mktemp("map") / "map.h5"
    fesolve("map", "srm_6_4", "-o", path, *sets("machine.resistance=0.3"))
    return path


@pytest.mark.heavy
def test_a_reluctance_map_holds_the_sweeps_own_answers(stored_srm_map):
    stored = read(stored_srm_map)
    direct = solve("srm_6_4", "excitation={type: dc, current: {A: 15}}",
                   "sweep={from: 0, to: 90, count: 7}")
    row = list(stored["map/current"]).index(15)
    assert error_of_peak(stored["map/torque"][row, ::20], direct["sweep/torque"]) < 1e-6
    assert error_of_peak(stored["map/flux_linkage"][row, ::20],
                         direct["sweep/flux_linkage"][:, 0]) < 1e-6
    assert list(stored["map/shift"]) == [0, 60, 30]
    shown = fesolve_json("map", stored_srm_map)
    assert (shown["aligned_angle"], shown["unaligned_angle"]) == (0, 45)
    work = np.trapz(stored["map/torque"][1:, 60:], np.radians(stored["map/angle"][60:]))
    assert column(shown["loops"], "loop_energy") == pytest.approx(work, rel=0.01)


@pytest.mark.heavy
@pytest.mark.parametrize("control", [
    ("--speed", 4000, "--on", 54, "--off", 68),
    ("--speed", 600, "--on", 57, "--off", 81, "--current", 20),
    ("--speed", 4000, "--on", 0, "--off", 13)], ids=["pulse", "chopping", "generating"])
def test_the_drive_keeps_energy_and_agrees_with_the_field(stored_srm_map, control):
    drive = ("drive", stored_srm_map, "--voltage", 300, *control)
    found = fesolve_json(*drive)
    assert found["copper_loss"] == pytest.approx(3 * 0.3 * found["rms_current"] ** 2)
    assert found["input_power"] == pytest.approx(
        found["mechanical_power"] + found["copper_loss"], rel=0.01)
    Path("currents.csv").write_text(fesolve(*drive, "--table", "currents", "--csv").stdout)
    field = solve("srm_6_4", "excitation={type: table, file: currents.csv, cycles: 4}",
                  "sweep={from: 0, to: 29, count: 30}")
    alone = np.count_nonzero(field["sweep/current"], axis=1) <= 1
    torque = column(found["waveforms"], "torque")[:240:8]
    assert alone.sum() > 20
    assert error_of_peak(torque[alone], field["sweep/torque"][alone]) < 0.02


@pytest.mark.heavy
def test_the_controls_hold_their_bands(stored_srm_map):
    drive = ("drive", stored_srm_map, "--voltage", 300, "--speed", 600)
    chopped = fesolve_json(*drive, "--on", 57, "--off", 81, "--current", 20, "--band", 10)
    assert chopped["peak_current"] == pytest.approx(21, abs=0.2)
    held = fesolve_json(*drive, "--on", 53, "--off", 85, "--torque", 6)
    assert held["mean_torque"] == pytest.approx(6, rel=0.01)
    assert held["ripple_percent"] < 4
    assert "wider map" in refusal(*drive, "--on", 45, "--off", 75)
    assert "mechanical degrees" in refusal(*drive, "--on", 0, "--off", 120)


def test_a_coarse_map_is_flagged():
    fesolve("map", "srm_6_4", "--currents", "5,10,20", "--angles", "0:90:25", *sets("mesh.scale=4"))
    assert "more --angles" in fesolve("drive", "srm_6_4_map.h5", "--voltage", 300, "--speed", 4000,
                                      "--on", 54, "--off", 68).stderr


@pytest.mark.heavy
def test_a_phase_of_constant_inductance_follows_its_time_constant():
    """With a rotor of air there is no torque, and the current is an exponential."""
    found = fesolve_json("drive", "srm_6_4", "--voltage", 10, "--speed", 1000, "--on", 0, "--off",
                         20, "--resistance", 1, *sets("mesh.scale=5", "materials.steel={mu_r: 1}"))
    first = found["waveforms"][80]
    inductance = first["flux_linkage_A"] / first["current_A"]
    assert first["current_A"] == pytest.approx(10 * (1 - np.exp(-10 / 6000 / inductance)), rel=2e-3)


def test_a_linear_dq_map_gives_the_closed_forms():
    ohms, volts, amperes, pairs = 2.0, 60.0, 8.0, 2
    found = fesolve_json("map", "barcaro_barrier_magnets", "--id", "-8:8:3", "--iq", "0:8:2",
                         "--voltage", volts, "--resistance", ohms, "--speed", 8000, *sets(*LINEAR))
    flux, ld, lq = found["magnet_flux_linkage"], found["ld"], found["lq"]
    assert 0 < ld < lq and flux > 0
    assert found["torque_dq_error_percent"] < 0.5
    current = column(found["mtpa"], "current")
    best_id = (flux - np.sqrt(flux**2 + 8 * (lq - ld)**2 * current**2)) / (4 * (lq - ld))
    assert column(found["mtpa"], "id") == pytest.approx(best_id, abs=1e-3)
    for row in found["envelope"][::4]:
        speed = pairs * row["speed"] * np.pi / 30
        best = minimize(
            lambda i: -1.5 * pairs * i[1] * (flux + (ld - lq) * i[0]), [-1, 0.1], method="SLSQP",
            constraints={"type": "ineq", "fun": lambda i: [
                amperes - np.hypot(*i),
                volts - np.hypot(ohms * i[0] - speed * lq * i[1],
                                 ohms * i[1] + speed * (flux + ld * i[0]))]})
        assert row["torque"] == pytest.approx(-best.fun, rel=1e-3)
    assert {row["mode"] for row in found["envelope"]} == {"mtpa", "flux weakening", "mtpv"}
    for name in ("current", "torque"):
        assert column(found["short_circuit"], name) == pytest.approx(
            column(found["short_circuit"], f"linear_{name}"), rel=1e-3)


@pytest.mark.heavy
def test_a_saturated_dq_map_is_the_mean_of_a_sweep():
    found = fesolve_json("map", "barcaro_starter", "--id", "-6,0", "--iq", "0,9", *sets(COARSE))
    direct = fesolve_json("barcaro_starter", *sets(COARSE, "excitation={type: dq, id: -6, iq: 9}"))
    point = next(row for row in found["map"] if (row["id"], row["iq"]) == (-6, 9))
    assert [point["torque"], point["torque_dq"]] == pytest.approx([direct["mean_torque"]] * 2,
                                                                  rel=0.005)


def test_bad_maps_are_refused():
    small = sets("mesh.scale=5")
    assert "rising values" in refusal("map", "srm_6_4", "--currents", "5,2")
    assert "not both" in refusal("map", "srm_6_4", "--currents", "5", "--id", "0,1")
    assert "no coil carries" in refusal("map", "srm_6_4", "--phase", "Z", *small)
    assert "dq or sine" in refusal("map", "srm_6_4", "--id", "0,1", *small)
    fesolve("map", "srm_6_4", "--currents", "5", "--angles", "0:45:4", "--report", "m.html", *small)
    assert Path("m.html").read_text().count("<figure>") == 4
    drive = ("--voltage", 1, "--speed", 1, "--on", 0, "--off", 1)
    assert "whole rotor pole pitch" in refusal("drive", "srm_6_4_map.h5", *drive)
    assert "no effect" in refusal("map", "srm_6_4_map.h5", "--currents", "5")
    shutil.copy("srm_6_4_map.h5", "other.h5")
    assert "map" in refusal("harmonics", "other.h5")


@pytest.mark.heavy
def test_a_lopsided_machine_is_averaged_whatever_the_count_of_positions():
    found = fesolve_json("map", "barcaro_ipm_sl1", "--id", "-6,0", "--iq", "0,6", "--positions", 12,
                         *sets("mesh.scale=3"))
    assert found["torque_dq_error_percent"] < 0.5


@pytest.mark.parametrize("axis, warns", [("0:8:2", True), ("-1,8", True), ("-8,0", False)])
def test_a_map_that_ends_before_the_best_current_angle_says_so(axis, warns):
    done = fesolve("map", "barcaro_barrier_magnets", "--id", axis, "--iq", "0:8:2", *sets(*LINEAR))
    assert ("peak_torque is too low" in done.stderr) == warns


@pytest.mark.heavy
def test_the_usual_dq_grid_resolves_the_ribs_at_a_small_current():
    point = fesolve_json("map", "barcaro_barrier", *sets(COARSE))["mtpa"][0]
    direct = fesolve_json("barcaro_barrier", *sets(
        COARSE, f"excitation={{type: dq, id: {point['id']}, iq: {point['iq']}}}"))
    assert point["torque"] == pytest.approx(direct["mean_torque"], rel=0.02)


@pytest.mark.heavy
@pytest.mark.parametrize("name, warns", [("ma_12_8_dlmc", True), ("srm_12_8", False)])
def test_the_drive_warns_of_phases_that_couple(name, warns):
    done = fesolve("drive", name, "--voltage", 50, "--speed", 1000, "--on", 22, "--off", 37,
                   "--current", 3, *sets("mesh.scale=5", "materials.steel={mu_r: 1000}"))
    assert ("gives another" in done.stderr) == warns
