"""A machine drawn in the manner of ONELAB's, with coils on its rotor."""
import numpy as np
import pytest

from onelab import MOTOR, drawn
from results import solved
from support import error_of_peak, read

FIELD = "excitation={type: dc, current: {F: 10, A: 5, B: -5}}"


def result(*assignments):
    return read(solved(MOTOR, *assignments, scale=1))


def assert_alike(first, second, tolerance):
    for name in ("sweep/torque", "sweep/flux_linkage", "airgap/br", "airgap/bt"):
        assert error_of_peak(first[name], second[name]) < tolerance, name


@pytest.mark.parametrize("poles", [2, pytest.param(4, marks=pytest.mark.heavy)])
def test_a_quarter_gives_the_whole_machine(poles):
    assert_alike(result(*drawn(1, 30), FIELD), result(*drawn(poles, 30), FIELD), 1e-3)


@pytest.mark.parametrize("change", ["parameters.FarCut=0.3", "band.rotor=2000"])
def test_the_quirks_of_the_drawing_change_nothing(change):
    assert_alike(result(), result(change), 1e-3)


def test_a_band_that_is_not_quite_round_changes_nothing():
    """The gap field is left out, as it is stored at a slightly different radius."""
    for name in ("sweep/torque", "sweep/flux_linkage"):
        assert error_of_peak(result()[name], result("parameters.Bulge=0")[name]) < 1e-4


def test_a_rotor_drawn_in_another_sector_is_the_same_rotor():
    angles = np.array([3.7, 101, 218.6, -50]) - 183
    assert_alike(result(), result("parameters.RotorStart=200",
                                  f"sweep={{angles: {angles.tolist()}}}"), 1e-3)


def test_a_rotor_coil_obeys_virtual_work_and_reciprocity():
    sweep = result(*drawn(1, 30), FIELD, "outputs=[inductance]", "sweep={angles: [19.5, 20, 20.5]}")
    assert list(sweep["sweep/phase"]) == [b"A", b"B", b"C", b"F"]
    coenergy, inductance = sweep["sweep/coenergy"], sweep["sweep/inductance"][1]
    assert sweep["sweep/torque"][1] == pytest.approx((coenergy[2] - coenergy[0]) / np.radians(1),
                                                     rel=0.01)
    assert inductance[3, 0] != pytest.approx(0, abs=1e-5)
    assert inductance[3] == pytest.approx(inductance[:, 3], rel=1e-6)


def test_regeneration_turns_a_rotor_coil_with_the_rotor():
    common = (*drawn(1, 30), "machine.rotor_poles=4", "excitation={type: dc, current: {F: 10}}")
    made, direct = (result(*common, f"sweep={{cycle: mechanical, count: 16, regenerate: {mode}}}")
                    for mode in ("true", "false"))
    assert made["sweep/solved"].sum() < 16
    assert_alike(made, direct, 1e-3)
