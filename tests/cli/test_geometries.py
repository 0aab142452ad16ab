"""The bundled machines: that they run, are symmetric, and match their references."""
import csv

import numpy as np
import pytest
import yaml

from results import WHOLE, solved
from rings import REFERENCE
from support import GEOMETRIES, error_of_peak, fesolve, fesolve_json, read, refusal, sets, solve

CASES = sorted(path.stem for path in GEOMETRIES.glob("*.yaml"))
ONE_OF_EACH_KIND = ("abdel_aziz_1_screened", "barcaro_barrier_slotless", "barcaro_ipm_dl1",
                    "ma_12_8_slc", "outer_rotor_spm", "srm_6_4")
COARSE = "mesh.scale=4"


def case(name):
    return GEOMETRIES / f"{name}.yaml"


def at(*angles):
    return f"sweep={{angles: {[float(angle) for angle in angles]}}}"


def test_list_describes_every_case_and_steel():
    listed = fesolve_json("list")
    assert sorted(row["name"] for row in listed["cases"]) == CASES
    assert {"M270-35A", "1010"} <= {row["name"] for row in listed["steels"]}
    descriptions = [row["description"] for row in listed["cases"] + listed["steels"]]
    assert all(descriptions) and len(set(descriptions)) == len(descriptions)
    text = fesolve("list").stdout
    assert all(description in text for description in descriptions)


def test_every_geometry_has_a_case_of_its_name():
    for path in GEOMETRIES.glob("*.geo"):
        assert yaml.safe_load(case(path.stem).read_text())["geometry"] == path.name


@pytest.mark.parametrize("name", [
    name if name in ONE_OF_EACH_KIND else pytest.param(name, marks=pytest.mark.heavy)
    for name in CASES])
def test_every_case_motors_without_warnings(name):
    done = fesolve(case(name), "-o", "out.h5", "--threads", 1, *sets(COARSE, "sweep.count=7"))
    assert "warning" not in done.stderr
    torque = read("out.h5")["sweep/torque"]
    assert torque.mean() > 0.3 * np.abs(torque).max()


@pytest.mark.parametrize("name, changes", [
    ("srm_12_8", ()),
    ("ma_12_8_slmc", ()),
    ("abdel_aziz_2_screened", ()),
    ("barcaro_barrier_machaon", ()),
    ("barcaro_barrier_magnets", ("regions.magnet_3={material: magnet, magnetisation: 180}",
                                 "regions.magnet_4={material: magnet, magnetisation: 90}")),
    ("outer_rotor_spm", ()),
])
def test_a_sector_gives_the_whole_machine(name, changes):
    common = ("mesh.scale=3", at(7.3, 101, 218.6, -50))
    sector = solve(case(name), *common)
    whole = solve(case(name), *common, *WHOLE, *changes)
    for key in ("sweep/torque", "sweep/flux_linkage", "airgap/br", "airgap/bt"):
        assert error_of_peak(sector[key], whole[key]) < 1e-3, key


@pytest.mark.parametrize("scale", [pytest.param(0.3, marks=pytest.mark.heavy), 1, 4])
def test_the_mesh_has_the_machines_symmetry(scale):
    """A third of a turn takes phase A to C, and a mirror reverses the torque."""
    def torque(phase, *angles):
        return solve(case("srm_6_4"), f"mesh.scale={scale}", "materials.steel={mu_r: 1000}",
                     f"excitation={{type: dc, current: {{{phase}: 5}}}}",
                     at(*angles))["sweep/torque"]

    first, mirrored, next_pole = torque("A", 17.3, -17.3, 107.3)
    assert [-mirrored, next_pole, *torque("C", 137.3)] == pytest.approx([first] * 3, rel=1e-6)


@pytest.mark.parametrize("name, period", [("barcaro_spm", 360 / 60), ("outer_rotor_spm", 360 / 84)])
@pytest.mark.heavy
def test_cogging_has_its_period_and_no_mean_and_converges(name, period):
    angles = (np.arange(8) + 0.3) * period / 8

    def cogging(scale, angles):
        return solve(case(name), "excitation={type: dc, current: {A: 0}}", f"mesh.scale={scale}",
                     at(*angles))["sweep/torque"]

    torque, later = cogging(1, [*angles, *(angles + period)]).reshape(2, -1)
    assert error_of_peak(later, torque) < 1e-3
    assert np.argmax(np.abs(np.fft.rfft(torque))) == 1
    assert abs(torque.mean()) < 0.01 * np.abs(torque).max()
    coarse, fine = cogging(2, angles), cogging(0.5, angles)
    assert error_of_peak(torque, fine) < min(0.02, error_of_peak(coarse, fine) / 2)


def doubly_salient(winding, orders):
    """The torque over its period of 15 degrees, and the reference's row."""
    with open(REFERENCE / "dsrm_12_8_torque.csv") as file:
        row = next(row for row in csv.DictReader(file) if row["winding"] == winding)
    name = "ma_12_8" if winding == "DLC" else f"ma_12_8_{winding.lower()}"
    result = read(solved(name, at(*np.arange(30) / 2), scale=1))
    return result["harmonics/torque"][:, :50 if orders == "n50" else None].sum(axis=1), row


@pytest.mark.parametrize("orders", ["all", "n50"])
@pytest.mark.parametrize("winding", ["DLC", "DLMC", "SLC", "SLMC"])
@pytest.mark.heavy
def test_mean_torque_of_the_doubly_salient_machine(winding, orders):
    torque, row = doubly_salient(winding, orders)
    assert torque.mean() == pytest.approx(float(row[f"Tmean_{orders}_Nm"]), rel=0.01)


@pytest.mark.parametrize("winding, orders", [
    *((winding, orders) for winding in ("DLC", "DLMC", "SLMC") for orders in ("all", "n50")),
    ("SLC", "n50"), pytest.param("SLC", "all", marks=pytest.mark.xfail(
        strict=True, reason="1.03 % under the reference; see docs/validation.md"))])
@pytest.mark.heavy
def test_ripple_of_the_doubly_salient_machine(winding, orders):
    torque, row = doubly_salient(winding, orders)
    assert 100 * np.ptp(torque) / torque.mean() == pytest.approx(
        float(row[f"ripple_{orders}_pct"]), rel=0.01)


# In mH, from an independent finite-element code on the same dimensions and coil.
@pytest.mark.parametrize("machine, unaligned, screened, unscreened", [
    ("1", 30, 4.807, 11.17), ("2", 45, 4.941, 14.78), ("3", 30, 4.657, 10.86),
    ("4", 45, 13.61, 37.15), ("design", 30, 4.884, 11.34)])
@pytest.mark.heavy
def test_unaligned_inductance(machine, unaligned, screened, unscreened):
    for ending, expected in (("_screened", screened), ("", unscreened)):
        result = solve(case(f"abdel_aziz_{machine}{ending}"), at(unaligned))
        assert 1e3 * result["sweep/inductance"][0, 0, 0] == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("name, current", [("srm_6_4", 2), ("barcaro_spm", 0),
                                           ("outer_rotor_spm", 0)])
def test_an_eccentric_rotor_is_pulled_towards_the_narrow_gap(name, current):
    def pull(eccentricity):
        return solve(case(name), *WHOLE, "mesh.scale=3", at(0),
                     f"excitation={{type: dc, current: {{A: {current}}}}}",
                     f"parameters.eccentricity={eccentricity}")["sweep/force"][0]

    near, far = pull(0.05), pull(-0.1)
    # An outer rotor that moves towards +x closes the gap at -x, and is still pulled along +x.
    assert near[0] > 1
    assert abs(near[1]) < 0.01 * near[0]
    assert far[0] == pytest.approx(-2 * near[0], rel=0.1)


@pytest.mark.parametrize("barriers", [1, 3, 4])
def test_any_number_of_barriers(barriers):
    result = solve(case("barcaro_barrier_slotless"), f"parameters.barriers={barriers}", COARSE,
                   "sweep.count=4")
    assert result["sweep/torque"].min() > 0


@pytest.mark.parametrize("name, parameter, value", [
    ("srm_6_4", "gap", -0.4),
    ("srm_6_4", "stator_arc", 61),
    ("srm_6_4", "rotor_arc", 90),
    ("srm_6_4", "stator_yoke", 40),
    ("srm_6_4", "rotor_yoke", 30),
    ("srm_6_4", "rotor_poles", 4.5),
    ("srm_6_4", "coil_width", 1.1),
    ("srm_6_4", "sectors", 3),
    ("srm_6_4", "eccentricity", 0.1),
    ("ma_12_8", "rotor_arc", 30),
    ("barcaro_barrier", "barrier_angle_2", 45),
    ("barcaro_barrier", "barrier_angle_2", 20),
    ("barcaro_barrier", "barrier_thickness_1", 12),
    ("barcaro_barrier", "barrier_width_1", 40),
    ("barcaro_barrier", "tooth_width", 10),
    ("barcaro_spm", "magnet_arc", 1.2),
    ("barcaro_spm", "slot_opening", 12),
    ("outer_rotor_spm", "magnet_thickness", 8),
    ("outer_rotor_spm", "slot_height", 28),
    ("outer_rotor_spm", "wedge_height", 0.2),
])
def test_an_impossible_parameter_is_named(name, parameter, value):
    message = refusal("check", case(name), *sets(f"parameters.{parameter}={value}"))
    assert parameter in message and "no effect" not in message
