"""Refinement to a stated accuracy."""
import numpy as np
import pytest

from rings import HALF, RINGS, edited, exact_torque
from support import GEOMETRIES, error_of_peak, fesolve, read, refusal, sets, solve


@pytest.mark.parametrize("order, accuracy", [(2, 2e-5), (1, 3e-3)])
def test_a_geo_without_sizes_is_refined_until_it_is_accurate(order, accuracy):
    result = solve(edited(", size};", "};"), f"mesh.order={order}", f"mesh.accuracy={accuracy}")
    assert error_of_peak(result["sweep/torque"], exact_torque(result)) < accuracy


def test_the_accuracy_is_of_the_final_peak():
    """On this coarse a mesh the first torque is far too large."""
    result = solve(GEOMETRIES / "srm_6_4.geo", "mesh={order: 1, scale: 6, accuracy: 5%}",
                   "sweep={angles: [58.5]}")
    assert result["estimate/torque"] <= 0.05 * abs(result["sweep/torque"][0])


def test_the_cuts_of_a_sector_are_refined_together():
    result = solve(HALF, "parameters={size: 3, far_size: 3}", options=["--accuracy", "0.001%"])
    assert error_of_peak(result["sweep/torque"], exact_torque(result)) < 1e-5


def test_refinement_keeps_the_mesh_symmetric():
    case = (GEOMETRIES / "srm_6_4.geo", "mesh.scale=4")
    first = solve(*case, "sweep={angles: [70]}")
    refined = solve(*case, "sweep={angles: [70]}", "mesh.accuracy=0.5%")
    assert len(refined["mesh/triangles"]) > len(first["mesh/triangles"])
    centres = refined["mesh/nodes"][refined["mesh/triangles"][:, :3]].mean(axis=1) @ [1, 1j]
    for turns, pitch in ((0, 60), (1, 90)):
        angles = np.degrees(np.angle(centres[refined["mesh/rotor"] == turns])) % 180
        counts = np.histogram(angles, np.arange(0, 181, pitch / 2))[0]
        assert len(set(counts)) == 1


def test_a_band_that_fills_the_gap_is_narrowed():
    """The magnet and the shell now lie on the band's circles."""
    case = ("materials.iron={mu_r: 20}", "regions.stator_air={material: iron}",
            "regions.rotor_air={material: magnet, magnetisation: 0}")
    fine = solve(RINGS, *case, "parameters.size=0.6")
    result = solve(RINGS, *case, "parameters.size=3", "mesh.accuracy=0.01%")
    assert error_of_peak(result["sweep/torque"], fine["sweep/torque"]) < 1e-4
    radii = np.linalg.norm(result["mesh/nodes"], axis=1)
    assert np.any(np.isclose(radii, 0.011 + 0.001 / 3))


def test_an_accuracy_out_of_reach_is_said_and_the_result_kept():
    done = fesolve(RINGS, "--accuracy", "1e-12", *sets("mesh.max_unknowns=3000"), status=1)
    assert "cannot be reached" in done.stderr
    assert read("rings.h5")["estimate/torque"] > 0


@pytest.mark.parametrize("text", ["0.1", "-1%", "tight", "1 ppm"])
def test_a_doubtful_accuracy_is_refused(text):
    assert "needs a percentage" in refusal(RINGS, "--accuracy", text)


def test_error_bars_on_a_very_coarse_mesh_come_with_a_warning():
    done = fesolve("srm_6_4", "--estimate", *sets("mesh.scale=8", "sweep={angles: [60]}"))
    assert "error bars are rough" in done.stderr
