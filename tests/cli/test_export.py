"""Tables, fields, points and inputs written from a result."""
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from results import radius_of, solved, srm_cycle, srm_position, table, without_band
from support import ROOT, error_of_peak, fesolve, read, refusal, solve

ANGLE = 137.3


def magnet(order=2):
    """Half of a round magnet in a round box, without current."""
    return solved(ROOT / "validation" / "data" / "exact" / "cylinder.yaml", "parameters.halves=1",
                  "regions.lower_side=null", "sector={count: 2, sign: -1}", "excitation=null",
                  f"sweep={{angles: [{ANGLE}]}}", f"mesh.order={order}", scale=1)


def exact(x, y):
    """The magnet's potential, and its B as a complex number."""
    axis = np.exp(1j * np.radians(ANGLE))
    z = (x + 1j * y) / axis
    inside = np.abs(z) < 0.01
    z_outside = np.where(inside, 1, z)
    potential = np.where(inside, z.imag, -(1e-4 / z_outside).imag) - 0.16 * z.imag
    field = np.where(inside, 1, np.conj(1e-4 / z_outside**2)) - 0.16
    return 0.6 * potential, 0.6 * field * axis


@pytest.mark.parametrize("where, tolerance", [
    (["--arc", "12.2"], 1e-4), (["--arc", "12.9,-30,200"], 1e-4), (["--arc", "25"], 1e-2),
    (["--line", "-21,-9,17,8"], 1e-2), (["--point", "0,0", "--point", "3,-4"], 1e-3)])
def test_b_at_points_is_the_exact_field(where, tolerance):
    points = table("export", magnet(), *where, "--unit", "mm")
    potential, field = exact(points["x"], points["y"])
    assert error_of_peak(points["bx"] + 1j * points["by"], field) < tolerance
    assert np.abs(points["potential"] - potential).max() < 1e-6
    polar = field * np.exp(-1j * np.radians(points["theta"]))
    assert error_of_peak(points["br"] + 1j * points["bt"], polar) < tolerance


def test_the_band_gives_the_stored_gap_field():
    data = read(srm_position())
    points = table("export", srm_position(), "--arc", repr(float(radius_of(srm_position()))),
                   "--count", data["airgap/theta"].size)
    assert set(points["region"]) == {"band"}
    assert error_of_peak(points["br"], data["airgap/br"][0]) < 1e-9


def test_a_model_without_a_band_has_a_field_too():
    points = table("export", without_band(), "--point", "0.0005,0")
    assert points["bt"][0] > 0 and "torque" not in table("export", without_band())


@pytest.mark.parametrize("text", ["x (mm),y (mm)\n0,5\n900,0\n", "0 0.005\n0.9 0\n",
                                  "theta_deg,r_cm\n90,0.5\n0,90\n", "X,Y\nMM,MM\n0,5\n900,0\n"])
def test_points_from_a_file(text):
    Path("points.csv").write_text(text)
    points = table("export", magnet(), "--points", "points.csv")
    assert points["y"] == pytest.approx([0.005, 0]) and list(points["region"]) == ["cylinder", ""]
    assert np.isnan(points["b"][1])


@pytest.mark.parametrize("order", [1, 2])
def test_a_vtu_file_covers_the_whole_machine_with_its_field(order):
    fesolve("export", magnet(order), "-o", "field.vtu")
    arrays = {array.get("Name"): np.array(array.text.split(), float)
              for array in ElementTree.parse("field.vtu").iter("DataArray")}
    x, y, _ = arrays["points"].reshape(-1, 3).T
    cells = arrays["connectivity"].astype(int).reshape(-1, 3 * order)
    a, b, c = (x + 1j * y)[cells[:, :3]].T
    areas = (np.conj(b - a) * (c - a)).imag / 2
    assert areas.min() > 0 and areas.sum() == pytest.approx(np.pi * 0.025**2, rel=2e-3)
    assert error_of_peak(arrays["A"], exact(x, y)[0]) < (5e-3, 1e-4)[order - 1]
    in_magnet = arrays["B"].reshape(-1, 3)[cells[arrays["region"] == 0]].reshape(-1, 3)
    assert error_of_peak(in_magnet @ [1, 1j, 0], exact(0, 0)[1]) < 0.05


@pytest.mark.skipif(not shutil.which("gmsh"), reason="needs the gmsh program")
def test_gmsh_reads_the_views():
    fesolve("export", magnet(), "-o", "field.pos")
    Path("read.geo").write_text('Merge "field.pos";\nPrintf("%g %g", PostProcessing.NbViews, '
                                'View[1].Max) > "found.txt";\n')
    subprocess.run(["gmsh", "-parse_and_exit", "read.geo"], check=True, capture_output=True)
    views, peak = map(float, Path("found.txt").read_text().split())
    assert views == 3 and peak == pytest.approx(0.6 * 0.84 * 0.01, rel=1e-3)


def test_the_sweep_table_is_the_stored_one():
    sweep, data = table("export", srm_cycle()), read(srm_cycle())
    assert list(sweep["torque"]) == list(data["sweep/torque"])
    assert list(sweep["flux_linkage_C"]) == list(data["sweep/flux_linkage"][:, 2])
    gap = table("export", srm_cycle(), "--table", "gap", "--angle", 40)
    assert list(gap["bt"]) == list(data["airgap/bt"][16])


def test_the_inputs_solve_again_and_overwrite_nothing():
    for _ in range(2):
        fesolve("export", srm_position(), "--inputs", "again")
    assert solve("again/case.yaml")["sweep/torque"] == pytest.approx(
        read(srm_position())["sweep/torque"], rel=1e-6)
    assert "overwrite an input" in refusal("export", srm_position(), "-o", "again/M270-35A.csv")
    Path("again/case.yaml").write_text("mine")
    assert "there already" in refusal("export", srm_position(), "--inputs", "again")
    assert Path("again/case.yaml").read_text() == "mine"


@pytest.mark.parametrize("options, words", [
    (["--angle", "41"], "the nearest is 40°"), (["--point", "40,0"], "--unit"),
    (["--point", "1"], "X,Y"), (["--arc", "0.01,5"], "RADIUS"), (["-o", "x.msh"], ".pos"),
    (["--table", "swep"], "did you mean 'sweep'"), (["--table", "inductance"], "outputs="),
    (["--table", "gap", "-o", "x.vtu"], "one thing at a time")])
def test_refusals(options, words):
    assert words in refusal("export", srm_cycle(), *options)
