"""A result against users' tables and other results."""
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

from results import altered, solved, srm_cycle, srm_position, without_band
from rings import REFERENCE
from support import fesolve, fesolve_json, read, refusal


def torque(angle):
    return 10 + 2 * np.cos(4 * angle) + np.sin(8 * angle)


def field(angle, theta):
    return np.cos(3 * theta - 4 * angle) + 0.2 * np.sin(7 * theta)


def known():
    return altered(srm_cycle(), torque=torque, br=field)


def write(headings, *columns):
    np.savetxt("mine.csv", np.column_stack(columns), delimiter=",", header=headings, comments="")
    return "mine.csv"


def errors(*arguments, **options):
    rows = fesolve_json("compare", *arguments, **options)["errors"]
    return {row["quantity"]: row for row in rows}


def harmonics(*arguments):
    return {row["order"]: row for row in fesolve_json("compare", *arguments)["harmonics"]}


def test_worst_rms_and_harmonic_errors_are_those_put_in():
    angle = np.arange(0, 90, 1.25)
    mine = write("angle (deg),torque (N m)", angle,
                 torque(np.radians(angle)) + 0.1 * np.cos(np.radians(8 * angle)))
    row = errors(known(), mine)["torque"]
    assert (row["worst"], row["rms"]) == pytest.approx((0.1, 0.1 / np.sqrt(2)))
    assert row["worst_percent"] == pytest.approx(10 / torque(np.radians(angle[::2])).max())
    by_order = harmonics(known(), mine)
    assert [by_order[n]["error"] for n in (0, 4, 8)] == pytest.approx([0, 0, 0.1])
    assert by_order[8]["phase_error"] == pytest.approx(np.degrees(np.arctan(0.1)))


@pytest.mark.parametrize("angle", [np.linspace(-200, 400, 53), np.linspace(88, 0.3, 500)])
def test_any_grid_is_interpolated_and_wrapped_by_the_period(angle):
    mine = write("angle,torque", angle, torque(np.radians(angle)))
    assert errors(mine, known())["torque"]["worst_percent"] < 0.01


@pytest.mark.parametrize("headings, per_degree, per_newton_metre", [
    ("Rotor position [rad],Torque [mNm]", np.pi / 180, 1000), ("theta_deg,T_Nm", 1, 1),
    ("Angle (elec. deg),Model torque (kN·m)", 4, 0.001), ("θ (°),T (N.m)", 1, 1),
    ("theta_e,torque_mNm", 4, 1000), ("angle,torque\nelec deg,mN m", 4, 1000),
    ("angle (deg),torque (kNm)\ndeg,kNm", 1, 0.001), ("angle,torque (MN m)", 1, 1e-6)])
def test_headings_and_units(headings, per_degree, per_newton_metre):
    angle = np.arange(0, 90, 5)
    mine = write(headings, angle * per_degree, torque(np.radians(angle)) * per_newton_metre)
    assert errors(known(), mine)["torque"]["worst"] < 1e-9


@pytest.mark.parametrize("heading, scale", [("flux_linkage_B (Wb)", 1), ("psi_b [mWb]", 1000),
                                            ("Phase B flux linkage", 1), ("flux_B_mWb", 1000),
                                            ("PsiB", 1)])
def test_a_heading_names_its_phase(heading, scale):
    data = read(srm_cycle())
    mine = write(f"angle,{heading}", data["sweep/angle"], scale * data["sweep/flux_linkage"][:, 1])
    assert errors(srm_cycle(), mine)["flux_linkage_B"]["worst"] < 1e-12


def test_a_gap_field_is_compared_exactly_at_any_place():
    theta = np.linspace(-180, 180, 78)
    mine = write("theta (deg),Br (mT)", theta, 1020 * field(np.radians(10), np.radians(theta)))
    for angle in (10, 100):
        by_order = harmonics(known(), mine, "--angle", angle)
        assert [by_order[n]["error"] for n in (3, 5, 7)] == pytest.approx([0.02, 0, 0.004])
    assert "no position" in refusal("compare", known(), mine, "--angle", 11)


def test_spectra_round_the_gap_and_over_time():
    assert errors(known(), write("order,br (T)", [3, 5, 7], [1, 0, 0.25]))[
        "br_spectrum"]["worst"] == pytest.approx(0.05)
    assert errors(known(), write("electrical_order,torque", [0, 1, 2], [10, 2, 1.5]))[
        "torque_spectrum"]["worst"] == pytest.approx(0.5)


@pytest.mark.parametrize("name", ["sweep", "gap", "orders", "time"])
def test_exported_tables_read_back(name):
    fesolve("export", srm_cycle(), "--table", name, "-o", "mine.csv")
    fesolve("compare", srm_cycle(), "mine.csv", "--tolerance", 1e-12)


def test_the_reference_tables():
    path = solved(REFERENCE / "srm_6_4.yaml", "sweep={angles: [0, 20]}", scale=2)
    rows = errors(path, REFERENCE / "srm_6_4_sweep20A.csv", "--tolerance", "0.5%")
    assert len(rows) == 4 and rows["torque"]["points"] == 2
    assert errors(path, REFERENCE / "srm_6_4_br.csv", "--tolerance", "0.1%")[
        "br_spectrum"]["points"] == 8
    static = REFERENCE / "srm_6_4_static.csv"
    assert "--where 'current_A=" in refusal("compare", path, static)
    fesolve("compare", path, static, "--where", "current_A=20", "--tolerance", "0.5%")
    fesolve("compare", path, static, "--where", "current_A=5", "--tolerance", "0.5%", status=1)


@pytest.mark.parametrize("tolerance, status", [("1.1%", 0), ("0.9 %", 1), ("0.011", 0),
                                               ("0.009", 1), ("2", 2), ("-1%", 2), ("1%x", 2)])
def test_the_tolerance_sets_the_exit_status(tolerance, status):
    other = altered(known(), "other.h5", torque=lambda angle: 1.01 * torque(angle))
    fesolve("compare", known(), other, "--tolerance", tolerance, status=status)


def test_two_results_compare_their_gap_fields():
    other = altered(known(), "other.h5", br=lambda a, t: field(a, t) + 0.01 * np.cos(5 * t))
    assert errors(known(), other)["br_spectrum"]["worst"] == pytest.approx(0.01)
    rows = errors(known(), other, "--quantity", "br")
    assert list(rows) == ["br"] and rows["br"]["rms"] == pytest.approx(0.01 / np.sqrt(2))


def test_the_mesh_error_stands_beside_the_errors():
    fesolve("srm_6_4", "--set", "mesh.scale=4", "--set", "sweep={angles: [75]}", "--estimate")
    with h5py.File("srm_6_4.h5") as file:
        estimate = file["estimate/torque"][()]
    assert errors("srm_6_4.h5", srm_position())["torque"]["mesh_error"] == estimate


def test_a_table_without_headings_needs_columns():
    mine = write("", [0, 45], torque(np.radians([0, 45])))
    assert "--columns" in refusal("compare", known(), mine)
    assert errors(known(), mine, "--columns", "angle (deg),torque")["torque"]["worst"] < 1e-9


@pytest.mark.parametrize("text, words", [
    ("angle,torque (lbf ft)\n75,1\n", "unit"), ("position_mm,br\n75,1\n", "unit"),
    ("angle,flux_X\n75,1\n", "names no phase"), ("angle,torque\n1,1\n2,1\n", "no point in common"),
    ("angle,torque\n,1\n75,1\n76,1\n", "line 2 has a value of 'torque' but none of 'angle'"),
    ("order,br\n1.5,1\n", "line 2"), ("order,torque\n4,1\n", "only one position")])
def test_tables_that_cannot_be_compared(text, words):
    Path("mine.csv").write_text(text)
    assert words in refusal("compare", srm_position(), "mine.csv")


def test_torque_needs_a_band():
    shutil.copy(without_band(), "still.h5")
    assert "no band" in refusal("compare", "still.h5", write("angle,torque", [0], [1]))


@pytest.mark.parametrize("heading", ["rotor angle", "Rotor (deg)", "position of the rotor"])
def test_another_quantity_of_the_rotor_is_not_its_angle(heading):
    angle = np.arange(0, 90, 6.0)
    table = write(f"rotor_potential,{heading},torque", 3 * angle, angle, torque(np.radians(angle)))
    assert "rotor_potential" in fesolve("compare", known(), table, "--tolerance", "0.5%").stderr


@pytest.mark.parametrize("angle", [np.r_[0:15:0.1, 75:90:0.1], np.r_[0:10:0.05, 10:90:15]])
def test_each_stretch_of_an_uneven_table_is_compared_where_both_are_known(angle):
    done = fesolve("compare", known(), write("angle,torque", angle, torque(np.radians(angle))),
                   "--tolerance", "0.5%")
    assert "are not compared" in done.stderr


def test_a_hole_in_the_sweep_is_not_bridged():
    fesolve("srm_6_4", "--set", "mesh.scale=4", "--set", "sweep={angles: [0, 1, 2, 45]}")
    mine = write("angle,torque", [1, 20], [0, 0])
    assert "1 of the 2 points" in fesolve("compare", "srm_6_4.h5", mine).stderr
