"""A small model with exact answers, and ways to spoil it."""
import shutil
from pathlib import Path

import numpy as np

from support import DATA, MU0, ROOT

RINGS = DATA / "core" / "rings.yaml"
HALF = DATA / "core" / "half.yaml"
REFERENCE = ROOT / "validation" / "data" / "reference"
DEPTH = 0.1
PEAK_TORQUE = np.pi * 0.01**2 * DEPTH / MU0 * 0.1

# The core as a wire inside the shell, with nothing turning.
COAX = ("band=null", "sweep=null", "parameters.mesh_band=1", "regions.band={}",
        "boundaries={outer: zero}", "regions.core={phase: A, turns: 1}")


def exact_torque(result):
    return -PEAK_TORQUE * np.sin(np.radians(result["sweep/angle"]))


def edited(old="", new="", extra=""):
    """A copy of the rings model in the current folder, with its .geo changed."""
    text = RINGS.with_suffix(".geo").read_text()
    assert old in text
    Path("rings.geo").write_text(text.replace(old, new) + extra + "\n")
    shutil.copy(RINGS, ".")
    return "rings.yaml"


def reference_table(name):
    return np.genfromtxt(REFERENCE / name, delimiter=",", names=True)
