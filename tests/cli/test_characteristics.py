"""Inductances, torque components and skew."""
import numpy as np
import pytest

from support import MU0, ROOT, column, error_of_peak, fesolve_json, refusal, sets, solve

SATURATED = ("mesh.scale=3", "sweep={angles: [17]}")


def matrix(row, kind):
    return np.array([[row[f"{kind}_{j}_{k}"] for k in "ABC"] for j in "ABC"])


def test_inductances_against_a_finite_difference_and_the_flux_linkage():
    def linkages(a):
        currents = f"excitation={{type: dc, current: {{A: {a}, B: 6, C: -3}}}}"
        return solve("srm_6_4", *SATURATED, currents)["sweep/flux_linkage"][0]

    row, = fesolve_json("inductance", "srm_6_4", *sets(
        *SATURATED, "excitation={type: dc, current: {A: 25, B: 6, C: -3}}"))["sweep"]
    incremental, apparent = matrix(row, "incremental"), matrix(row, "apparent")
    assert error_of_peak(incremental[0], (linkages(25.05) - linkages(24.95)) / 0.1) < 1e-3
    assert error_of_peak(incremental, incremental.T) < 1e-9
    assert error_of_peak(apparent @ [25, 6, -3], linkages(25)) < 1e-6
    assert apparent[0, 0] > 1.5 * incremental[0, 0]


def test_set_coupling_is_the_open_sets_flux_linkage():
    linear = ("mesh.scale=3", "materials.steel={mu_r: 500}", "materials.magnet.br=0",
              "excitation={type: sine, peak: 1, phases: [A1, B1, C1]}",
              "sweep={cycle: electrical, count: 5}")
    linkage = solve("barcaro_spm_six_phase", *linear)["sweep/flux_linkage"]
    fed, open_set = (np.std(linkage[:, first::2], axis=1) for first in (0, 1))
    found = fesolve_json("inductance", "barcaro_spm_six_phase", *sets(*linear))
    assert found["set_coupling_percent"] == pytest.approx(
        100 * np.linalg.norm(open_set) / np.linalg.norm(fed), rel=0.01)


@pytest.mark.heavy
@pytest.mark.parametrize("name, sweep", [("barcaro_ipm", "{from: 0, to: 12, count: 9}"),
                                         ("barcaro_barrier", "{from: 0, to: 30, count: 20}"),
                                         ("ma_12_8_dlmc", "{from: 0, to: 15, count: 31}")])
def test_the_components_sum_to_the_torque(name, sweep):
    found = fesolve_json("components", name, *sets(f"sweep={sweep}"))
    part = {key: column(found["sweep"], key) for key in found["sweep"][0]}
    assert found["mean_torque_dq"] == pytest.approx(found["mean_torque"], rel=0.005)
    assert error_of_peak(part["torque_dq"] + part["coenergy_term"], part["torque"]) < 0.005
    assert error_of_peak(part["frozen_magnet"] + part["frozen_reluctance"],
                         part["torque_dq"]) < 1e-6
    for phase in "ABC":
        whole, magnet, armature = (column(found["flux_linkage"], f"{prefix}_{phase}")
                                   for prefix in ("flux_linkage", "magnet", "armature"))
        assert error_of_peak(magnet + armature, whole) < 1e-6


def test_with_linear_iron_both_splits_agree_with_the_inductances():
    case = sets("mesh.scale=3", "materials.steel={mu_r: 200}", "sweep={from: 0, to: 30, count: 8}",
                "excitation={type: dq, id: -3, iq: 4}")
    found = fesolve_json("components", "barcaro_barrier_magnets", *case)
    axes = fesolve_json("inductance", "barcaro_barrier_magnets", *case)
    reluctance = 1.5 * 2 * (axes["ld_apparent"] - axes["lq_apparent"]) * -3 * 4
    assert found["mean_frozen_reluctance"] == pytest.approx(reluctance, rel=1e-3)
    assert found["mean_reluctance"] == pytest.approx(reluctance, rel=0.02)
    assert found["mean_magnet"] == pytest.approx(found["mean_frozen_magnet"], rel=0.02)
    assert "dq or sine" in refusal("components", "srm_6_4", *sets("mesh.scale=5"))


@pytest.mark.parametrize("slices", [2, 5])
def test_skew_scales_a_sinusoid_by_its_factor(slices):
    found = fesolve_json("skew", ROOT / "tests/data/core/rings.yaml", "--angle", 60, "--slices",
                         slices, *sets("parameters.size=3"))
    straight = -np.pi * 0.01**2 * 0.1 / MU0 * 0.1 * np.sin(np.radians([30, 100.3, -47]))
    factor = np.sin(np.pi / 6) / (slices * np.sin(np.pi / 6 / slices))
    assert error_of_peak(column(found["sweep"], "straight"), straight) < 1e-3
    assert error_of_peak(column(found["sweep"], "torque"), factor * straight) < 1e-3


def test_skewed_slices_keep_the_nominal_currents():
    case = ("mesh.scale=4", "sweep={angles: [4]}")
    currents = solve("barcaro_spm", *case)["sweep/current"][0]
    held = ", ".join(f"{phase}: {value!r}" for phase, value in zip("ABC", map(float, currents)))
    slices = solve("barcaro_spm", *case, "sweep.angles=[1, 7]",
                   f"excitation={{type: dc, current: {{{held}}}}}")
    found = fesolve_json("skew", "barcaro_spm", "--angle", 12, "--slices", 2, *sets(*case))
    assert found["mean_torque"] == pytest.approx(slices["sweep/torque"].mean(), rel=1e-5)
