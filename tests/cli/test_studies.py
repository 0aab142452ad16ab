"""Studies: their designs, outputs, failures, resumption and optimisers."""
import signal
from pathlib import Path

import numpy as np
import pytest
import yaml

from rings import PEAK_TORQUE, RINGS
from support import (ROOT, column, fesolve, fesolve_json, kill_when_started, read, refusal, sets,
                     solve)

SMALL = {"parameters.size": 4, "sweep": {"angles": [-90]}}
SRM = {"mesh.scale": 4, "sweep": {"cycle": "electrical", "count": 18, "regenerate": True}}


def write(**keys):
    Path("study.yaml").write_text(yaml.safe_dump(keys, sort_keys=False))
    return "study.yaml"


def study(*options, **keys):
    return fesolve_json("study", write(**keys), *options)


def test_a_grid_is_exact_and_meshes_each_geometry_once():
    found = study("--threads", 1, "--report", "study.html", case=str(RINGS), set=SMALL,
                  vary={"depth": {"from": 50, "to": 150, "count": 3}, "parameters.size": [3, 4]},
                  outputs=["mean_torque"])
    depth = column(found["designs"], "depth")
    assert list(depth) == [50, 50, 100, 100, 150, 150]
    assert column(found["designs"], "mean_torque") == pytest.approx(PEAK_TORQUE * depth / 100,
                                                                    rel=1e-3)
    assert found["mesh_count"] == 2
    stored = read("study.h5")["study/result"]
    assert list(stored[:, 0]) == list(column(found["designs"], "mean_torque"))
    assert fesolve_json("study", "study.h5")["designs"] == found["designs"]
    assert "<figure>" in Path("study.html").read_text()


def test_outputs_are_those_of_the_commands_and_failures_are_recorded():
    outputs = ["ripple_percent", "mean_share_5", "br_3", "torque_harmonic_12", "radial_force_4_-2",
               "rotor_tangential_force_6_2", "iron_loss"]
    found = study("--threads", 1, case="srm_6_4", set=SRM, method="list", outputs=outputs,
                  speed=2000,
                  vary={"parameters.gap": [0.5, 0.5, -1, 0.5], "excitation.peak": [10, 30, 30, 30],
                        "solver.iterations": [100, 100, 100, 1]})
    _, reused, unmeshable, diverged = found["designs"]
    assert "gap" in unmeshable["note"] and "no convergence" in diverged["note"]
    assert (unmeshable["status"], diverged["iron_loss"]) == ("failed", None)
    solve("srm_6_4", *[f"{key}={value}" for key, value in SRM.items()], "parameters.gap=0.5",
          "excitation.peak=30")
    harmonics = fesolve_json("harmonics", "out.h5")

    def wave(frame, u, v):
        rows = fesolve_json("forces", "out.h5", "--frame", frame, "--table", "waves")["waves"]
        return next(r for r in rows if (r["temporal_order"], r["circumferential_order"]) == (u, v))

    assert [reused[name] for name in outputs] == pytest.approx([
        harmonics["torque"]["ripple_percent"], harmonics["orders"][4]["mean_share"],
        harmonics["orders"][2]["br"],
        next(row["torque"] for row in harmonics["time"] if row["order"] == 12),
        wave("stator", 4, -2)["radial"], wave("rotor", 6, 2)["tangential"],
        fesolve_json("losses", "out.h5", "--speed", 2000)["iron_loss"]], rel=1e-5)


def test_a_hypercube_fills_every_stratum_and_follows_its_seed():
    def sample(seed):
        return study(model="barcaro", method="hypercube", count=20, seed=seed,
                     outputs="mean_torque",
                     vary={"barriers.inner.angle": {"from": 10, "to": 30},
                           "barriers.outer.angle": [35, 40]})["designs"]

    first = sample(3)
    assert sorted(np.floor(column(first, "barriers.inner.angle"))) == list(range(10, 30))
    assert column(first, "barriers.outer.angle").sum() == 750
    assert sample(3) == first and sample(4) != first


@pytest.mark.heavy
def test_an_optimiser_finds_a_known_constrained_optimum():
    """The most torque per depth is at -90°, so the shortest rotor for 2 N m stands there."""
    found = study(case=str(RINGS), set=SMALL, method="optimise", budget=150,
                  vary={"sweep.angles.0": {"from": -170, "to": 0},
                        "depth": {"from": 20, "to": 200}},
                  outputs="mean_torque", minimise="max_torque",
                  constraints={"mean_torque": {"min": 2}})
    best, = found["best"]
    assert found["design_count"] <= 150 and found["mesh_count"] <= 3
    assert 2 <= best["mean_torque"] < 2.005
    found = study(case=str(RINGS), set=SMALL, method="optimise", budget=40, maximise="mean_torque",
                  vary={"sweep.angles.0": {"from": -170, "to": 0}})
    assert found["best"][0]["sweep.angles.0"] == pytest.approx(-90, abs=0.2)


def test_a_front_holds_exactly_the_undominated_feasible_designs():
    found = study("--figures", "figures", model="barcaro", method="optimise", budget=120,
                  minimise="ripple", maximise="mean_torque",
                  constraints={"iron_loss_factor": {"max": 12}},
                  vary={"barriers.inner.angle": {"from": 10, "to": 30},
                        "barriers.outer.angle": {"from": 32, "to": 44}})
    feasible = [row for row in found["designs"] if row["iron_loss_factor"] <= 12]
    front = {row["design"] for row in feasible if not any(
        other["ripple"] < row["ripple"] and other["mean_torque"] > row["mean_torque"]
        for other in feasible)}
    assert set(column(found["best"], "design")) == front and len(front) > 3
    assert Path("figures/pareto.svg").exists()
    missed = fesolve("study", "study.yaml", *sets("constraints.iron_loss_factor.max=0"), status=1)
    assert "no design meets" in missed.stderr


@pytest.mark.heavy
def test_the_examples_run_and_the_machaon_search_beats_the_thesis():
    found = fesolve_json("study", ROOT / "examples/machaon.yaml")
    assert found["best"][0]["ripple_percent"] <= 10.95
    thesis = fesolve_json("barcaro_barrier_slotless", *sets(
        "sector={count: 2, sign: 1}", "parameters={slotless: 1, sectors: 2, barrier_angle_1: 28, "
        "barrier_angle_2: 34.1, machaon_angle_1: 39.4, machaon_angle_2: 44.2}"))
    assert found["confirmation"][0]["ripple_percent"] < thesis["ripple_percent"]
    arcs = fesolve_json("study", ROOT / "examples/pole_arcs.yaml", *sets("budget=8"))
    assert min(column(arcs["best"], "mean_torque")) >= 10.5


@pytest.mark.heavy
@pytest.mark.parametrize("method", [{"method": "hypercube", "count": 400},
                                    {"method": "optimise", "budget": 400, "minimise": "ripple"}],
                         ids=["hypercube", "optimise"])
def test_a_killed_study_resumes_without_repeating_a_design(method):
    whole = study(model="barcaro", outputs="ripple", **method,
                  vary={"barriers.inner.angle": {"from": 10, "to": 30},
                        "barriers.outer.angle": {"from": 32, "to": 44}})
    kill_when_started(["study", "study.yaml", "--threads", 1], "study.h5.partial", 4000,
                      signal.SIGKILL)
    assert "inputs have changed" in refusal("study", "study.yaml", "--resume", *sets("seed=2"))
    resumed = fesolve("study", "study.yaml", "--resume", "--json")
    kept = int(resumed.stderr.split("resuming with ")[1].split()[0])
    found = yaml.safe_load(resumed.stdout)
    assert kept > 100 and found["evaluated_count"] == whole["design_count"] - kept
    assert fesolve_json("study", "study.h5")["designs"] == whole["designs"]


@pytest.mark.parametrize("changes, words", [
    ({"outputs": ["torque"]}, "no output 'torque'"),
    ({"vary": {"dpeth": [1, 2]}}, "did you mean 'depth'"),
    ({"vary": {"depth": {"from": 1, "to": 2}}}, "needs a count"),
    ({"vary": {"parameters": {"size": [1, 2]}}}, "dotted path"),
    ({"method": "optimise", "budget": 9, "minimise": "ripple"}, "needs bounds"),
    ({"method": "list", "vary": {"depth": [1, 2], "mesh.order": [1]}}, "in step"),
    ({"count": 5}, "hypercube"),
    ({"case": "nowhere.yaml"}, "no such file")])
def test_a_bad_study_is_refused(changes, words):
    keys = {"case": str(RINGS), "set": SMALL, "vary": {"depth": [1, 2]}, "outputs": "ripple"}
    assert words in refusal("study", write(**{**keys, **changes}))
    assert [path.name for path in Path().iterdir()] == ["study.yaml"]


def test_a_study_never_overwrites_its_file_and_keeps_names_as_text():
    name = "=1+1`touch made`.csv"
    Path(name).write_text("H,B\n0,0\n100,1\n1000,1.5\n20000,2\n")
    write(case=str(RINGS), set={**SMALL, "materials.steel": {"bh": "M19"}}, outputs="peak_b",
          vary={"materials.steel.bh": [name, "M19"], "depth": [1, 2]})
    assert "overwrite" in refusal("study", "study.yaml", "-o", "study.yaml")
    table = fesolve("study", "study.yaml", "--csv", "--report", "page.html").stdout
    assert ",=" not in table and ',"=' not in table and "touch made" in table
    assert not Path("made").exists()


def test_set_reaches_one_key_of_the_case_and_leaves_its_neighbours():
    found = study(*sets("set.materials.magnet.br=0.5", "set.regions.core.magnetisation=180",
                        "vary.materials.magnet.mu_r=[1]"),
                  case=str(RINGS), set=SMALL, vary={"depth": [100]}, outputs=["mean_torque"])
    assert found["designs"][0]["mean_torque"] == pytest.approx(-PEAK_TORQUE / 2, rel=1e-3)


def test_a_variable_or_output_that_would_mean_nothing_is_refused():
    assert "would replace sweep.angles" in refusal("study", write(
        case=str(RINGS), vary={"sweep.angles": [0, 1], "sweep": [{}]}, outputs="mean_torque"))
    assert "needs machine.resistance" in refusal("study", write(
        case="srm_6_4", set=SRM, vary={"depth": [100]}, outputs="copper_loss"))
