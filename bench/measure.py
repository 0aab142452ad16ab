"""Runs programs, and records their time and memory."""
import json
import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[1]
FESOLVE = ROOT / "build" / "fesolve"
REFERENCE = ROOT / "validation" / "data" / "reference"
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

Array = NDArray[np.float64]


@dataclass
class Run:
    seconds: float  # by the wall clock, from start to exit
    megabytes: float  # peak resident memory of the program or its largest child
    output: str

    def field(self, key: str) -> Any:
        return json.loads(self.output)[key]


@dataclass
class Row:
    measure: str
    measured: str
    target: str = ""
    met: bool | None = None


def run(*command: object, settings: dict[str, str] | None = None) -> Run:
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", "memory.txt", *map(str, command)],
                          env=os.environ | (settings or {}), capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{done.stderr}")
    return Run(seconds, int(Path("memory.txt").read_text()) / 1000, done.stdout)


def median_run(*command: object, repeats: int = 3) -> Run:
    runs = sorted((run(*command) for _ in range(repeats)), key=lambda each: each.seconds)
    return runs[len(runs) // 2]


def speed_up(slow: Sequence[object], fast: Sequence[object]) -> tuple[float, float]:
    """Their median times. They take turns, so that a drift in the machine's speed touches both."""
    pairs = [(run(*slow).seconds, run(*fast).seconds) for _ in range(5)]
    return median(pair[0] for pair in pairs), median(pair[1] for pair in pairs)


def sets(*assignments: str) -> list[str]:
    return [word for assignment in assignments for word in ("--set", assignment)]


def solve(model: object, *assignments: str, threads: int = 2, repeats: int = 3) -> Run:
    """The result is left in out.h5."""
    return median_run(FESOLVE, model, *sets(*assignments), "-o", "out.h5", "--threads", threads,
                      "--json", repeats=repeats)


def stored_torque() -> Array:
    with h5py.File("out.h5") as result:
        return np.array(result["sweep/torque"])


def percent_off(values: Array, reference: Array) -> float:
    return float(100 * np.max(np.abs(values - reference)) / np.max(np.abs(reference)))
