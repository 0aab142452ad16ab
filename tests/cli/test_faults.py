"""Runs that are killed, run out of disk or memory, or meet another run."""
import fcntl
import random
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import h5py
import pytest

from rings import RINGS, edited
from support import FESOLVE, error_of_peak, fesolve, fesolve_json, read, refusal, sets, solve

SATURATED = ("regions.shell={material: M19}", "boundaries.outer.per_y=1", "parameters.size=3")
LONG = (RINGS, "-o", "out.h5", *sets(*SATURATED, "sweep={from: 0, to: 180, count: 150}"))
JOURNAL = Path("out.h5.partial")


def interrupt(signal_number, delay=0.0, *options):
    """Stops a run some time after it has begun to solve; returns its exit status."""
    before = JOURNAL.stat().st_mtime_ns if JOURNAL.exists() else None
    run = subprocess.Popen([FESOLVE, *map(str, LONG), *options], stdout=subprocess.DEVNULL,
                           stderr=subprocess.DEVNULL)
    while run.poll() is None:
        try:
            if JOURNAL.stat().st_mtime_ns != before and JOURNAL.stat().st_size > 1000:
                break
        except FileNotFoundError:
            pass
        time.sleep(0.002)
    time.sleep(delay)
    run.send_signal(signal_number)
    return run.wait()


@pytest.mark.heavy
def test_fifty_kills_at_random_moments_lose_nothing():
    start = time.monotonic()
    fesolve(*LONG)
    duration, expected = time.monotonic() - start, read("out.h5")
    generator, resumed = random.Random(7), 0
    for kill in range(50):
        interrupt(generator.choice([signal.SIGKILL, signal.SIGINT]),
                  generator.uniform(0, duration / 4), "--resume")
        if kill % 10 == 9:
            resumed += fesolve_json(*LONG, "--resume")["resumed"]
        found = read("out.h5")
        for name in ("sweep/torque", "airgap/br", "field/potential"):
            assert error_of_peak(found[name], expected[name]) < 1e-6
    assert resumed > 0
    assert [path.name for path in Path().iterdir()] == ["out.h5"]


def test_resuming_refuses_changed_inputs_and_repairs_a_torn_journal():
    assert interrupt(signal.SIGINT) == 130
    assert "inputs have changed" in refusal(*LONG, "--resume", *sets("depth=101"))
    with JOURNAL.open("r+b") as journal:
        journal.seek(500)
        journal.write(b"torn")
    fesolve(*LONG, "--resume")
    resumed = read("out.h5")
    fesolve(*LONG)
    assert error_of_peak(resumed["airgap/br"], read("out.h5")["airgap/br"]) < 1e-6


def test_a_position_that_fails_is_named_and_the_rest_are_kept():
    case = (RINGS, *sets(*SATURATED, "boundaries={outer: zero}", "sweep={angles: [0, 90, 180]}",
                         "regions.core={phase: A, turns: 1}",
                         "excitation={type: pulse, peak: 900, cycles: 1, start: 80, stop: 100}"))
    message = fesolve(*case, *sets("solver.iterations=1"), status=3).stderr
    assert "rotor angle 90°" in message and not Path("rings.h5").exists()
    assert fesolve_json(*case, "--resume")["resumed"] == 2


def limit(kind, amount):
    return dict(preexec_fn=lambda: resource.setrlimit(kind, (amount, amount)))


def test_a_full_disk_leaves_the_earlier_result_whole():
    case = (RINGS, "-o", "out.h5", *sets("sweep={from: 0, to: 90, count: 20}"))
    fesolve(*case)
    earlier = Path("out.h5").read_bytes()
    for size in (20_000, len(earlier) // 2, len(earlier) - 2000):
        fesolve(*case, status=4, **limit(resource.RLIMIT_FSIZE, size))
        assert Path("out.h5").read_bytes() == earlier
    assert fesolve_json(*case, "--resume")["resumed"] == 20
    assert [path.name for path in Path().iterdir()] == ["out.h5"]


@pytest.mark.heavy
@pytest.mark.parametrize("megabytes", [200, 250])
def test_running_out_of_memory_is_said(megabytes, monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)
    done = fesolve(RINGS, *sets("parameters.size=0.03"), status=4,
                   **limit(resource.RLIMIT_AS, megabytes << 20))
    assert "memory" in done.stderr


def test_a_second_run_on_one_output_is_refused():
    with JOURNAL.open("w") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        assert "another run" in fesolve(*LONG, status=4).stderr
        assert JOURNAL.exists()


def test_an_output_never_replaces_an_input_or_a_device():
    case = edited()
    Path("steel.csv").write_text("H,B\n0,0\n100,1\n10000,2\n")
    Path("link.h5").symlink_to("rings.geo")
    for output in (case, "rings.geo", "steel.csv", "link.h5"):
        assert "overwrite an input" in refusal(case, "-o", output,
                                               *sets("materials.steel={bh: steel.csv}"))
    Path("folder").mkdir()
    assert "not a regular file" in fesolve(case, "-o", "folder", status=4).stderr
    assert "No such file" in fesolve(case, "-o", "nowhere/out.h5", status=4).stderr


@pytest.mark.parametrize("command", [["harmonics"], ["forces"], ["report"], ["losses"],
                                     ["export"], ["compare", "out.h5"]], ids=lambda c: c[0])
def test_a_damaged_foreign_or_newer_result_is_refused(command):
    solve(RINGS, "parameters.size=3")
    Path("cut.h5").write_bytes(Path("out.h5").read_bytes()[:50_000])
    Path("text.h5").write_text("angle,torque\n")
    with h5py.File("foreign.h5", "w") as file:
        file["sweep/angle"] = [1.0]
    for name in ("newer.h5", "gutted.h5"):
        shutil.copy("out.h5", name)
    with h5py.File("newer.h5", "r+") as newer, h5py.File("gutted.h5", "r+") as gutted:
        newer.attrs["format_version"] = 2
        del gutted["sweep/torque"]
    for name, words in [("cut.h5", "truncated"), ("text.h5", "not an HDF5"), ("newer.h5", "newer"),
                        ("foreign.h5", "not a fesolve result"), ("gutted.h5", "/sweep/torque")]:
        assert words in refusal(command[0], name, *command[1:])


@pytest.mark.heavy
def test_dense_algebra_without_room_for_its_buffer_is_refused():
    done = fesolve("model", "barcaro", status=4, **limit(resource.RLIMIT_AS, 140 << 20))
    assert "out of memory" in done.stderr
