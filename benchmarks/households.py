"""`peer-effects target` from a CSV file to the plan, at 100,000 and a million rows.

Given the `src` folder of another checkout, it instead compares the time that each takes to load.
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measure import report, run_measured

NEIGHBOURS = {"ten groups": "--group area", "ten nearest": "--coordinates x y"}
LOAD = """
import time
from peer_effects import load_households
start = time.process_time()
load_households("homes.csv", price=0.15, {})
print(time.process_time() - start)
"""
REPEATS = 5


def write_homes(path: Path, n: int) -> None:
    rng = np.random.default_rng(0)
    homes = {"id": [f"H{k:07}" for k in range(n)], "kwh": rng.lognormal(2, 0.6, n).round(4)}
    homes |= {"area": rng.choice(list("ABCDEFGHIJ"), n), "x": rng.random(n), "y": rng.random(n)}
    pd.DataFrame(homes).to_csv(path, index=False)


def main(folder: Path) -> None:
    sizes = 100_000, 1_000_000
    for n in 1000, *sizes:
        write_homes(folder / f"{n}.csv", n)

    def plan(n: int, neighbours: str) -> tuple[float, float, str]:
        command = f"peer-effects target {n}.csv {neighbours} --price 0.15 --reports {n // 5}"
        return run_measured(*command.split(), cwd=folder)

    plan(1000, "--group area")  # compiles
    for name, flags in NEIGHBOURS.items():
        (small, _, _), (large, peak, summary) = (plan(n, flags) for n in sizes)
        measured = f"{small:.1f} s, then {large:.1f} s or {large / small:.1f}x; {peak:,.0f} MB"
        report(name, measured, "15x, 2 GB", large <= 15 * small and peak < 2000)
        print(" ", *(line for line in summary.splitlines() if "roved optimal" in line))


def compare_loading(folder: Path, other: Path) -> None:
    """CPU time, with the two taking turns, so that a busy machine slows both alike."""
    write_homes(folder / "homes.csv", 1_000_000)

    def load(source: Path, options: str) -> float:
        variables = os.environ | {"PYTHONPATH": str(source.resolve())}
        command = sys.executable, "-c", LOAD.format(options)
        return float(run_measured(*command, cwd=folder, env=variables)[2])

    sources = Path(__file__).parents[1] / "src", other
    for name, options in zip(NEIGHBOURS, ['group="area"', 'coordinates=["x", "y"]'], strict=True):
        times = [[load(source, options) for source in sources] for _ in range(REPEATS)]
        ours, theirs = np.median(times, axis=0)
        measured = f"{ours:.2f} s against {theirs:.2f} s, or {ours / theirs:.2f}x"
        report(f"loading, {name}", measured, "1x", ours <= theirs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:]:
            compare_loading(Path(scratch), Path(sys.argv[1]))
        else:
            main(Path(scratch))
