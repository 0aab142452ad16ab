"""FEMM models against exact solutions, and what is refused."""
from pathlib import Path

import femm_models as fem
import numpy as np
import pytest
from support import MU0, ROOT, error_of_peak, fesolve, refusal, solve

LENGTH = fem.DEPTH * 1e-3
COAXIAL_FLUX = MU0 * 9 * 10 * LENGTH / (2 * np.pi) * (0.25 + np.log(5))


def flux(model, *assignments, **options):
    return solve(model.write(**options), *assignments)["sweep/flux_linkage"][0]


@pytest.mark.parametrize("unit, millimetres", [
    ("millimeters", 1), ("centimeters", 10), ("meters", 1000), ("inches", 25.4), ("mils", 0.0254),
    ("microns", 0.001)])
def test_every_unit_gives_the_same_wire(unit, millimetres):
    model = fem.coaxial()
    model.settings["LengthUnits"] = unit
    assert flux(model, scale=1 / millimetres) == pytest.approx([COAXIAL_FLUX], rel=1e-4)


def test_an_untidy_drawing_changes_nothing():
    model = fem.coaxial()
    model.circle(2)
    model.segment(2, 10)
    model.segment(3j, 5j)
    model.point(-5)
    model.circle(1, -6j)
    model.circle(0.5, -6j)
    model.circle(1.5, -8.5)
    for start, end in [(3 + 3j, 6 + 6j), (3 + 6j, 6 + 3j), (3 + 3j, 3 + 6j), (6 + 3j, 6 + 6j)]:
        model.segment(start, end)
    assert flux(model) == pytest.approx([COAXIAL_FLUX], rel=1e-4)


def test_a_hole_is_left_out_of_the_mesh():
    model = fem.coaxial()
    model.circle(1)
    model.holes.append((0j, 0))
    model.labels[0] = (1.5 + 0j, *model.labels[0][1:])
    internal = np.log(2) / 9 + (4 - 3) / (4 * 3)  # a tube of radii 1 and 2
    expected = MU0 * 9 * 10 * LENGTH / (2 * np.pi) * (internal + np.log(5))
    assert flux(model) == pytest.approx([expected], rel=1e-4)


@pytest.mark.parametrize("material, induction", [
    ({"mu_r": 100, "LamFill": 0.9, "d_lam": 0.5, "Sigma": 2}, 90.1 * MU0 * 1000),
    ({"mu_r": 100, "Mu_x": 5, "LamType": 2}, 100 * MU0 * 1000),
    ({"mu_r": 100, "LamType": 4}, MU0 * 1000),
    ({"curve": fem.CURVE, "LamFill": 0.9}, 0.9 * 1.3 + 0.1 * MU0 * 1000),
    ({"curve": [(0, 0), (1, 2000)]}, 0.5),
    ({"mu_r": 1.1, "H_c": 8e5, "LamFill": 0.5, "direction": -90}, 1.05 * MU0 * (1000 - 8e5)),
    ({"curve": fem.CURVE, "H_c": 2000, "direction": 90}, 1.5),
    ({"curve": fem.CURVE, "H_c": -2000, "LamFill": 0.5, "direction": "45*2"},
     -(0.5 * 1.3 + 0.5 * MU0 * 1000)),
])
def test_materials_follow_femms_laws(material, induction):
    expected = LENGTH * (induction * 8e-3 + MU0 * 1000 * 2e-3 / 3)
    assert flux(fem.driven_layer(**material)) == pytest.approx([expected], rel=1e-6)


def test_current_density_is_in_megaamperes():
    model = fem.Model()
    source, probe = fem.strip(model, [2, 8])
    model.label(source, model.material("fed", J_re=3))
    model.label(probe, model.air, model.circuit("probe", 0))
    assert flux(model) == pytest.approx([LENGTH * MU0 * 3e6 * 2e-3 * 4e-3], rel=1e-8)


@pytest.mark.parametrize("conductivities, share", [((0, 0), 0.25), ((60, 10), 2 / 3)])
def test_a_parallel_circuit_shares_its_current(conductivities, share):
    model = fem.Model()
    first, gap, second = fem.strip(model, [1, 4, 3])
    circuit = model.circuit("bars", 10, series=False)
    for place, sigma in zip((first, second), conductivities):
        model.label(place, model.material("bar", Sigma=sigma), circuit)
    model.label(gap, model.air)
    squares = share**2 * (1 / 3 + 4) + 3 * (share**2 + share + 1) / 3  # of H / 1000, over x
    assert flux(model) == pytest.approx([LENGTH * MU0 * 1000 * squares * 1e-3], rel=1e-8)


def test_an_antiperiodic_pair_may_be_a_translation():
    model = fem.Model()
    pair = model.boundary("ends", fem.ANTIPERIODIC)
    _, coil, _ = fem.strip(model, [1, 3, 8], pair, pair)
    model.label(coil, model.air, model.circuit("coil", 10))
    model.label(-1, model.air, default=True)
    assert flux(model) == pytest.approx([LENGTH * MU0 * (9 / 4 + 3 / 12)], rel=1e-8)


def test_potentials_hold_on_points_and_on_inner_edges():
    for fix in ("point", "edge"):
        model = fem.Model()
        place, = fem.strip(model, [10], right=0)
        model.label(place, model.air, model.circuit("probe", 0))
        if fix == "point":
            model.point(3 + 3j, model.add("Point", "level", A_re=0.002))
        else:
            model.segment(3 + 3j, 6 + 3j, model.boundary("level", A_0=0.004, Phi=60))
        assert flux(model) == pytest.approx([LENGTH * 0.002], rel=1e-8)


def test_paired_circles_make_open_space_as_mirror_images():
    far, near = flux(fem.open_space())
    assert near == pytest.approx(MU0 * LENGTH / np.pi * (0.25 + np.log(8)), rel=1e-4)
    # The far wire on the right stands for x = -10 * 5 / 2.5.
    assert far == pytest.approx(MU0 * LENGTH / np.pi * np.log(16 / 24), rel=1e-4)


def test_magnetisation_may_follow_theta():
    assert flux(fem.halbach()) == pytest.approx([np.log(8 / 5) * 4e-3 * LENGTH], rel=1e-4)


@pytest.mark.parametrize("form, stored", [
    ({}, 0), ({"innerangle": 25, "outerangle": -15}, 40), ({"half": True, "innerangle": 200}, 200),
    ({"centre": 30 + 10j}, 0)])
def test_the_band_turns_the_inner_part(form, stored):
    angles = np.array([0, 30, 111])
    torque = solve(fem.compass(**form).write(), "sweep={angles: [0, 30, 111]}")["sweep/torque"]
    peak = 1e6 * np.pi * 25e-6 * LENGTH * 0.5
    assert torque == pytest.approx(-peak * np.sin(np.radians(angles + stored)), abs=1e-4 * peak)


def test_a_sector_without_a_band_gives_the_whole_machine():
    model = fem.Model()
    for inner, outer in [(0, 2), (2, 10)]:
        cut = model.boundary("cut", fem.PERIODIC)
        model.segment(fem.polar(inner, 20), fem.polar(outer, 20), cut)
        model.segment(fem.polar(outer, 140), fem.polar(inner, 140), cut)
        model.arc(fem.polar(outer, 20), fem.polar(outer, 140), 120,
                  model.boundary("zero") if outer == 10 else 0)
    model.label(1j, model.air, model.circuit("wire", 10))
    model.label(5j, model.air)
    assert flux(model) == pytest.approx([COAXIAL_FLUX], rel=1e-4)


def test_a_cut_that_is_not_paired_stays_natural():
    """A ring at A = 0 keeps the pair apart from the cut inside it, which flux crosses squarely."""
    model = fem.Model()
    cut = model.boundary("cut", fem.ANTIPERIODIC)
    for radius, boundary in [(2, 0), (10, model.boundary("zero")), (12, 0)]:
        model.arc(radius, -radius, 180, boundary)
    model.segment(10, 12, cut)
    model.segment(-10, -12, cut)
    model.segment(-10, 10)
    model.point(0)
    model.label(1j, model.air, model.circuit("wire", 45))
    model.label(5j, model.air, default=True)
    assert flux(model) == pytest.approx([2 * COAXIAL_FLUX], rel=1e-4)


@pytest.mark.heavy
def test_a_reluctance_machine_meets_the_reference_sweep():
    def table(name):
        return np.loadtxt(ROOT / "validation/data/reference" / name, delimiter=",", skiprows=1)

    model = fem.reluctance_machine(table("reference_steel.csv")[:, ::-1])
    reference = table("srm_6_4_sweep20A.csv")[[10, 20, 32]]
    result = solve(model.write(), "sweep={angles: [10, 20, 32]}")
    assert error_of_peak(result["sweep/torque"], reference[:, 2]) < 0.005
    assert error_of_peak(result["sweep/flux_linkage"], reference[:, 3:]) < 0.002


def test_names_stay_text():
    name = "é\"); Exit; #: {x"
    model = fem.coaxial(name)
    result = solve(model.write("a b é.FEM"))
    assert [phase.decode() for phase in result["sweep/phase"]] == [name]
    assert result["sweep/flux_linkage"][0] == pytest.approx([COAXIAL_FLUX], rel=1e-4)


def test_an_import_solves_alike_and_overwrites_nothing():
    path = fem.driven_layer(curve=fem.CURVE).write()
    written = fesolve("import", path, "-o", "new").stdout.split()
    assert written == ["new/model.yaml", "new/model.geo", "new/model_layer.csv"]
    current = "excitation.current.coil=30"
    expected = LENGTH * (1.5 * 8e-3 + MU0 * 3000 * 2e-3 / 3)
    for model in (path, written[0]):
        assert solve(model, current)["sweep/flux_linkage"][0] == pytest.approx([expected], rel=1e-6)
    Path(written[0]).unlink()
    Path(written[1]).write_text("edited")
    assert "new/model.geo exists" in refusal("import", path, "-o", "new")
    assert Path(written[1]).read_text() == "edited" and not Path(written[0]).exists()
    fesolve("import", path, "-o", "new", "--force")
    assert "Point" in Path(written[1]).read_text()


def outer_boundary(**values):
    return lambda model: model.properties["Bdry"][0].update(values)


def air(**values):
    return lambda model: model.properties["Block"][0].update(values)


def magnet_along_x(model):
    model.label(6j, model.material("magnet", H_c=1e6), direction="x*3")


@pytest.mark.parametrize("change, words", [
    (lambda model: model.settings.update(ProblemType="axisymmetric"), "axisymmetric"),
    (lambda model: model.settings.update(Frequency=60), "frequency of 60 Hz"),
    (lambda model: model.settings.update(PrevType=1, PrevSoln='"a.ans"'), "previous solution"),
    (lambda model: model.settings.update(Skew=5), "'Skew' is not supported"),
    (outer_boundary(BdryType=fem.MIXED, c0=1e8), "mixed boundary"),
    (outer_boundary(BdryType=fem.DUAL_IMAGE), "dual image"),
    (outer_boundary(BdryType=fem.SKIN_DEPTH), "currents sum to 30 A"),
    (outer_boundary(BdryType=fem.BAND), "360 degrees inside and 0 outside"),
    (air(Mu_x=5), "anisotropic"),
    (air(Mu_x=5, LamType=1, LamFill=0.9), "laminated on edge"),
    (magnet_along_x, "'x*3' is not supported"),
    (lambda model: model.point(5, model.add("Point", "line", I_re=1)), "point current"),
    (lambda model: model.labels.pop(), "has no block label"),
    (lambda model: model.label(6j, 0), "has no material"),
    (lambda model: model.label(6j, 9), "from 0 to 2"),
])
def test_what_would_change_the_answer_is_refused(change, words):
    model = fem.coaxial()
    change(model)
    assert words in refusal(model.write())


def test_a_file_cut_short_is_refused():
    lines = Path(fem.coaxial().write()).read_bytes().splitlines(keepends=True)
    for count in range(0, len(lines), 3):
        Path("cut.fem").write_bytes(b"".join(lines[:count]))
        assert "cut.fem" in refusal("import", "cut.fem")
