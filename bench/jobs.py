"""Whole jobs: regeneration, reports, maps, studies, ranks, the library and the validation."""
import ctypes
import os
from pathlib import Path

from measure import FESOLVE, ROOT, Row, median_run, run, sets, solve, speed_up


def regeneration() -> list[Row]:
    rows = []
    for machine, strokes in (("srm_6_4", 12), ("srm_6_14", 42), ("srm_8_6", 24)):
        sweep = f"cycle: mechanical, count: {30 * strokes}"
        direct = solve(machine, f"sweep={{{sweep}}}", repeats=1)
        made = solve(machine, f"sweep={{{sweep}, regenerate: true}}")
        rows.append(Row(f"{machine}, a revolution regenerated",
                        f"{made.field('solved')} of {made.field('positions')} positions: "
                        f"{made.seconds:.2f} s against {direct.seconds:.1f} s", f"1/{strokes}",
                        made.field("solved") * strokes == made.field("positions")))
    return rows


def report() -> list[Row]:
    solve("srm_6_4", repeats=1)
    seconds = median_run(FESOLVE, "report", "out.h5").seconds
    megabytes = Path("out.html").stat().st_size / 1e6
    return [Row("Report of the default run", f"{seconds:.2f} s, {megabytes:.1f} MB", "3 s, 5 MB",
                seconds < 3 and megabytes < 5)]


def bundled() -> list[Row]:
    seconds, name = max((solve(path, repeats=1).seconds, path.stem)
                        for path in (ROOT / "geometries").glob("*.yaml"))
    return [Row("The slowest bundled case", f"{seconds:.1f} s, {name}", "15 s", seconds < 15)]


def flux_map() -> list[Row]:
    """Against sweeps over the same angles, at the map's lowest, middle and highest current."""
    mapped = median_run(FESOLVE, "map", "srm_6_4", "--currents", "2.5:30:12", "--angles", "0:45:31")
    start = median_run(FESOLVE, "check", "srm_6_4").seconds
    swept = sum(solve("srm_6_4", f"excitation={{type: dc, current: {{A: {current}}}}}",
                      "sweep={from: 0, to: 45, count: 31}").seconds - start
                for current in (2.5, 16.25, 30))
    ratio = (mapped.seconds - start) / (12 * 31) / (swept / (3 * 31))
    return [Row("A map of 12 currents by 31 angles",
                f"{mapped.seconds:.1f} s; a point costs {ratio:.2f} of a sweep's", "1", ratio <= 1)]


def study() -> list[Row]:
    Path("designs.yaml").write_text(
        "case: srm_6_4\nset: {sweep: {from: 58, to: 86, count: 15}}\n"
        "method: hypercube\ncount: 100\n"
        "vary: {parameters.stator_arc: {from: 26, to: 36}, "
        "parameters.rotor_arc: {from: 28, to: 42}}\n"
        "outputs: [mean_torque, ripple_percent]\n")
    done = run(FESOLVE, "study", "designs.yaml", "--json")
    return [Row("100 designs of 15 positions, each meshed",
                f"{done.seconds:.0f} s, {done.field('failed_count')} failed", "90 s",
                done.seconds < 90)]


def ranks() -> list[Row]:
    long = (FESOLVE, "srm_6_4", "--threads", 1, *sets("sweep={cycle: mechanical, count: 2880}"))
    launch = ("mpirun", "--allow-run-as-root", "--mca", "btl", "self,vader", "--mca", "pml", "ob1",
              "--mca", "oob_tcp_if_include", "lo", "-n", 2)
    one, two = speed_up(long, launch + long)
    idle = median_run(*launch, *long, *sets("excitation.peak=0")).seconds
    return [Row("Two ranks against one, 2880 positions",
                f"{one / two:.2f} times: {two:.1f} s against {one:.1f} s", "1.7", one / two >= 1.7),
            Row("The same job without current, which bounds its serial part",
                f"{idle:.2f} s, {100 * idle / one:.0f} % of one rank's time")]


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def library() -> list[Row]:
    calls = ctypes.CDLL(str(ROOT / "build" / "lib" / "libfesolve.so"))
    calls.fesolve_create.restype = ctypes.c_void_p
    job = ctypes.c_void_p(calls.fesolve_create())
    status = calls.fesolve_load(job, bytes(ROOT / "tests" / "data" / "core" / "rings.yaml"))
    memory = []
    for call in range(1000):
        status |= calls.fesolve_set(job, f"parameters.size={4 + call % 2}".encode())
        status |= calls.fesolve_run(job, None, 0, 0)
        memory.append(resident_megabytes())
    calls.fesolve_free(job)
    growth = memory[-1] - memory[99]
    return [Row("Library: memory from the 100th run to the 1000th", f"{growth:+.1f} MB", "flat",
                status == 0 and growth < 2)]


def validation() -> list[Row]:
    seconds = run(FESOLVE, "validate").seconds
    return [Row("fesolve validate", f"{seconds:.0f} s", "180 s", seconds < 180)]
