"""The layout of a result, which users' scripts rely on."""
import json
import os
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest

from rings import exact_torque
from support import (DATA, FESOLVE, GEOMETRIES, MU0, column, error_of_peak, fesolve, fesolve_json,
                     read, solve)

SMALL = (GEOMETRIES / "srm_6_4.geo", "mesh.scale=3", "sweep={angles: [65, 80]}")


def test_paths_shapes_and_units():
    solve(*SMALL, "outputs=[inductance]")
    with h5py.File("out.h5") as file:
        assert file.attrs["format_version"] == 1 and file.attrs["fesolve_version"]
        samples, orders = len(file["airgap/theta"]), len(file["harmonics/order"])
        expected = {"sweep/angle": ((2,), "deg"), "sweep/torque": ((2,), "N m"),
                    "sweep/coenergy": ((2,), "J"), "sweep/iterations": ((2,), None),
                    "sweep/solved": ((2,), None), "sweep/force": ((2, 2), "N"),
                    "sweep/current": ((2, 3), "A"), "sweep/flux_linkage": ((2, 3), "Wb"),
                    "sweep/inductance": ((2, 3, 3), "H"), "airgap/br": ((2, samples), "T"),
                    "airgap/bt": ((2, samples), "T"), "harmonics/torque": ((2, orders), "N m"),
                    "field/potential": ((2, len(file["mesh/nodes"])), "Wb/m")}
        assert {path: (file[path].shape, file[path].attrs.get("units"))
                for path in expected} == expected
        assert file["sweep/phase"].asstr()[:].tolist() == ["A", "B", "C"]
        assert file["harmonics/order"][:].tolist() == list(range(1, orders + 1))
        stress = (file["airgap/br"][:] * file["airgap/bt"][:]).mean(axis=1) / MU0
        torque = 2 * np.pi * file["airgap"].attrs["radius"]**2 * 0.0915 * stress
        assert error_of_peak(torque, file["sweep/torque"][:]) < 1e-12
        assert error_of_peak(file["harmonics/torque"][:].sum(axis=1), torque) < 1e-12


def test_the_stored_inputs_are_enough_to_solve_again():
    Path("tables").mkdir()
    Path("tables/my steel.csv").write_text("H,B\n0,0\n100,1\n1000,1.5\n20000,2\n")
    first = solve(*SMALL, "materials.steel.bh=tables/my steel.csv", "parameters.gap=0.5")
    for name in first["input/file_name"]:
        path = Path("again", name.decode())
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(first[f"input/files/{name.decode()}"].tobytes())
    Path("again/case.yaml").write_bytes(first["input/case"])
    Path("tables/my steel.csv").unlink()
    assert Path("again/templates").is_dir()
    assert error_of_peak(solve("again/case.yaml")["sweep/torque"], first["sweep/torque"]) < 1e-6


def test_a_stored_version_1_result_opens_whole_and_solves_again():
    stored = DATA / "core" / "version_1.h5"
    fesolve("report", stored, "-o", "report.html")
    fesolve("export", stored, "--inputs", "again")
    result = solve(next(Path("again").glob("*.yaml")))
    assert error_of_peak(read(stored)["sweep/torque"], exact_torque(result)) < 1e-3
    fesolve("compare", stored, "out.h5", "--tolerance", "0.1%")
    assert set(read(stored)) <= set(result)


@pytest.mark.heavy
def test_the_default_run_motors_within_its_memory():
    run = subprocess.Popen([FESOLVE, GEOMETRIES / "srm_6_4.geo", "--threads", "2", "--json"],
                           stdout=subprocess.PIPE)
    summary = json.load(run.stdout)
    assert os.wait4(run.pid, 0)[2].ru_maxrss < 200_000
    assert Path("srm_6_4.h5").exists()
    assert (summary["diameter"], summary["gap"]) == pytest.approx((0.152, 0.0004))
    assert summary["mean_torque"] > 0


def test_a_stored_version_1_map_and_study_open_whole():
    for kind in ("map", "study"):
        fesolve("report", DATA / "core" / f"version_1_{kind}.h5", "-o", "report.html")
    stored = DATA / "core" / "version_1_map.h5"
    shown = fesolve_json("map", stored, "--table", "map")["map"]
    assert sorted(column(shown, "torque")) == sorted(read(stored)["map/torque"].flat)
    stored = DATA / "core" / "version_1_study.h5"
    shown = fesolve_json("study", stored)["designs"]
    assert list(column(shown, "status")) == ["solved", "best", "failed", "failed"]
    assert list(column(shown, "mean_torque")[:2]) == list(read(stored)["study/result"][:2, 0])
