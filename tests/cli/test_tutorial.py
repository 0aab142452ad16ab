"""The tutorial works as it is printed."""
import re
import shlex
from pathlib import Path

import numpy as np
import pytest

from support import ROOT, fesolve, read


@pytest.mark.heavy
def test_every_command_of_the_tutorial_runs():
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text(), re.S)
    for language, text in blocks:
        if language != "sh":
            Path(f"motor.{language}").write_text(text)
            continue
        for line in text.splitlines():
            assert fesolve(*shlex.split(line, comments=True)[1:]).stderr == ""
    result = read("motor.h5")
    assert np.all(result["sweep/torque"][1:-1] < 0)
    work = np.sum(result["sweep/torque"]) * np.radians(5)
    assert work == pytest.approx(result["sweep/coenergy"][-1] - result["sweep/coenergy"][0],
                                 rel=0.02)
