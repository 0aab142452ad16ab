"""The Debian package, unpacked elsewhere: the program, the library and the examples."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support import FESOLVE, ROOT, fesolve_json, sets

pytestmark = pytest.mark.heavy


def run(*words, **settings):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True,
                          env={**os.environ, **{key: str(text) for key, text in settings.items()}})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    if not Path("/usr/bin/dpkg-deb").exists():
        pytest.skip("not a Debian system")
    folder = tmp_path_factory.mktemp("package")
    run("cpack", "--config", Path(FESOLVE).parent / "CPackConfig.cmake", "-B", folder)
    return next(folder.glob("*.deb"))


@pytest.fixture(scope="module")
def prefix(package):
    run("dpkg-deb", "--extract", package, package.parent / "moved root")
    return package.parent / "moved root/usr"


def test_the_package_names_its_dependencies(package):
    depends = run("dpkg-deb", "--field", package, "Depends")
    for name in ("libgmsh", "libcholmod", "libfftw3", "libhdf5", "libyaml", "libnlopt", "gnuplot"):
        assert name in depends


def test_the_installed_program_needs_no_checkout(prefix):
    program = prefix / "bin/fesolve"
    assert not any(path.is_symlink() for path in (prefix / "share").rglob("*"))
    assert "mean 11." in run(program, "geometries/srm_6_4.geo")
    run(program, "report", "srm_6_4.h5")
    run(program, "validate", "barcaro_windings")


def test_the_man_page_and_completion_know_every_command(prefix):
    commands = re.findall(r"^  (\w+) ", run(FESOLVE, "--help"), re.M)
    page = (prefix / "share/man/man1/fesolve.1").read_text()
    assert len(commands) > 10 and all(f".SS fesolve {name} " in page for name in commands)
    complete = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                '_fesolve; echo "${COMPREPLY[@]}"')
    script = prefix / "share/bash-completion/completions/fesolve"
    assert run("bash", "-c", complete, script, "fesolve", "har") == "harmonics\n"
    assert run("bash", "-c", complete, script, "fesolve", "drive", "--vol") == "--voltage\n"


def test_the_library_exports_only_its_header(prefix):
    symbols = run("nm", "--dynamic", "--defined-only", next(prefix.rglob("libfesolve.so.1")))
    declared = set(re.findall(r"\b(fesolve_\w+)\(", (prefix / "include/fesolve.h").read_text()))
    assert {line.split()[-1] for line in symbols.splitlines()} == declared


def test_the_c_example_builds_outside_the_tree(prefix):
    source, libraries = ROOT / "examples/library", next(prefix.rglob("libfesolve.so.1")).parent
    run("cmake", "-S", source, "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "build")
    printed = run("build/torque_against_gap")
    direct = fesolve_json("srm_6_4", *sets("parameters.gap=0.5", "sweep={angles: [70]}"))
    assert float(printed.split()[-3]) == pytest.approx(direct["mean_torque"], rel=1e-6)
    run("sh", "-c", 'eval cc "$0" $(pkg-config --cflags --libs fesolve)',
        source / "torque_against_gap.c", PKG_CONFIG_PATH=libraries / "pkgconfig")
    assert run("./a.out", LD_LIBRARY_PATH=libraries) == printed


def test_the_python_example_finds_where_the_torque_is_equal_at_both_ends(prefix):
    printed = run(sys.executable, ROOT / "examples/turn_on_angle.py",
                  next(prefix.rglob("libfesolve.so.1")))
    start = float(printed.split()[3])
    ends = fesolve_json("srm_6_4", *sets("excitation={type: dc, current: {A: 20}}",
                                         f"sweep={{angles: [{start}, {start + 30}]}}"))
    assert ends["ripple"] < 0.1 * ends["mean_torque"]
