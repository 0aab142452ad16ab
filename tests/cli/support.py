"""Runs the built program for the command-line tests."""
import json
import os
import subprocess
import time
from pathlib import Path

import h5py
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"
GEOMETRIES = ROOT / "geometries"
FESOLVE = os.environ.get("FESOLVE", str(ROOT / "build" / "fesolve"))
MU0 = 4e-7 * np.pi


def fesolve(*arguments, status=0, **options):
    """Runs fesolve and checks its exit status."""
    done = subprocess.run([FESOLVE, *map(str, arguments)], capture_output=True, text=True,
                          errors="replace", timeout=500, **options)
    assert done.returncode == status, f"exit {done.returncode}\n{done.stderr}"
    return done


def fesolve_json(*arguments, **options):
    return json.loads(fesolve(*arguments, "--json", **options).stdout)


def sets(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


def read(path):
    """Every dataset of a result, by its path without the leading slash."""
    arrays = {}

    def keep(name, item):
        if isinstance(item, h5py.Dataset):
            arrays[name] = item[()]

    with h5py.File(path) as file:
        file.visititems(keep)
    return arrays


def solve(model, *assignments, out="out.h5", options=()):
    fesolve(model, "-o", out, *sets(*assignments), *options)
    return read(out)


def refusal(*arguments):
    """The message of a run that must be refused as bad input."""
    return fesolve(*arguments, status=2).stderr


def error_of_peak(values, reference):
    return np.max(np.abs(np.subtract(values, reference))) / np.max(np.abs(reference))


def column(rows, name):
    """One column of a table in JSON."""
    return np.array([row[name] for row in rows])


def wait_for_size(process, path, size):
    """Until a running job's journal holds this many bytes that are not zero."""
    while not (Path(path).exists() and len(Path(path).read_bytes().replace(b"\0", b"")) > size):
        assert process.poll() is None, "the job ended too soon"
        time.sleep(0.002)


def kill_when_started(arguments, journal, size, signal_number):
    process = subprocess.Popen([FESOLVE, *map(str, arguments)], stdout=subprocess.DEVNULL,
                               stderr=subprocess.DEVNULL)
    wait_for_size(process, journal, size)
    process.send_signal(signal_number)
    process.wait()
