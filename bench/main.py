"""The benchmark: ./bootstrap bench [NAME]... Run it with nothing else on the machine."""
import os
import sys
import tempfile

import jobs
import peer
import scaling
from measure import ROOT, run

DEFAULT = {"reference": peer.reference}
OTHERS = {"machines": peer.other_machines, "levers": peer.levers, "plot": peer.time_against_error,
          "threads": scaling.threads, "warm": scaling.warm_position,
          "unknowns": scaling.unknowns, "positions": scaling.positions,
          "regeneration": jobs.regeneration, "report": jobs.report, "bundled": jobs.bundled,
          "map": jobs.flux_map, "study": jobs.study, "ranks": jobs.ranks, "library": jobs.library,
          "validate": jobs.validation}


def main(names: list[str]) -> None:
    every = DEFAULT | OTHERS
    names = list(every) if names == ["all"] else names or list(DEFAULT)
    if not set(names) <= set(every):
        raise SystemExit(f"the benchmarks are: all, {', '.join(every)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        run("cmake", "--build", ROOT / "build", "--target", "warm_position")
        print("| Measure | Measured | Target |\n|---|---|---|")
        for name in names:
            for row in every[name]():
                verdict = {True: ": met", False: ": **missed**", None: ""}[row.met]
                print(f"| {row.measure} | {row.measured} | {row.target}{verdict} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
