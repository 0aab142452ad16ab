"""Runs under mpirun, on this machine's shared memory and loopback alone."""
import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from support import FESOLVE, column, error_of_peak, fesolve, fesolve_json, read, sets, wait_for_size

pytestmark = [pytest.mark.heavy, pytest.mark.skipif(
    not shutil.which("mpirun")
    or not (Path(FESOLVE).parent / "libexec/fesolve/fesolve-mpi.so").exists(),
    reason="built without MPI")]
LAUNCH = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader", "--mca",
          "pml", "ob1", "--mca", "oob_tcp_if_include", "lo"]
SWEEP = ("srm_6_4", *sets("mesh.scale=3", "sweep.count=120"))
STUDY = """{case: srm_6_4, set: {mesh.scale: 3, sweep.count: 12}, outputs: [mean_torque],
            vary: {excitation.peak: {from: 1, to: 30, count: 30}}}"""


def command(ranks, *arguments):
    return [*LAUNCH, "-n", str(ranks), FESOLVE, *map(str, arguments)]


def launch(words, status=0):
    done = subprocess.run(words, capture_output=True, text=True, timeout=200)
    assert done.returncode == status, done.stderr
    return done


def assert_same(path, other, *names):
    for name in names:
        assert error_of_peak(read(path)[name], read(other)[name]) < 1e-6


def test_ranks_give_the_serial_sweep_and_map():
    fesolve(*SWEEP, "-o", "serial.h5")
    done = launch(command(3, *SWEEP, "-o", "ranks.h5", "--threads", 2, "--json"))
    assert json.loads(done.stdout)["solved"] == 120 and done.stderr == ""
    assert_same("ranks.h5", "serial.h5", "sweep/torque", "airgap/br", "field/potential")
    grid = ("map", *SWEEP, "--currents", "5,20", "--angles", "0:90:13")
    fesolve(*grid, "-o", "serial.h5")
    launch(command(2, *grid, "-o", "ranks.h5"))
    assert_same("ranks.h5", "serial.h5", "map/torque", "map/flux_linkage", "map/shift")


def helper_of(launcher):
    children = Path(f"/proc/{launcher.pid}/task/{launcher.pid}/children").read_text().split()
    return next(int(pid) for pid in children
                if b"OMPI_COMM_WORLD_RANK=1\0" in Path(f"/proc/{pid}/environ").read_bytes())


def test_a_lost_rank_ends_the_job_and_any_count_of_ranks_resumes_it():
    Path("study.yaml").write_text(STUDY)
    serial = fesolve_json("study", "study.yaml", "-o", "serial.h5")
    job = subprocess.Popen(command(2, "study", "study.yaml"), stdout=subprocess.DEVNULL,
                           stderr=subprocess.DEVNULL)
    wait_for_size(job, "study.h5.partial", 120)
    os.kill(helper_of(job), signal.SIGKILL)
    assert job.wait(timeout=60) != 0 and not Path("study.h5").exists()
    resumed = json.loads(launch(command(3, "study", "study.yaml", "--resume", "--json")).stdout)
    assert 0 < resumed["evaluated_count"] < 30
    assert error_of_peak(column(resumed["designs"], "mean_torque"),
                         column(serial["designs"], "mean_torque")) < 1e-6


def test_an_error_is_given_once_and_a_rank_with_other_inputs_is_left_out():
    assert launch(command(2, "nothing"), status=2).stderr.count("cannot open nothing") == 1
    fesolve(*SWEEP, "-o", "serial.h5")
    done = launch([*command(1, *SWEEP), ":", "-n", "1", FESOLVE, *SWEEP, *sets("depth=1")])
    assert "rank 1 takes no part" in done.stderr
    assert_same("srm_6_4.h5", "serial.h5", "sweep/torque")


def test_a_plain_run_does_not_link_mpi():
    assert "libmpi" not in subprocess.check_output(["ldd", FESOLVE], text=True)
