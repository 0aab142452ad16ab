"""`fesolve model`: the analytical models, away from their papers' numbers."""
from math import gcd
from pathlib import Path

import numpy as np
import pytest

from support import GEOMETRIES, MU0, ROOT, fesolve, fesolve_json, refusal, sets


def outputs(model, *assignments):
    return fesolve_json("model", model, *sets(*assignments))["outputs"]


def columns(model, table, *assignments):
    rows = fesolve_json("model", model, "--table", table, *sets(*assignments))[table]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def test_every_model_is_listed_and_describes_itself():
    names = [row["name"] for row in fesolve_json("model")["models"]]
    assert {"ma", "abdel_aziz", "abdel_aziz_sizing", "hu_zuo", "barcaro",
            "abdalmagid"} <= set(names)
    for name in names:
        assert "`" in fesolve("model", name, "--keys").stdout


def test_set_overrides_the_file():
    Path("mine.yaml").write_text("turns: 180\ndepth: 1\n")
    mine = fesolve_json("model", "abdel_aziz", "mine.yaml", "--set", "depth=310")["outputs"]
    assert mine["inductance"] == pytest.approx(8 * outputs("abdel_aziz")["inductance"])


@pytest.mark.parametrize("arguments, words", [
    (["mma"], "did you mean 'ma'"),
    (["ma", "--table", "torque"], "field, spectrum"),
    (["ma", "--set", "gapp=1"], "did you mean 'gap'"),
    (["ma", "--set", "gap=30"], "bore_radius"),
    (["ma", "--set", "currents=[1, 2]"], "three currents"),
    (["ma", *sets("winding=SLC", "stator_poles=6")], "multiple of 12"),
    (["ma", "--set", "peak=1e308"], "no finite value"),
    (["ma", "--csv", "--json"], "not both"),
    (["abdel_aziz", "--set", "rotor_arc=45"], "overlap"),
    (["abdel_aziz", "--set", "rotor_yoke=30"], "room for the poles"),
    (["abdel_aziz", "--set", "rotor_poles=5"], "even"),
    (["abdel_aziz", "--set", "rotor_poles=8"], "two phases"),
    (["abdel_aziz", "--set", "mu_r=0.5"], "at least 1"),
    (["abdel_aziz_sizing", "--set", "torque=0.1"], "no room"),
    (["abdalmagid", "--set", "rotor_poles=12"], "multiple of stator_poles"),
    (["--keys"], "name a model"),
])
def test_refusals(arguments, words):
    assert words in refusal("model", *arguments)


@pytest.mark.parametrize("winding, orders, sine, cosine", [
    # Tables III and IV of Ma et al., with the sign of Table III's second term corrected.
    ("DLC", [2, 6, 10, 26], [4, 8, 4, 4], np.array([4, 0, -4, 4]) * 3 ** 0.5),
    ("DLMC", [4, 8, 12, 16], np.array([4, 4, 0, -4]) * 3 ** 0.5, [4, -4, -8, -4]),
])
def test_ma_mmf_has_the_papers_fourier_series(winding, orders, sine, cosine):
    n, opening = np.array(orders), 0.49 * np.pi / 6
    coefficient = sine * np.sin(n * opening / 2) + cosine * (np.cos(n * opening / 2) - 1)
    series = 2 * 33 * 10 / (np.pi * opening) * np.abs(coefficient) / n ** 2
    mmf = columns("ma", "mmf_spectrum", f"winding={winding}", "currents=[10, 0, 0]")["mmf"]
    assert mmf[n - 1] == pytest.approx(series, abs=1e-4 * series.max())


def test_ma_mean_gap_is_that_of_equations_14_and_15():
    slots = 29.3 * (np.pi * 0.49) ** 2 / 72 + 28.8 * (np.pi * 0.57) ** 2 / 48
    gap = 1e3 / columns("ma", "mmf")["permeance"]
    assert gap.mean() == pytest.approx(0.5 + slots, rel=5e-3)  # the series take sin x as x


@pytest.mark.parametrize("winding", ["DLC", "DLMC", "SLC", "SLMC"])
def test_ma_no_net_flux_enters_the_rotor(winding):
    keys = f"winding={winding}", "rotor_angle=7"
    assert abs(columns("ma", "field", *keys)["br"].mean()) < 1e-12
    assert (abs(outputs("ma", *keys)["mmf_correction"]) > 1) == winding.endswith("MC")


def test_ma_field_under_an_aligned_tooth_is_outward_and_that_of_the_bare_gap():
    br = columns("ma", "field", "currents=[10, 0, 0]", "gap=0.3")["br"]
    assert br[0] == pytest.approx(MU0 * 330 / 0.3e-3)


def test_flux_tubes_sum_and_approach_ideal_iron():
    ideal = outputs("abdel_aziz")["inductance"]
    assert columns("abdel_aziz", "tubes")["inductance"].sum() == pytest.approx(ideal)
    loss = [ideal - outputs("abdel_aziz", f"mu_r={mu}")["inductance"] for mu in (1e4, 1e5)]
    assert loss[1] > 0 and loss[0] == pytest.approx(10 * loss[1], rel=1e-2)


def test_sizing_scales_as_the_cube_root_of_torque():
    assert outputs("abdel_aziz_sizing", "torque=208")["depth"] == pytest.approx(0.315, rel=1e-4)


@pytest.mark.parametrize("arc, words", [(10, "cannot start"), (40, "overlap")])
def test_sizing_warns_of_arcs_that_break_its_rules(arc, words):
    assert words in fesolve("model", "abdel_aziz_sizing", "--set", f"stator_arc={arc}").stderr


@pytest.mark.parametrize("stator, rotor", [(6, 4), (6, 14), (12, 16), (8, 6), (10, 14), (9, 6)])
def test_abdalmagid_orders_are_those_of_a_toy_machine(stator, rotor):
    """Each tooth pulls by a lopsided function of its angle to the rotor's poles."""
    count = stator * rotor * 2
    turn = np.arange(count) * 2 * np.pi / count
    angle, theta = np.meshgrid(turn, turn, indexing="ij")
    tooth = np.round(theta * stator / (2 * np.pi) + 0.01) * 2 * np.pi / stator
    lag = rotor * (angle - tooth)
    force = np.exp(np.cos(lag) + np.sin(2 * lag)) * (2 + np.sin(theta - tooth))
    spectrum = np.abs(np.fft.fft2(force))
    keys = f"stator_poles={stator}", f"rotor_poles={rotor}"
    table = columns("abdalmagid", "orders", *keys, "terms=70")
    allowed = np.zeros(spectrum.shape, bool)
    allowed[table["stator_order"] % count, -table["spatial_order"] % count] = True
    assert spectrum[~allowed].max() < 1e-9 * spectrum.max()
    assert allowed.mean() <= 1 / (gcd(stator, rotor) * rotor)

    rules = outputs("abdalmagid", *keys)
    steps = [round(rules[name] * count / 360) for name in ("stroke", "stator_shift")]
    assert np.roll(force, steps, (0, 1)) == pytest.approx(force)


@pytest.mark.heavy
@pytest.mark.parametrize("case, changes, model, keys, rms_percent", [
    (GEOMETRIES / "ma_12_8.yaml", ["parameters.gap=0.8", "sweep={angles: [7]}"],
     "ma", ["gap=0.8", "rotor_angle=7"], {"field": 6, "spectrum": 3}),
    (GEOMETRIES / "abdel_aziz_1_screened.yaml", ["depth=100", "sweep={angles: [30]}"],
     "abdel_aziz", ["depth=100", "current=10"], {"flux_linkage": 3}),
    (ROOT / "validation/data/reference/srm_6_4.yaml",
     ["materials.steel={mu_r: 1000}", "sweep={angles: [22.5]}"],
     "hu_zuo", ["steel={mu_r: 1000}", "method=harmonic", "rotor_angle=22.5", "positions=3"],
     {"field": 3, "torque": 3}),
    (GEOMETRIES / "barcaro_barrier_slotless.yaml",
     ["mesh.scale=2", "sweep={angles: [0]}"],
     "barcaro", ["barriers=[{angle: 28.125}, {angle: 39.375}]", "current_angle=225"],
     {"field": 10, "torque": 15}),
])
def test_tables_go_straight_into_compare(case, changes, model, keys, rms_percent):
    fesolve(case, "-o", "fe.h5", *sets(*changes))
    for table, limit in rms_percent.items():
        printed = fesolve("model", model, "--table", table, "--csv", *sets(*keys))
        Path("model.csv").write_text(printed.stdout)
        errors = fesolve_json("compare", "fe.h5", "model.csv")["errors"]
        assert errors and all(0 < row["rms_percent"] < limit for row in errors), errors
