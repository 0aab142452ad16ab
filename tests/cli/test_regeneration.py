"""Regenerated cycles against directly solved ones."""
from pathlib import Path

import numpy as np
import pytest

from results import WHOLE, table
from rings import REFERENCE, edited
from support import error_of_peak, fesolve, read, refusal, sets

QUANTITIES = ("sweep/torque", "sweep/coenergy", "sweep/current", "sweep/flux_linkage",
              "airgap/br", "airgap/bt", "harmonics/torque")
OVERLAPPING = "excitation.stop=59"
DRAWN_WHOLE = (REFERENCE / "srm_6_4.yaml", "machine={stator_poles: 6, rotor_poles: 4}",
               "excitation={type: pulse, peak: 20, cycles: 4, start: 50, stop: 88, "
               "phases: [A, C, B]}")


def run(model, *assignments, sweep, out="made.h5"):
    done = fesolve(model, "-o", out, "--threads", 1,
                   *sets("mesh.scale=4", *assignments, f"sweep={{{sweep}}}"))
    return read(out), done.stderr


def both(model, *assignments, sweep, mode="true"):
    made, warnings = run(model, *assignments, sweep=f"{sweep}, regenerate: {mode}")
    return made, run(model, *assignments, sweep=sweep, out="direct.h5")[0], warnings


def assert_exact(made, direct, solved_count):
    assert list(made["sweep/solved"]) == list(np.arange(made["sweep/angle"].size) < solved_count)
    for name in QUANTITIES:
        assert error_of_peak(made[name], direct[name]) < 1e-5, name


@pytest.mark.parametrize("machine, strokes", [
    ("6_4", 12), ("8_6", 24), *(pytest.param(*case, marks=pytest.mark.heavy) for case in
                                [("6_14", 42), ("12_8", 24), ("12_16", 48), ("10_14", 70)])])
def test_one_stroke_gives_a_saturated_revolution(machine, strokes):
    made, direct, warnings = both(f"srm_{machine}", sweep=f"cycle: mechanical, count: {strokes}")
    assert_exact(made, direct, 1)
    assert "not exact" not in warnings
    for frame, part in (("stator", "radial"), ("rotor", "tangential")):
        spectra = [table("forces", path, "--frame", frame, "--orders", 40)[part]
                   for path in ("made.h5", "direct.h5")]
        assert error_of_peak(*spectra) < 1e-4


@pytest.mark.parametrize("model, count", [("ma_12_8_slc", 12), ("outer_rotor_spm", 12),
                                          ("barcaro_ipm", 6)])
def test_sine_and_dq_currents_with_and_without_magnets(model, count):
    made, direct, _ = both(model, "outputs=[inductance]",
                           sweep=f"cycle: electrical, count: {count}")
    assert_exact(made, direct, count // 6)
    assert error_of_peak(made["sweep/inductance"], direct["sweep/inductance"]) < 1e-4


def test_currents_from_a_table():
    Path("i.csv").write_text("angle,A,B,C\n0,0,0,9\n30,0,9,0\n60,9,0,0\n90,0,0,9\n")
    made, direct, _ = both("srm_6_4", "excitation={type: table, file: i.csv, cycles: 4}",
                           sweep="cycle: electrical, count: 6")
    assert_exact(made, direct, 2)


def test_a_regenerated_field_is_the_solved_one_in_every_region():
    both("outer_rotor_spm", sweep="cycle: electrical, count: 6")
    made, direct = (table("export", path, "--line", "41,-9,-22,36", "--unit", "mm")
                    for path in ("made.h5", "direct.h5"))
    assert list(made["region"]) == list(direct["region"])
    assert "magnets_north" in made["region"] and "magnets_south" in made["region"]
    inside = made["region"] != ""
    for name in ("bx", "by", "potential"):
        assert error_of_peak(made[name][inside], direct[name][inside]) < 1e-4


@pytest.mark.parametrize("teeth, strokes", [("A, -B, C, -D, -A, B, -C, D", 4),
                                            ("A, -B, -C, D, -A, B, C, -D", 2)])
def test_overlapping_currents_in_an_8_6_are_solved_as_far_as_the_odd_commutation(teeth, strokes):
    """One commutation in four is between teeth of like polarity."""
    made, direct, warnings = both("srm_8_6", OVERLAPPING, f"winding.teeth=[{teeth}]",
                                  sweep="cycle: electrical, count: 16")
    assert "overlap" in warnings
    assert_exact(made, direct, 4 * strokes)


def test_a_forced_stroke_reports_its_true_error():
    made, direct, warnings = both("srm_8_6", OVERLAPPING, sweep="cycle: electrical, count: 16",
                                  mode="stroke")
    assert made["sweep/solved"].sum() == 4 and "its error is up to" in warnings
    assert list(made["sweep/current"].flat) == list(direct["sweep/current"].flat)
    for name in ("torque", "flux_linkage"):
        error = error_of_peak(made[f"sweep/{name}"], direct[f"sweep/{name}"])
        assert error > 1e-4
        assert made[f"regeneration/{name}_error"] == pytest.approx(error, rel=0.3)
    assert "not exact" in fesolve("forces", "made.h5").stderr


def test_eccentricity_of_a_hundredth_of_the_gap_is_noticed():
    made, warnings = run("srm_8_6", *WHOLE, "parameters.eccentricity=0.004",
                         sweep="cycle: mechanical, count: 24, regenerate: true")
    assert made["sweep/solved"].sum() == 4 and "eccentricity" in warnings
    assert error_of_peak(made["sweep/force"][4:8], made["sweep/force"][:4]) < 1e-12


@pytest.mark.parametrize("order", [1, 2])
def test_an_unsymmetric_mesh_of_a_symmetric_machine_regenerates(order):
    made, warnings = run(*DRAWN_WHOLE, f"mesh.order={order}",
                         sweep="cycle: electrical, count: 3, regenerate: true")
    assert made["sweep/solved"].sum() == 1 and "not exact" not in warnings


@pytest.mark.parametrize("changes, cause", [
    (["regions.B_plus.turns=131", "regions.B_minus.turns=-131"], "winding"),
    (["materials.odd={mu_r: 2}", "regions.B_plus.material=odd"], "unlike materials"),
    (["boundaries.outer={per_x: 0.01}"], "no turn"),
    (["excitation={type: dc, current: {A: 5}}"], "fed unequally")])
def test_an_asymmetry_is_noticed(changes, cause):
    made, warnings = run(*DRAWN_WHOLE, "mesh.order=1", *changes,
                         sweep="cycle: electrical, count: 3, regenerate: true")
    assert made["sweep/solved"].all() and cause in warnings


@pytest.mark.parametrize("change, words", [
    ("sweep.count=10", "3 strokes in this cycle, such as 12"),
    ("machine={}", "machine.rotor_poles")])
def test_refusals(change, words):
    assert words in refusal("srm_6_4", *sets("mesh.scale=4", "sweep.regenerate=true", change))


@pytest.mark.parametrize("shift, solved", [(0, 1), (0.02, 2)])
def test_eccentricity_under_the_sag_of_first_order_edges_is_noticed(shift, solved):
    edited("radii[] =", f"Point(2) = {{{shift}, 0, 0}}; radii[] =")
    geometry = Path("rings.geo")
    geometry.write_text(geometry.read_text().replace("{b + i, 1,", "{b + i, c == 3 ? 2 : 1,")
                        .replace("Cos(i*Pi/2)", f"Cos(i*Pi/2) + (c == 3)*{shift}"))
    made, _ = run("rings.yaml", "mesh={order: 1}", "boundaries.outer=zero", "machine.rotor_poles=2",
                  "regions.shell={material: M19, phase: B, turns: 0}",
                  "regions.stator_air={phase: A, turns: 0}",
                  sweep="cycle: mechanical, count: 4, regenerate: true")
    assert made["sweep/solved"].sum() == solved
