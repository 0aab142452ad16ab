"""Exact fields, and the order at which the error falls."""
import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from rings import COAX, DEPTH, PEAK_TORQUE, REFERENCE, RINGS, exact_torque
from support import MU0, error_of_peak, fesolve_json, sets, solve


def steel(h):
    return MU0 * h + 1.43 * 2 / np.pi * np.arctan(h / 60) + 0.60 * h / (h + 9000)


def coax_potential(current, law, radii):
    """H = I / 2 pi r whatever the shell is made of, and A is the integral of B from the outside."""
    grid = np.linspace(0.014, 0.020, 200)
    shell = CubicSpline(grid, law(current / (2 * np.pi * grid))).antiderivative()
    air = np.log(0.014 / np.clip(radii, 0.010, 0.014)) + np.maximum(1 - (radii / 0.010)**2, 0) / 2
    return shell(0.020) - shell(np.maximum(radii, 0.014)) + MU0 * current / (2 * np.pi) * air


def coax_flux_linkage(current, law):
    return DEPTH * (coax_potential(current, law, 0.010) + MU0 * current / (8 * np.pi))


def potential_error(result, shell):
    """The root mean square over one inner point of each triangle."""
    u, v, w = 0.2, 0.3, 0.5
    triangles = result["mesh/triangles"]
    shape = [w, u, v] if triangles.shape[1] == 3 else [
        w * (2*w - 1), u * (2*u - 1), v * (2*v - 1), 4*w*u, 4*u*v, 4*v*w]
    radii = np.linalg.norm(shape @ result["mesh/nodes"][triangles], axis=1)
    exact = coax_potential(*SHELLS[shell][1:], radii)
    return np.sqrt(np.mean((result["field/potential"][0][triangles] @ shape - exact)**2))


SHELLS = {"linear": ("{mu_r: 3}", 100, lambda h: 3 * MU0 * h),
          "saturating": (f"{{bh: '{REFERENCE}/reference_steel.csv'}}", 1000, steel)}


def coax(shell, *more):
    material, current, law = SHELLS[shell]
    return (*COAX, f"materials.shell={material}", "regions.shell={material: shell}",
            f"excitation={{type: dc, current: {{A: {current}}}}}", "solver.tolerance=1e-10",
            *more), coax_flux_linkage(current, law)


@pytest.mark.parametrize("shell", SHELLS)
@pytest.mark.parametrize("order", [1, 2])
def test_the_potential_converges_at_one_more_than_the_element_order(shell, order):
    errors, spacings = [], []
    for size in (2, 1, 0.5):
        result = solve(RINGS, *coax(shell, f"mesh.order={order}", f"parameters.size={size}")[0])
        errors.append(potential_error(result, shell))
        spacings.append(len(result["mesh/triangles"]) ** -0.5)
    slope = np.polyfit(np.log(spacings), np.log(errors), 1)[0]
    print(f"{shell}, order {order}: slope {slope:.2f}")
    assert slope == pytest.approx(order + 1, abs=0.3)


@pytest.mark.parametrize("shell", SHELLS)
@pytest.mark.parametrize("order", [1, 2])
def test_the_estimate_is_within_a_factor_of_three(shell, order):
    assignments, exact = coax(shell, f"mesh.order={order}", "parameters.size=2")
    summary = fesolve_json(RINGS, "--estimate", *sets(*assignments))
    error = abs(summary["peak_flux_linkage"] - exact)
    assert error / 3 < summary["estimate"]["flux_linkage"] < 3 * error


def test_lamination_fill_mixes_steel_and_air():
    assignments, _ = coax("saturating", "materials.shell.fill=0.7")
    exact = coax_flux_linkage(1000, lambda h: 0.7 * steel(h) + 0.3 * MU0 * h)
    assert solve(RINGS, *assignments)["sweep/flux_linkage"][0, 0] == pytest.approx(exact, rel=1e-4)


def test_a_magnet_in_a_uniform_field_has_the_exact_torque_and_gap_field():
    result = solve(RINGS)
    assert error_of_peak(result["sweep/torque"], exact_torque(result)) < 1e-4
    assert np.abs(result["harmonics/torque"][:, 1:]).max() < 1e-6 * PEAK_TORQUE
    # The dipole, its image in the outer circle, and the applied field.
    theta, r = np.radians(result["airgap/theta"]), np.sqrt(11 * 12)
    relative = theta - np.radians(30)
    br = 50 * (r**-2 - 20**-2) * np.cos(relative) + 0.1 * np.cos(theta)
    bt = 50 * (r**-2 + 20**-2) * np.sin(relative) - 0.1 * np.sin(theta)
    assert error_of_peak(result["airgap/br"][0], br) < 3e-3
    assert error_of_peak(result["airgap/bt"][0], bt) < 3e-3


@pytest.mark.parametrize("rotor, stator, sign", [("inner", "outer", 1), ("outer", "inner", -1)])
def test_a_wire_feels_the_lorentz_force(rotor, stator, sign):
    result = solve(RINGS, "regions.core={phase: A, turns: 5}", "sweep=null",
                   "excitation={type: dc, current: {A: 200}}",
                   f"band={{rotor: {rotor}_circle, stator: {stator}_circle}}")
    force = 1000 * DEPTH * 0.1
    assert result["sweep/force"][0] == pytest.approx([0, sign * force], abs=1e-3 * force)
    assert result["airgap/bt"].mean() == pytest.approx(
        MU0 * 1000 / (2 * np.pi * np.sqrt(11e-3 * 12e-3)), rel=1e-4)


def test_an_offset_turns_the_rotor():
    result = solve(RINGS, "band.offset=20", "sweep={angles: [10]}")
    assert result["sweep/torque"][0] == pytest.approx(-PEAK_TORQUE / 2, rel=1e-4)


def test_a_screen_keeps_the_field_out():
    """Between a screen of radius a and the outer circle, A = C (r - a^2 / r) sin(theta)."""
    result = solve(RINGS, "regions.core={screen: true}", "sweep=null")
    r = np.sqrt(11 * 12)
    br = 0.1 * (1 - 100 / r**2) / (1 - 100 / 400) * np.cos(np.radians(result["airgap/theta"]))
    assert error_of_peak(result["airgap/br"][0], br) < 3e-3
