"""Results that several post-processing tests read, and ways to read and alter them."""
import csv
import functools
import io
import shutil
import tempfile
from pathlib import Path

import h5py
import numpy as np

from support import ROOT, fesolve, sets

FOLDER = tempfile.TemporaryDirectory()
WHOLE = ("parameters.sectors=1", "sector={count: 1}")


@functools.cache
def solved(model, *assignments, scale=3):
    """The path of a result that is solved once for all tests, and must not be changed."""
    path = Path(tempfile.mkdtemp(dir=FOLDER.name)) / "result.h5"
    fesolve(model, "-o", path, "--threads", 1, *sets(f"mesh.scale={scale}", *assignments))
    return path


def srm_cycle():
    return solved("srm_6_4", "sweep={cycle: electrical, count: 36, regenerate: true}")


def srm_position():
    return solved("srm_6_4", "sweep={angles: [75]}")


def without_band():
    return solved(ROOT / "validation" / "data" / "exact" / "coaxial.yaml")


def table(*arguments):
    """A command's CSV as columns by name, without their units."""
    rows = list(csv.reader(io.StringIO(fesolve(*arguments, "--csv").stdout)))

    def column(cells):
        try:
            return np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            return np.array(cells)

    return {cells[0].split(" (")[0]: column(cells[1:]) for cells in zip(*rows)}


def radius_of(path):
    with h5py.File(path) as file:
        return file["airgap"].attrs["radius"]


def altered(path, name="altered.h5", **functions):
    """A copy in which br, bt or torque is a function of rotor angle and theta, in radians."""
    shutil.copy(path, name)
    with h5py.File(name, "r+") as file:
        angle = np.radians(file["sweep/angle"][()])
        theta = np.radians(file["airgap/theta"][()])
        for key, function in functions.items():
            if key == "torque":
                file["sweep/torque"][...] = function(angle)
            else:
                file["airgap"][key][...] = function(angle[:, None], theta) + 0 * angle[:, None]
    return name
