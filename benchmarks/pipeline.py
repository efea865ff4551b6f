"""The workflow from an empty folder on two cores: against release 1.2.0, and against Gurobi."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from measure import report, run_measured
from subsets import solver_seconds

ROOT, RELEASE = Path(__file__).parents[1], "e8f92fd"
TABLES = ["results/pricing.csv", "results/targeting.csv"]


class Build(NamedTuple):
    seconds: float
    peak_mb: float  # of the largest process, Snakemake included
    job_seconds: float


def build(home: Path, *arguments: str, kernels: Path) -> Build:
    """In the pinned environment of the project at ``home``, with compiled code in ``kernels``."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(kernels)}
    if home != ROOT:
        environment.pop("PEER_EFFECTS_VENV", None)
    with tempfile.TemporaryDirectory() as folder:
        command = home / "run", "snakemake", "--snakefile", home / "Snakefile", "--cores", 2
        seconds, peak_mb, _ = run_measured(
            sys.executable,
            *command,
            *arguments,
            cwd=folder,
            env=environment,
            stderr=subprocess.DEVNULL,
        )
        jobs = [pd.read_csv(path, sep="\t") for path in Path(folder).glob("results/benchmarks/*")]
    return Build(seconds, peak_mb, sum(job.s.sum() for job in jobs))


def against_the_release(release: Path, kernels: Path, rounds: int) -> float:
    """The two take turns, so that both meet the same load. Returns our time for `all`."""
    for home in release, ROOT:
        build(home, "--list-rules", kernels=kernels)  # builds the environment
    old, new = (build(home, "all", kernels=kernels).seconds for home in (release, ROOT))
    print(f"all, the first time, with compiling: {new:.1f} s against {old:.1f} s; {new / old:.2f}x")
    for target in "figures", "all":
        turns = [
            [build(home, target, kernels=kernels) for home in (release, ROOT)]
            for _ in range(rounds)
        ]
        old, new = (
            statistics.median(one.seconds for one in runs) for runs in zip(*turns, strict=True)
        )
        peak_mb = max(ours.peak_mb for _, ours in turns)
        measured = f"{new:.1f} s against {old:.1f} s; {new / old:.2f}x; at most {peak_mb:.0f} MB"
        report(target, measured, "no slower, 1 GB", new <= old and peak_mb < 1000)
    return new


def against_gurobi(seconds: float) -> None:
    if not find_spec("gurobipy"):
        print("Gurobi is not installed: ./run uv pip install -r envs/gurobi.lock")
        return
    gurobi, _ = solver_seconds("gurobi")
    print(f"all: 1/{gurobi / seconds:.0f} of the {gurobi:,.0f} s that Gurobi needs for Fig. 4")


def more_draws(kernels: Path) -> None:
    base, *larger = (
        build(ROOT, *TABLES, "--config", f"iterations={10_000 * k}", kernels=kernels)
        for k in (1, 10, 100)
    )
    print(f"The tables of Figs. 3 and 4: {base.seconds:.0f} s, {base.peak_mb:.0f} MB")
    for k, run in zip((10, 100), larger, strict=True):
        work, memory = run.job_seconds / base.job_seconds, run.peak_mb / base.peak_mb
        measured = f"{run.seconds:.0f} s, job time {work:.1f}x, memory {memory:.2f}x"
        report(f"{k} times the draws", measured, "linear, flat", work <= k and memory < 1.2)


def more_draws_in_a_scenario(kernels: Path) -> None:
    scenario = "scenarios={karate: {network: {generator: karate_club_graph}}}"
    few, many = (
        build(ROOT, "summarise_scenarios", "--config", scenario, f"iterations={k}", kernels=kernels)
        for k in (1000, 30_000)
    )
    measured = f"{many.seconds:.0f} s, memory {many.peak_mb / few.peak_mb:.2f}x"
    report(
        "30 times the draws on the karate club", measured, "flat", many.peak_mb < 1.2 * few.peak_mb
    )


def main(scratch: Path) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", type=Path, help=f"a copy of {RELEASE}; by default, from git")
    parser.add_argument("--rounds", type=int, default=3, help="of which the median counts")
    options = parser.parse_args()
    if not (release := options.release):
        subprocess.run(["git", "clone", "--quiet", ROOT, release := scratch / RELEASE], check=True)
        subprocess.run(["git", "-C", release, "checkout", "--quiet", RELEASE], check=True)
    seconds = against_the_release(release.absolute(), scratch / "kernels", options.rounds)
    against_gurobi(seconds)
    more_draws(scratch / "kernels")
    more_draws_in_a_scenario(scratch / "kernels")


if __name__ == "__main__":
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
