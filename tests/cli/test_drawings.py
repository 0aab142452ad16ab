"""Geometries and meshes as people bring them, and the mistakes in them."""
import random
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from rings import HALF, RINGS, edited, exact_torque
from support import GEOMETRIES, error_of_peak, fesolve, fesolve_json, refusal, sets, solve


def assert_exact(result, tolerance=1e-4):
    assert error_of_peak(result["sweep/torque"], exact_torque(result)) < tolerance


def save_mesh(geo, *options):
    subprocess.run(["gmsh", "-2", geo, "-o", "saved.msh", *options], check=True,
                   capture_output=True)
    return "geometry=saved.msh"


@pytest.mark.parametrize("options, tolerance", [
    ("-format msh22 -order 2", 1e-4), ("-format msh41 -order 2 -bin", 1e-4),
    ("-format msh22", 5e-3), ("-format msh41 -save_all", 5e-3)])
def test_saved_meshes_are_solved(options, tolerance):
    assert_exact(solve(RINGS, save_mesh(RINGS.with_suffix(".geo"), *options.split())), tolerance)


def test_the_opencascade_kernel_and_a_meshed_band():
    assert_exact(solve(edited("DefineC", 'SetFactory("OpenCASCADE");\nDefineC')))
    meshed, plain = solve(RINGS, "parameters.mesh_band=1"), solve(RINGS)
    assert error_of_peak(meshed["sweep/torque"], plain["sweep/torque"]) < 1e-6


@pytest.mark.parametrize("encoding, newline", [("utf-8-sig", "\r\n"), ("utf-16", "\n"),
                                               ("ascii", "\r")])
def test_a_geometry_is_read_however_it_was_saved(encoding, newline):
    save_mesh(edited().replace("yaml", "geo"), "-order", "2")
    for path in (Path("rings.geo"), Path("saved.msh")):
        path.write_bytes(path.read_text().replace("\n", newline).encode(encoding))
        assert_exact(solve(RINGS, f"geometry={path}"))


def test_a_mesh_with_two_kinds_of_line_end():
    save_mesh(edited().replace("yaml", "geo"), "-order", "2")
    Path("saved.msh").write_bytes(Path("saved.msh").read_bytes().replace(b"\n", b"\r\n", 100))
    assert_exact(solve(RINGS, "geometry=saved.msh"))


def test_a_sector_drawn_for_another_solver():
    result = solve(HALF)
    assert_exact(result)
    assert np.all(result["sweep/force"] == 0)


def test_cuts_that_do_not_match_are_matched_in_a_geo_and_refused_in_a_mesh():
    assert_exact(solve(HALF, "parameters.far_size=2.5"), 2e-4)
    mesh = save_mesh(HALF.with_suffix(".geo"), "-setnumber", "far_size", "2.5")
    assert "Periodic Curve" in refusal(HALF, *sets(mesh))


def sections(path):
    lines = Path(path).read_text().splitlines()
    return lines, [slice(lines.index(f"${name}") + 2, lines.index(f"$End{name}"))
                   for name in ("Nodes", "Elements")]


@pytest.mark.parametrize("seed", [1, 2])
def test_renumbering_and_mirroring_triangles_changes_nothing(seed):
    mesh = save_mesh(RINGS.with_suffix(".geo"), "-format", "msh22")
    before = solve(RINGS, mesh)
    generator = random.Random(seed)
    lines, (nodes, elements) = sections("saved.msh")
    tags = generator.sample(range(1, 10**5), len(lines[nodes]))
    new_nodes = [f"{tag} {line.split(maxsplit=1)[1]}" for tag, line in zip(tags, lines[nodes])]
    new_elements = []
    for words in map(str.split, lines[elements]):
        corners = [str(tags[int(word) - 1]) for word in words[5:]]
        new_elements.append(" ".join(words[:5] + generator.sample(corners, len(corners))))
    lines[nodes] = generator.sample(new_nodes, len(new_nodes))
    lines[elements] = generator.sample(new_elements, len(new_elements))
    Path("saved.msh").write_text("\n".join(lines) + "\n")
    after = solve(RINGS, mesh)
    for name in ("sweep/torque", "sweep/coenergy", "airgap/br"):
        assert error_of_peak(after[name], before[name]) < 1e-9


def test_an_inverted_curved_triangle_is_refused():
    mesh = save_mesh(RINGS.with_suffix(".geo"), "-format", "msh22", "-order", "2")
    lines, (nodes, elements) = sections("saved.msh")
    middle = lines[elements][-1].split()[-1]
    lines[nodes.start + int(middle) - 1] = f"{middle} 0 0 0"
    Path("saved.msh").write_text("\n".join(lines) + "\n")
    assert "inverted" in refusal(RINGS, *sets(mesh))


def test_a_copied_machine_finds_the_bundled_templates():
    for extension in ("geo", "yaml"):
        shutil.copy(GEOMETRIES / f"srm_6_4.{extension}", f"mine.{extension}")
    summary = fesolve_json("check", "mine.geo", *sets("parameters.gap=0.5", "mesh.scale=3"))
    assert summary["gap"] == pytest.approx(0.5e-3)


SEPARATE_CIRCLE = """
For i In {0:3}
  Point(60 + i) = {14*Cos(i*Pi/2), 14*Sin(i*Pi/2), 0, 1};
EndFor
For i In {0:3}
  Circle(60 + i) = {60 + i, 1, 60 + (i + 1)%4};
EndFor
Curve Loop(60) = {60:63};
Plane Surface(5) = {50, 60};
"""
SQUARE = """
Point(71) = {16, -1, 0, 1}; Point(72) = {18, -1, 0, 1}; Point(73) = {18, 1, 0, 1};
Line(71) = {71, 72}; Line(72) = {72, 73}; Line(73) = {73, 71}; Curve Loop(70) = {71:73};
"""
SHELL = "Plane Surface(5) = {50, 40};"
POCKET = SQUARE + "Plane Surface(5) = {50, 40, 70}; Plane Surface(7) = {70};"
CROSSED = """
Point(81) = {30, 0, 0}; Point(82) = {40, 9, 0}; Point(83) = {40, 0, 0}; Point(84) = {30, 10, 0};
Line(81) = {81, 82}; Line(82) = {82, 83}; Line(83) = {83, 84}; Line(84) = {84, 81};
Curve Loop(80) = {81:84}; Plane Surface(8) = {80};
"""
BRIDGE = """
Line(91) = {20, 30}; Line(92) = {21, 31}; Curve Loop(90) = {91, 30, -92, -20};
Plane Surface(9) = {90}; Physical Surface("bridge") = {9};
"""

MISTAKES = {
    "syntax": (dict(extra="Point(;"), [], "syntax error"),
    "exit": (dict(extra="Exit;"), [], "Exit"),
    "crossed loop": (dict(extra=CROSSED), [], "rings.geo"),
    "endless": (dict(extra="For i In {1:1e9}\nx = i;\nEndFor"), ["mesh.time_limit=0.5"],
                "did not finish"),
    "missing include": (dict(extra='Include "nowhere.geo";'), [], "nowhere.geo"),
    "too large": ({}, ["unit=m"], "unit is probably wrong"),
    "too small": (dict(old="{10, 11, 12, 14, 20}", new="{.01, .011, .012, .014, .02}"), [],
                  "unit is probably wrong"),
    "no group": (dict(old=SHELL, new=POCKET), [], "surface 7, near"),
    "two groups": (dict(extra='Physical Surface("again") = {5};'), [], "two physical groups"),
    "no entry": ({}, ["regions.shell=null"], "'shell' has no entry"),
    "misspelt region": ({}, ["regions.shel={}"], "did you mean 'shell'"),
    "named twice": ({}, ["regions.5={}"], "same surface as 'shell'"),
    "hole": (dict(old=SHELL, new=SQUARE + "Plane Surface(5) = {50, 40, 70};"), [], "hole"),
    "not cut out": (dict(extra=SQUARE + 'Plane Surface(7) = {70}; Physical Surface(5) += {7};'),
                    [], "shares no nodes"),
    "drawn over": (dict(extra=SQUARE + "Line(74) = {71, 40}; Line(75) = {40, 73};"
                        "Curve Loop(71) = {74, 75, 73}; Plane Surface(7) = {71};"
                        "Physical Surface(5) += {7};"), [], "overlap near"),
    "no shared nodes": (dict(old=SHELL, new=SEPARATE_CIRCLE), [], "share no nodes"),
    "no boundary": ({}, ["boundaries=null"], "no boundary fixes"),
    "boundary on the band": ({}, ["boundaries.outer_circle=zero"], "no flux could cross"),
    "iron in the band": ({}, ["parameters.mesh_band=1", "regions.band={material: M19}"],
                         "lies in the band"),
    "current in the band": ({}, ["parameters.mesh_band=1", "regions.band={phase: A, turns: 1}"],
                            "lies in the band"),
    "iron bridge": (dict(extra=BRIDGE), ["regions.bridge={material: M19}"], "lies in the band"),
    "one circle": ({}, ["band.stator=inner_circle"], "two circles"),
    "missing arc": (dict(old="= {30:33};", new="= {30:32};"), [], "name every arc"),
    "false sector": ({}, ["sector={count: 2, sign: -1}"], "set sector.count to 1"),
    "quadrangles": (dict(extra="Recombine Surface{5};"), [], "quadrangles"),
    "3D": (dict(extra="Extrude {0, 0, 1} { Surface{1}; }"), [], "3D"),
    "misspelt parameter": ({}, ["parameters.sise=1"], "did you mean 'size'"),
    "overridden parameter": (dict(old="radii[] =", new="size = 2; radii[] ="),
                             ["parameters.size=1"], "has no effect"),
    "script as a name": ({}, ["parameters={'x; Exit': 1}"], "only letters"),
}


@pytest.mark.parametrize("name", MISTAKES)
def test_a_mistake_is_refused_by_name(name):
    edit, assignments, words = MISTAKES[name]
    assert words in refusal(edited(**edit), *sets(*assignments))
    assert not list(Path().glob("*.h5*"))


def test_an_untagged_surface_leaves_a_hole_in_a_saved_mesh():
    edited(SHELL, POCKET)
    assert "hole" in refusal(RINGS, *sets(save_mesh("rings.geo")))


def test_an_undeclared_sector_is_refused():
    assert "set sector.count to 2" in refusal(HALF, *sets("sector=null"))


def test_a_script_is_not_run_as_a_mesh():
    Path("fake.msh").write_text('Printf("ran") > "ran.txt";\n')
    assert "not a Gmsh mesh" in refusal(RINGS, *sets("geometry=fake.msh"))
    assert not Path("ran.txt").exists()


def test_unbalanced_turns_get_a_warning():
    done = fesolve("check", RINGS, *sets("regions.shell={phase: A, turns: 3}"))
    assert "turns of phase A sum to 3" in done.stderr


STRIP = """
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 10, 10}; Rectangle(2) = {10, 0, 0, 10, 10}; Disk(3) = {5, 5, 0, 2};
BooleanFragments{Surface{:}; Delete;}{}
Physical Curve("left") = Curve In BoundingBox{-1, -1, -1, 1, 11, 1};
Physical Curve("right") = Curve In BoundingBox{19, -1, -1, 21, 11, 1};
Physical Curve("floor") = Curve In BoundingBox{-1, -1, -1, 21, 1, 1};
Physical Surface("all") = Surface{:};
Physical Surface("all") -= Surface In BoundingBox{%s};
"""


@pytest.mark.parametrize("left_out, keys, words", [
    ("2, 2, -1, 8, 8, 1", "periodic: [{curves: [left, right], sign: 1}]", "there is a hole"),
    ("9, -1, -1, 21, 11, 1", "", "'floor' leaves the mesh at (10, 0)")])
def test_a_missing_surface_is_seen_beside_periodic_curves_and_outside(left_out, keys, words):
    Path("strip.geo").write_text(STRIP % left_out)
    Path("strip.yaml").write_text("unit: mm\ndepth: 1\nregions: {all: {}}\n"
                                  f"boundaries: {{floor: zero}}\n{keys}\n")
    assert words in refusal("strip.yaml", *sets(save_mesh("strip.geo")))


def test_a_geometry_that_meshes_itself_is_scaled():
    sizes = [fesolve_json("check", edited(extra=extra), *sets("mesh.scale=0.5"))["unknowns"]
             for extra in ("", "Mesh 2;")]
    assert sizes[1] == pytest.approx(sizes[0], rel=0.02)


def test_a_sector_whose_coordinates_are_rounded():
    text = HALF.with_suffix(".geo").read_text()
    Path("half.geo").write_text(text.replace("i*Pi/2", "i*1.57082"))
    assert_exact(solve(HALF, "geometry=half.geo"))


def test_first_order_on_a_mesh_that_cannot_follow_its_curves():
    edited("12, 14,", "12, 12.3,", "Transfinite Curve{30:33} = 3;")
    coarse = (RINGS, *sets(save_mesh("rings.geo", "-order", "2"), "mesh.order=1"))
    assert "too coarse to follow the curves" in fesolve(*coarse).stderr
    assert "curved triangle is inverted" in refusal(*coarse, "--estimate")


def test_a_point_cannot_return_a_current():
    floating = (edited(extra='Physical Point("pin") = {50};'), *sets(
        "boundaries={pin: zero}", "regions.core={phase: A, turns: 1}",
        "regions.shell={phase: B, turns: 1}"))
    fesolve(*floating, *sets("excitation={type: dc, current: {A: 5, B: -5}}"))
    assert "sum to 2 A" in refusal(*floating, *sets("excitation={type: dc, current: {A: 2}}"))
