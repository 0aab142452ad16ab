"""Torque by air-gap order, and harmonics over time."""
import csv
from pathlib import Path

import numpy as np
import pytest

from results import altered, radius_of, solved, srm_cycle, srm_position, table, without_band
from rings import REFERENCE
from support import MU0, error_of_peak, fesolve, fesolve_json, read, refusal


def test_orders_sum_to_the_maxwell_torque():
    data = read(srm_cycle())
    stress = (data["airgap/br"] * data["airgap/bt"]).mean(axis=1) / MU0
    torque = 2 * np.pi * radius_of(srm_cycle()) ** 2 * 0.0915 * stress
    waveforms = table("harmonics", srm_cycle(), "--table", "torque")
    total = sum(values for name, values in waveforms.items() if name.startswith("order_"))
    assert error_of_peak(total, torque) < 1e-12
    orders = table("harmonics", srm_cycle())
    assert orders["mean_torque"].sum() == pytest.approx(torque.mean(), rel=1e-12)
    assert orders["mean_share"].sum() == pytest.approx(100)


def test_shares_are_of_the_torque_below_the_cut_off():
    parts = read(srm_cycle())["harmonics/torque"][:, :9]
    total = parts.sum(axis=1)
    orders = table("harmonics", srm_cycle(), "--orders", 9)
    assert orders["mean_share"] == pytest.approx(100 * parts.mean(axis=0) / total.mean())
    without = np.ptp(total[:, None] - parts, axis=0)
    assert orders["ripple_share"] == pytest.approx(100 * (1 - without / np.ptp(total)), abs=1e-9)


def test_waves_come_back_with_amplitude_direction_and_speed():
    path = altered(srm_cycle(), bt=lambda a, t: 0.05 * np.sin(5 * t - 4 * a),
                   br=lambda a, t: (0.8 * np.cos(5 * t - 4 * a) + 0.3 * np.cos(7 * t + 8 * a)
                                    + 0.2 * np.cos(3 * t) + 0.1 * np.cos(t) * np.cos(4 * a)))
    orders = table("harmonics", path, "--orders", 7)
    assert orders["br"][[2, 4, 6]] == pytest.approx([0.2, 0.8, 0.3])
    assert orders["bt"][4] == pytest.approx(0.05)
    assert list(orders["direction"]) == ["standing", "", "standing", "", "forward", "", "backward"]
    assert orders["speed"][[4, 6]] == pytest.approx([4 / 5, -8 / 7])


def test_time_harmonics_are_phased_from_angle_zero_and_drop_a_repeated_end():
    sweep = solved("srm_6_4", "sweep={from: 100, to: 10, count: 10}")
    path = altered(sweep, torque=lambda a: -2 + 0.5 * np.cos(12 * a + 0.7))
    time = table("harmonics", path, "--table", "time", "--speed", 3000)
    assert list(time["order"]) == [0, 4, 8, 12, 16]
    assert time["torque"] == pytest.approx([-2, 0, 0, 0.5, 0])
    assert time["torque_phase"][3] == pytest.approx(np.degrees(0.7))
    flux = 2 * np.abs(np.fft.rfft(read(path)["sweep/flux_linkage"][1:, 1]))[1:] / 9
    assert time["flux_linkage_B"][1:] == pytest.approx(flux)
    assert time["emf_B"][1:] == pytest.approx(flux * time["order"][1:] * 100 * np.pi)


def test_half_a_cycle_of_sine_currents_gives_the_whole():
    half, whole = (table("harmonics", solved("ma_12_8", sweep), "--table", "time") for sweep in
                   ("sweep={from: 0, to: 45, count: 7}", "sweep={cycle: electrical, count: 12}"))
    assert list(half["order"]) == list(whole["order"])
    for name in ("torque", "flux_linkage_A"):
        assert error_of_peak(half[name], whole[name]) < 1e-6


def test_a_cycle_that_is_no_period_of_the_field_is_not_taken_for_one():
    """With dc, a cycle is one rotor pole, after which the magnets stand reversed."""
    path = solved("outer_rotor_spm", "machine={rotor_poles: 14}",
                  "excitation={type: dc, current: {A: 10}}", "sweep={cycle: electrical, count: 3}")
    assert "sweep={from: 0, to: 51.4285714286," in refusal("harmonics", path, "--table", "time")
    assert fesolve_json("harmonics", path)["time"] == []


@pytest.mark.heavy
@pytest.mark.parametrize("winding", ["DLC", "DLMC", "SLC", "SLMC"])
def test_shares_match_an_independent_solver(winding):
    name = "ma_12_8" if winding == "DLC" else f"ma_12_8_{winding.lower()}"
    orders = table("harmonics", solved(name, "sweep.regenerate=true", scale=1), "--orders", 50)
    with open(REFERENCE / "dsrm_12_8_shares.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["winding"] == winding]
    assert rows
    for row in rows:
        n = int(row["order"]) - 1
        assert orders["mean_share"][n] == pytest.approx(float(row["fe_mean_pct"]), abs=0.5)
        assert orders["ripple_share"][n] == pytest.approx(float(row["fe_ripple_pct"]), abs=2)


def test_one_position_has_orders_but_no_time_harmonics():
    done = fesolve("harmonics", srm_position())
    assert "mean_share" in done.stdout and "only one position" in done.stderr
    assert "cycle: electrical" in refusal("harmonics", srm_position(), "--table", "time")


@pytest.mark.parametrize("command", [["harmonics"], ["forces"], ["export", "--table", "gap"]])
def test_a_result_without_a_band_is_refused(command):
    assert "no band" in refusal(*command, without_band())


@pytest.mark.parametrize("command", ["harmonics", "forces", "export", "compare"])
def test_a_damaged_result_is_refused(command):
    Path("cut.h5").write_bytes(srm_cycle().read_bytes()[:20000])
    assert "cut.h5" in refusal(command, "cut.h5", *[srm_cycle()] * (command == "compare"))
