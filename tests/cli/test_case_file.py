"""Case files, --set, currents and sweeps."""
from pathlib import Path

import numpy as np
import pytest

from rings import RINGS, edited, exact_torque
from support import ROOT, error_of_peak, fesolve, fesolve_json, refusal, sets, solve

THREE_PHASES = ("parameters.size=3", "regions.core={phase: A, turns: 1}",
                "regions.stator_air={phase: B, turns: 1}", "regions.shell={phase: C, turns: 1}")


def currents(excitation, angles):
    return solve(RINGS, *THREE_PHASES, f"excitation={excitation}",
                 f"sweep={{angles: {angles}}}")["sweep/current"]


def test_sine_currents_follow_the_listed_sequence():
    angles = np.array([0, 7.3, -100])
    found = currents("{type: sine, peak: 2, cycles: 4, angle: 10, phases: [A, C, B]}",
                     angles.tolist())
    expected = 2 * np.cos(np.radians(4 * angles[:, None] + 10 - np.array([0, 240, 120])))
    assert found == pytest.approx(expected, abs=1e-12)


def test_a_pulse_includes_its_start_and_not_its_stop():
    found = currents("{type: pulse, peak: 5, cycles: 4, start: -10, stop: 20, phases: [A, B, C]}",
                     [-10.00000000001, -10.0001, 19.99999999999, 19.9999, 80, 440, 50])
    assert ["ABC"[k] for k in found.argmax(axis=1)] == list("ACBAAAC")
    assert np.all(found.sum(axis=1) == 5)


def test_a_table_is_interpolated_and_repeats():
    Path("i.csv").write_text("angle (deg),C,A (mA)\n0,0,1000\n30,3,1000\n60,6,4000\n")
    found = currents("{type: table, file: i.csv, cycles: 4}", [10, 75, -45])
    assert found == pytest.approx(np.array([[1, 0, 1], [2.5, 0, 3], [2.5, 0, 4.5]]))
    assert "no values for phase B" in fesolve(
        RINGS, *sets(*THREE_PHASES, "excitation={type: table, file: i.csv, cycles: 4}")).stderr
    assert "covers 0° to 60°" in refusal(RINGS, *sets(*THREE_PHASES,
                                                      "excitation={type: table, file: i.csv}"))


@pytest.mark.parametrize("sweep, angles", [
    ("{from: 90, to: 0, count: 3}", [90, 45, 0]), ("null", [0]),
    ("{cycle: mechanical, count: 3}", [0, 120, 240]), ("{cycle: electrical, count: 2}", [0, 45])])
def test_the_forms_of_a_sweep(sweep, angles):
    result = solve(RINGS, "parameters.size=3", "machine.rotor_poles=4", f"sweep={sweep}")
    assert result["sweep/angle"].tolist() == angles


def test_the_mean_is_over_angle():
    summary = fesolve_json(RINGS, *sets("sweep={angles: [90, 0, 30]}"))
    assert summary["mean_torque"] == pytest.approx(-2.5 * (0.25 / 3 + 0.75 * 2 / 3), rel=1e-4)
    assert summary["ripple"] == pytest.approx(2.5, rel=1e-4)
    cycle = fesolve_json(RINGS, *sets("sweep={cycle: mechanical, count: 3}"))
    assert abs(cycle["mean_torque"]) < 1e-3 and cycle["ripple_percent"] is None


@pytest.mark.parametrize("encoding, newline", [("utf-8-sig", "\r\n"), ("utf-16", "\r"),
                                               ("cp1252", "\n")])
def test_a_case_is_read_however_it_was_saved(encoding, newline):
    folder = Path("essai né 1")
    folder.mkdir()
    (folder / "Géo.GEO").write_text(RINGS.with_suffix(".geo").read_text())
    text = RINGS.read_text().replace("rings.geo", "Géo.GEO").replace("\n  ", "\n\t")
    text = text.replace("unit: mm", "Unit: MM").replace("br:", "Br:")
    (folder / "a case.YAML").write_bytes(text.replace("\n", newline).encode(encoding))
    result = solve(folder / "a case.YAML", "unit=mm")
    assert error_of_peak(result["sweep/torque"], exact_torque(result)) < 1e-4


@pytest.mark.parametrize("assignment, words", [
    ("dept=1", "did you mean 'depth'"), ("depth=-1", "greater than 0"), ("depth=.nan", "finite"),
    ("depth=1,5", "decimal sign"), ("unit=null", "'unit' is missing"), ("unit=ft", "m, cm, mm"),
    ("mesh.order=3", "at most 2"), ("geometry=none.geo", "none.geo"), ("depth", "KEY=VALUE"),
    ("regions.shell.material=M270", "did you mean 'M270-35A'"), ("depth.x=1", "single value"),
    ("materials.magnet.bh=M19", "not both"), ("regions.core={material: magnet}", "magnetisation"),
    ("regions.shell={phase: A}", "phase and turns"), ("regions.core.magnetisation=up", "angle"),
    ("excitation={type: dc, current: {Z: 1}}", "no coil carries phase 'Z'"),
    ("excitation={type: dc, current: {}, peak: 1}", "no meaning"),
    ("sweep.count=3", "no meaning"), ("sweep={angles: []}", "1 to 100000"),
    ("sweep={from: 0, to: 1, count: 1e9}", "at most"), ("sweep={angles: [1e300]}", "within"),
    ("sweep={cycle: electrical, count: 4}", "rotor_poles"), ("sweep={angles: [0", "not valid YAML"),
    ("sector={count: 3, sign: -1}", "even count"), ("outputs=[heat]", "unknown output")])
def test_a_bad_value_is_named(assignment, words):
    assert words in refusal(RINGS, *sets(assignment))


def test_an_error_gives_the_file_and_line():
    case = Path(edited())
    case.write_text(case.read_text().replace("mu_r", "mur"))
    assert "rings.yaml:6: materials.magnet.mur: unknown key" in refusal(case)


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 12))


@pytest.mark.parametrize("text, words", [
    ("", "not a case"), ("unit: mm\nunit: m\n", "given twice"), ("a: " + "[" * 5000, "nested"),
    (BOMB, "aliases"), ("a: 1\n---\nb: 2\n", "second YAML document")], ids=range(5))
def test_a_hostile_or_empty_case_is_refused(text, words):
    Path("case.yaml").write_text(text)
    assert words in refusal("case.yaml")


def test_usage_errors():
    assert "no model" in refusal()
    assert "did you mean 'threads'" in refusal(RINGS, "--thread", 1)
    assert "whole number" in refusal(RINGS, "--threads", 0)
    assert "did you mean 'srm_6_4'" in refusal("srm_6_44")
    Path("lonely.geo").touch()
    assert "lonely.yaml" in refusal("lonely.geo")


def test_the_manual_lists_the_keys_as_the_program_does():
    assert fesolve("keys").stdout in (ROOT / "docs" / "case.md").read_text()
    assert fesolve("keys", "study").stdout in (ROOT / "docs" / "studies.md").read_text()


@pytest.mark.parametrize("heading, per_degree", [
    ("angle_rad", np.pi / 180), ("rad", np.pi / 180), ("electrical angle", 4), ("theta_e (deg)", 4),
    ("theta (elec deg)", 4), ("position", 1)])
def test_the_heading_of_a_current_table_gives_its_angles(heading, per_degree):
    Path("i.csv").write_text(f"{heading},A\n0,0\n{60 * per_degree},6\n")
    assert currents("{type: table, file: i.csv, cycles: 4}", [10])[0, 0] == pytest.approx(1)


@pytest.mark.parametrize("heading, words", [("time", "must be an angle"), ("t (s)", "must be an"),
                                            ("electrical angle", "needs cycles")])
def test_a_current_table_whose_angles_are_unknown_is_refused(heading, words):
    Path("i.csv").write_text(f"{heading},A\n-90,0\n360,6\n")
    assert words in refusal(RINGS, *sets(*THREE_PHASES, "excitation={type: table, file: i.csv}"))
