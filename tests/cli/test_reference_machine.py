"""The 6/4 machine against converged answers from other codes, and against identities."""
import numpy as np
import pytest

from rings import REFERENCE, reference_table
from support import GEOMETRIES, MU0, error_of_peak, fesolve_json, read, sets, solve

BUNDLED = GEOMETRIES / "srm_6_4.geo"
STEEL = f"materials.steel={{bh: '{REFERENCE}/reference_steel.csv'}}"


def fed(current, angles):
    return (f"excitation={{type: dc, current: {{A: {current}}}}}",
            f"sweep={{angles: {[float(angle) for angle in angles]}}}")


def flux_linkages(table):
    return np.column_stack([table[f"flux_{phase}_Wb"] for phase in "ABC"])


@pytest.mark.heavy
def test_the_default_mesh_meets_the_46_reference_angles():
    table = reference_table("srm_6_4_sweep20A.csv")
    result = solve(BUNDLED, STEEL, *fed(20, table["angle_deg"]))
    assert error_of_peak(result["sweep/torque"], table["torque_Nm"]) < 0.003
    assert error_of_peak(result["sweep/flux_linkage"], flux_linkages(table)) < 0.001
    for row in reference_table("srm_6_4_br.csv"):
        br = result["airgap/br"][int(row["angle_deg"])]
        amplitudes = 2 * np.abs(np.fft.rfft(br))[1:8:2] / len(br)
        assert error_of_peak(amplitudes, [row[f"Br{n}_T"] for n in (1, 3, 5, 7)]) < 0.005


@pytest.mark.heavy
@pytest.mark.parametrize("current", [5, 20, 60])
def test_the_default_mesh_meets_the_static_curves(current):
    table = reference_table("srm_6_4_static.csv")
    table = table[table["current_A"] == current]
    result = solve(BUNDLED, STEEL, *fed(current, table["angle_deg"]))
    assert error_of_peak(result["sweep/torque"], table["torque_Nm"]) < 0.005
    assert error_of_peak(result["sweep/flux_linkage"], flux_linkages(table)) < 0.005


def test_first_order_torque_is_not_biased_by_an_uneven_band():
    table = reference_table("srm_6_4_sweep20A.csv")[5:30:4]
    result = solve(BUNDLED, STEEL, "mesh={order: 1, scale: 0.5}", *fed(20, table["angle_deg"]))
    assert error_of_peak(result["sweep/torque"], table["torque_Nm"]) < 0.02


def arkkio(result, row, inner, outer):
    """L / (mu0 dr) times the integral of r Br Bt over a ring, from the stored potential alone."""
    points, potential = (values[result["mesh/triangles"]]
                         for values in (result["mesh/nodes"], result["field/potential"][row]))
    radii = np.linalg.norm(points[:, :3], axis=2)
    ring = (radii.min(axis=1) > inner - 1e-9) & (radii.max(axis=1) < outer + 1e-9)
    total = 0
    for u, v in [(1 / 6, 1 / 6), (2 / 3, 1 / 6), (1 / 6, 2 / 3)]:
        w = 1 - u - v
        shape = np.array([w * (2*w - 1), u * (2*u - 1), v * (2*v - 1), 4*w*u, 4*u*v, 4*v*w])
        slopes = np.array([[1 - 4*w, 4*u - 1, 0, 4 * (w - u), 4*v, -4*v],
                           [1 - 4*w, 0, 4*v - 1, -4*u, 4*u, 4 * (w - v)]])
        jacobian, (x, y) = slopes @ points[ring], (shape @ points[ring]).T
        ax, ay = np.linalg.solve(jacobian, (potential[ring] @ slopes.T)[..., None])[..., 0].T
        total += np.sum(np.linalg.det(jacobian) / 6
                        * (x * ay - y * ax) * -(x * ax + y * ay) / np.hypot(x, y))
    return 0.0915 * total / (MU0 * (outer - inner))


@pytest.mark.heavy
def test_maxwell_torque_agrees_with_arkkio_and_the_coenergy():
    angles = [middle + step for middle in (10, 31.5) for step in (-0.05, 0, 0.05)]
    result = solve(BUNDLED, STEEL, "mesh.scale=0.35", *fed(20, angles))
    for row in (1, 4):
        torque, coenergy = result["sweep/torque"][row], result["sweep/coenergy"]
        virtual_work = (coenergy[row + 1] - coenergy[row - 1]) / np.radians(0.1)
        ring = 2 * arkkio(result, row, 0.0414 - 0.0004 / 3, 0.0414)
        print("per cent of peak:", (torque - virtual_work) / 0.1337, (torque - ring) / 0.1337)
        assert [virtual_work, ring] == pytest.approx([torque, torque], abs=0.002 * 13.37)


@pytest.mark.parametrize("steel", ["M270-35A", "1010"])
def test_a_cold_start_converges_at_any_current(steel):
    torques = [solve(BUNDLED, "mesh.scale=2", f"materials.steel.bh={steel}",
                     *fed(current, [20]))["sweep/torque"][0] for current in (0, 0.2, 20, 2000)]
    assert torques[0] == 0
    assert np.all(np.diff(torques) < 0)


def test_threads_and_order_of_positions_change_nothing():
    angles = np.arange(50, 66, 2)
    case = ("mesh.scale=2", f"sweep={{angles: {angles.tolist()}}}")
    one = solve(BUNDLED, *case, options=["--threads", 1])
    two = solve(BUNDLED, *case, options=["--threads", 2])
    shuffle = [5, 0, 7, 2, 1, 6, 3, 4]
    mixed = solve(BUNDLED, case[0], f"sweep={{angles: {(angles[shuffle] - 720).tolist()}}}")
    for name in ("sweep/torque", "sweep/flux_linkage", "sweep/coenergy", "airgap/br", "airgap/bt"):
        assert error_of_peak(two[name], one[name]) < 1e-6
        assert error_of_peak(mixed[name], one[name][shuffle]) < 1e-6


@pytest.mark.heavy
def test_accuracy_is_truly_reached_from_a_coarse_mesh():
    rows = reference_table("srm_6_4_sweep20A.csv")[[10, 29, 32]]
    case = (REFERENCE / "srm_6_4.geo", "-o", "out.h5",
            *sets("parameters.mesh_scale=6", *fed(20, rows["angle_deg"])))
    for option in (["--estimate"], ["--accuracy", "0.3%"]):
        summary, result = fesolve_json(*case, *option), read("out.h5")
        error = np.abs(result["sweep/torque"] - rows["torque_Nm"]).max()
        assert error / 3 < result["estimate/torque"] < 3 * error
    assert error < 0.003 * 13.37
    assert summary["unknowns"] < 15800
