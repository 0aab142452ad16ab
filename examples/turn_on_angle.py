"""Finds the turn-on angle that gives the 6/4 machine the most torque, with SciPy and h5py.

It drives libfesolve through ctypes. Give the library's path if the system does not know it.
"""
import ctypes
import math
import sys
import tempfile
from pathlib import Path

import h5py
from scipy.optimize import minimize_scalar

STROKE = 30  # degrees that each phase conducts for


class Job:
    def __init__(self, library: str, model: str) -> None:
        self.library = ctypes.CDLL(library)
        self.library.fesolve_create.restype = ctypes.c_void_p
        self.library.fesolve_message.restype = ctypes.c_char_p
        self.job = ctypes.c_void_p(self.library.fesolve_create())
        self.check(self.library.fesolve_load(self.job, model.encode()))

    def check(self, status: int) -> None:
        if status != 0:
            raise RuntimeError(self.library.fesolve_message(self.job).decode())

    def run(self, output: Path, *assignments: str) -> None:
        for assignment in assignments:
            self.check(self.library.fesolve_set(self.job, assignment.encode()))
        self.check(self.library.fesolve_run(self.job, bytes(output), 0, 0))

    def free(self) -> None:
        self.library.fesolve_free(self.job)


def mean_torque(job: Job, output: Path, start: float) -> float:
    """Over one stroke of phase A, by the change in coenergy, which needs only its two ends."""
    job.run(output, "excitation={type: dc, current: {A: 20}}",
            f"sweep={{angles: [{start}, {start + STROKE}]}}")
    with h5py.File(output) as result:
        first, last = result["sweep/coenergy"]
    return float(last - first) / math.radians(STROKE)


def main() -> None:
    job = Job(sys.argv[1] if len(sys.argv) > 1 else "libfesolve.so.1", "srm_6_4")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "stroke.h5"
        best = minimize_scalar(lambda start: -mean_torque(job, output, start), bounds=(45, 65),
                               method="bounded", options={"xatol": 0.1})
    job.free()
    print(f"turn on at {best.x:.1f} degrees for {-best.fun:.3f} N m")


if __name__ == "__main__":
    main()
