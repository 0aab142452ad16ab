"""Iron loss, tooth flux and the field in magnets."""
from pathlib import Path

import numpy as np
import pytest

from rings import DEPTH, RINGS
from support import GEOMETRIES, MU0, column, fesolve, fesolve_json, refusal, solve

REVOLUTION = ("parameters.size=2", "sweep={cycle: mechanical, count: 8}")
KH, KE, KX, DENSITY = 0.02, 5e-5, 4e-4, 7000
# It counts as iron, and leaves the field alone.
STEEL = (f"materials.steel={{mu_r: 1.000001, density: {DENSITY}, fill: 0.8, "
         f"loss: {{hysteresis: {KH}, eddy: {KE}, excess: {KX}}}}}")


def losses(*options):
    return fesolve_json("losses", "out.h5", "--speed", 3000, *options)


def law(hertz, tesla):
    return KH * hertz * tesla**2 + KE * (hertz * tesla)**2 + KX * (hertz * tesla)**1.5


def test_a_rotor_in_a_steady_field_has_all_the_loss():
    solve(RINGS, *REVOLUTION, STEEL, "regions.core={material: steel}",
          "regions.shell.material=steel")
    core, shell = losses()["regions"]
    mass = 0.8 * DENSITY * np.pi * 0.01**2 * DEPTH
    assert (core["body"], core["mass"]) == ("rotor", pytest.approx(mass, rel=1e-4))
    assert core["loss"] == pytest.approx(mass * law(50, np.sqrt(2) * 0.1 / 0.8), rel=1e-3)
    assert shell["loss"] < 1e-5 * core["loss"]


def test_a_turning_magnet_against_its_dipole_field():
    solve(RINGS, *REVOLUTION, STEEL, "regions.shell.material=steel")
    found = losses()
    radius = np.linspace(0.014, 0.02, 500)
    tesla = 0.5 * 0.01**2 * np.hypot(radius**-2 - 0.02**-2, radius**-2 + 0.02**-2)
    exact = np.trapz(0.8 * DENSITY * DEPTH * 2 * np.pi * radius * law(50, tesla / 0.8), radius)
    assert found["iron_loss"] == pytest.approx(exact, rel=2e-3)
    assert column(found["harmonics"], "loss").sum() == pytest.approx(found["iron_loss"])
    least_b = 0.5 * (1 - 0.25) - 0.1
    magnet, = found["magnets"]
    assert magnet["least_b"] == pytest.approx(least_b, rel=2e-3)
    assert [magnet["worst_h"], magnet["worst_mean_h"]] == pytest.approx([(1 - least_b) / MU0] * 2,
                                                                        rel=1e-3)


@pytest.mark.heavy
@pytest.mark.parametrize("name, short, count", [
    ("barcaro_spm", "{from: 0, to: 36, count: 7}", 60),
    ("srm_6_4", "{cycle: electrical, count: 18, regenerate: true}", 72),
    ("outer_rotor_spm", "{cycle: electrical, count: 6}", 42)])
def test_a_short_period_gives_the_loss_of_a_whole_revolution(name, short, count):
    solve(name, "mesh.scale=3", f"sweep={short}")
    from_short = losses()
    solve(name, "mesh.scale=3", f"sweep={{cycle: mechanical, count: {count}}}")
    whole = losses()
    assert column(from_short["regions"], "loss") == pytest.approx(column(whole["regions"], "loss"),
                                                                  rel=1e-3)
    assert from_short["tooth_loss_factor"] == pytest.approx(whole["tooth_loss_factor"], rel=1e-3)


def test_tooth_flux_and_the_power_balance():
    result = solve("ma_12_8", "mesh.scale=3", "sweep.count=24", "machine.resistance=0.5")
    unknown = fesolve("losses", "out.h5")
    assert "no loss data" in unknown.stderr and "iron_loss" not in unknown.stdout
    found = losses("--steel", "M270-35A")
    # Phase A has four teeth of 33 turns, and tooth 0 is one of them.
    flux = result["sweep/flux_linkage"][:, 0] / (4 * 33)
    assert column(found["tooth"], "flux") == pytest.approx(flux, abs=0.05 * flux.max())
    assert found["copper_loss"] == pytest.approx(3 * 0.5 * 10**2, rel=1e-4)
    power = result["sweep/torque"].mean() * 100 * np.pi
    assert found["efficiency_percent"] == pytest.approx(
        100 * power / (power + found["iron_loss"] + found["copper_loss"]))


@pytest.fixture
def iron_core():
    solve(RINGS, *REVOLUTION, "parameters.size=4", "regions.core={material: M19}")


@pytest.mark.parametrize("steel", sorted((GEOMETRIES / "materials/loss").glob("*.csv")),
                         ids=lambda path: path.stem)
def test_each_bundled_fit_is_within_a_tenth_of_its_table(iron_core, steel):
    fit, = losses("--steel", steel.stem)["materials"]
    lines = [line for line in steel.read_text().splitlines() if not line.startswith("#")]
    hertz = np.array([float(heading.split()[0]) for heading in lines[0].split(",")[1:]])
    table = np.genfromtxt(lines[1:], delimiter=",")
    tesla, rate = table[:, :1], table[:, :1] * hertz
    fitted = fit["hysteresis"] * rate * tesla + fit["eddy"] * rate**2 + fit["excess"] * rate**1.5
    errors = (fitted / table[:, 1:] - 1)[(tesla >= 0.5) & (hertz <= 400)]
    assert np.sqrt(np.nanmean(errors**2)) == pytest.approx(fit["fit_error"] / 100)
    assert fit["fit_error"] < 10 and 7600 < fit["density"] < 7800


def test_loss_tables_give_back_their_coefficients(iron_core):
    points = [(tesla, hertz) for tesla in (0.5, 1, 1.5) for hertz in (50, 200, 400)]
    Path("long.csv").write_text("f (kHz);B (mT);loss (W/lb)\n" + "".join(
        f"{hertz / 1e3};{1e3 * tesla};{law(hertz, tesla) * 0.45359237}\n".replace(".", ",")
        for tesla, hertz in points))
    Path("wide.csv").write_text("B\t50Hz\t0.4 kHz\n" + "".join(
        f"{tesla}\t{law(50, tesla)}\t{law(400, tesla)}\n" for tesla in (1.5, 1, 0.5)))
    for name in ("long.csv", "wide.csv"):
        fit, = losses("--steel", name)["materials"]
        assert [fit["hysteresis"], fit["eddy"], fit["excess"]] == pytest.approx([KH, KE, KX])
    for text, words in [("1,2\n1.5,3\n", "not understood"),
                        ("B (T),50 Hz (kW/m3)\n1,2\n1.5,3\n", "not understood"),
                        ("B (T),50 Hz\n0.5,1\n1,2\n1.2,3\n1.5,4\n", "two frequencies"),
                        ("B (T),50 Hz,60 Hz\n1,2,3\n15,3,4\n", "bad.csv:3")]:
        Path("bad.csv").write_text(text)
        assert words in refusal("losses", "out.h5", "--steel", "bad.csv")


def test_doubtful_losses_are_flagged():
    solve("srm_6_4", "mesh.scale=5", "sweep.count=12")
    assert "number of positions" in fesolve("losses", "out.h5").stderr
    solve("srm_6_4", "mesh.scale=5", "sweep={from: 0, to: 20, count: 3}")
    assert "whole period" in refusal("losses", "out.h5")
    solve(RINGS, "parameters.size=3", "regions.core={material: M19}",
          "sweep={from: 0, to: 40, count: 5}")
    assert "not symmetric" in fesolve("losses", "out.h5", "--steel", "M270-35A").stderr
