"""How time and memory grow with threads, unknowns and positions."""
from measure import FESOLVE, ROOT, Row, Run, run, sets, solve, speed_up
from peer import AS_PEER

SATURATED = "sweep={angles: [70]}"


def threads() -> list[Row]:
    long = (FESOLVE, "srm_6_4", *sets("sweep={cycle: mechanical, count: 1440}"), "--threads")
    one, two = speed_up((*long, 1), (*long, 2))
    gain = one / two
    return [Row("Two threads against one, 1440 positions", f"{gain:.2f} times", "1.8", gain >= 1.8)]


def warm_position() -> list[Row]:
    rows = []
    for name, machine, assignments in (("6/4", "srm_6_4", AS_PEER), ("12/8", "srm_12_8", ()),
                                       ("12/10 magnet", "barcaro_spm", ())):
        factor, position = map(float, run(ROOT / "build" / "bench" / "warm_position", machine,
                                          *assignments).output.split())
        rows.append(Row(f"A warm position of the {name}",
                        f"{position / factor:.1f} factorisations of {1000 * factor:.1f} ms", "1.5",
                        position <= 1.5 * factor))
    return rows


def of_size(unknowns: int, sweep: str, repeats: int) -> Run:
    """The 6/4, its mesh scaled to about this many unknowns."""
    scale = 1.0
    for _ in range(3):
        found = run(FESOLVE, "check", "srm_6_4", "--json",
                    *sets(f"mesh.scale={scale}")).field("unknowns")
        if 1 <= found / unknowns < 1.03:
            break
        scale *= (found / unknowns / 1.015) ** 0.52
    return solve("srm_6_4", f"mesh.scale={scale}", sweep, threads=1, repeats=repeats)


def unknowns() -> list[Row]:
    small, large = (of_size(count, "sweep={from: 65, to: 74, count: 10}", 3)
                    for count in (10_000, 100_000))
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    huge = of_size(1_000_000, SATURATED, 1)
    return [Row(f"From {small.field('unknowns')} to {large.field('unknowns')} unknowns",
                f"{time:.1f} times the time, {memory:.1f} times the memory", "20 and 13",
                time <= 20 and memory <= 13),
            Row(f"{huge.field('unknowns')} unknowns, saturated, one position",
                f"{huge.seconds:.0f} s, {huge.megabytes / 1000:.2f} GB", "90 s, 2.5 GB",
                huge.seconds < 90 and huge.megabytes < 2500)]


def positions() -> list[Row]:
    few, many = (solve("srm_6_4", f"sweep={{from: 0, to: {count - 1}, count: {count}}}", repeats=1)
                 for count in (180, 1800))
    time, memory = many.seconds / few.seconds, many.megabytes / few.megabytes
    return [Row("From 180 to 1800 positions",
                f"{time:.1f} times the time, {memory:.2f} times the memory", "10 and 1",
                time <= 10.5 and memory <= 1.1)]
