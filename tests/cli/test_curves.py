"""Any monotone B-H curve converges, however rough."""
import femm_models as fem
import numpy as np
import pytest
from support import MU0, solve


def rough_curve(random):
    """Up to 2 T in steps whose slopes lie anywhere from μ0 to 100,000 μ0, in any order."""
    count = random.integers(3, 25)
    rises = random.dirichlet(np.ones(count)) * 2
    slopes = MU0 * 10 ** random.uniform(0, 5, count)
    return np.cumsum(rises), np.cumsum(rises / slopes)


def ring_round_a_wire(curve, current, centre):
    model = fem.coaxial()
    model.properties["Circuit"][0]["TotalAmps_re"] = current
    model.circle(4, centre)
    model.circle(6, centre)
    model.label(centre + 5, model.material("iron", curve=curve))
    return model


@pytest.mark.parametrize("seed", range(12))
def test_any_monotone_curve_converges(seed):
    random = np.random.default_rng(seed)
    b, h = rough_curve(random)
    current = random.choice(h) * 2 * np.pi * 5e-3 / 3
    model = ring_round_a_wire([(0, 0), *zip(b, h)], current, centre=1.5)
    result = solve(model.write(), "mesh.scale=2")
    # Iron only adds to the flux in air, and coenergy lies under the rectangle of flux and current.
    flux, coenergy = result["sweep/flux_linkage"][0, 0], result["sweep/coenergy"][0]
    in_air = MU0 * 9 * current * fem.DEPTH * 1e-3 / (2 * np.pi) * (0.25 + np.log(5))
    assert 0.999 * in_air * current / 2 < coenergy < flux * current
