"""The workflow from an empty folder on two cores, and with 10 and 100 times the draws."""

import tempfile
from pathlib import Path
from subprocess import DEVNULL

import pandas as pd
from measure import report, run_measured

SNAKEFILE = Path(__file__).parents[1] / "Snakefile"
TABLES = ["results/pricing.csv", "results/targeting.csv"]


def build(*arguments: str) -> tuple[float, pd.DataFrame]:
    """The wall time, and the receipt of each job."""
    with tempfile.TemporaryDirectory() as folder:
        command = "snakemake", "--snakefile", SNAKEFILE, "--cores", 2, *arguments
        seconds, _, _ = run_measured(*command, cwd=folder, stderr=DEVNULL)
        files = Path(folder).glob("results/benchmarks/*.tsv")
        jobs = pd.concat(pd.read_csv(path, sep="\t") for path in files)
        return seconds, jobs.rename(columns={"s": "seconds", "max_rss": "peak_mb"})


def default_size() -> None:
    for target, aim in ("figures", 30), ("all", 90):
        seconds, jobs = build(target)
        measured = f"{seconds:.0f} s, {len(jobs)} jobs, the largest {jobs.peak_mb.max():.0f} MB"
        report(target, measured, f"{aim} s, 1 GB", seconds <= aim and jobs.peak_mb.max() < 1000)


def more_draws() -> None:
    runs = {k: build(*TABLES, "--config", f"iterations={10_000 * k}") for k in (1, 10, 100)}
    base_seconds, base = runs.pop(1)
    print(f"Figs. 3 and 4's tables: {base_seconds:.0f} s, {base.peak_mb.max():.0f} MB")
    for k, (seconds, jobs) in runs.items():
        work, memory = (
            jobs.seconds.sum() / base.seconds.sum(),
            jobs.peak_mb.max() / base.peak_mb.max(),
        )
        measured = f"{seconds:.0f} s or {seconds / base_seconds:.1f}x, "
        measured += f"job time {work:.1f}x, memory {memory:.2f}x"
        report(
            f"{k} times the draws",
            measured,
            "linear, flat",
            seconds <= k * base_seconds and memory < 1.2,
        )


if __name__ == "__main__":
    default_size()
    more_draws()
