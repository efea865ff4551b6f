"""`target` and `price`: read, solve, and only then write."""

import json
import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from tqdm import tqdm

from ..files import InputError, replacing
from ..households.costs import explain_loss
from ..households.doubts import HouseholdsWarning
from ..households.loading import load_households
from ..households.writing import SUFFIXES, write_table
from ..reading.cells.unpacking import split_part
from ..reading.record import Record
from . import summaries

SOLVER_OPTIONS = ("objective", "at_most", "time_limit", "gap", "effort")
# The report's curve, in shares of the eligible homes. Most of the gain comes early.
BUDGETS = np.linspace(0, 1, 16) ** 2.5


class Progress(tqdm):
    """Named steps on a terminal, and nothing anywhere else."""

    def __init__(self, steps: int) -> None:
        super().__init__(
            total=steps,
            disable=None,
            leave=False,
            mininterval=0,
            bar_format="{desc} |{bar:20}| {elapsed}",
        )

    def begin(self, step: str) -> None:
        if not self.disable:
            self.update(bool(self.desc))
            self.set_description_str(step)


@contextmanager
def _warnings_in_summary_alone() -> Iterator[None]:
    with warnings.catch_warnings(action="ignore", category=HouseholdsWarning):
        yield


@_warnings_in_summary_alone()
def target(
    homes: Path,
    reports: int | str,
    holdout: float,
    seed: int | None,
    exclude: list[str],
    allow_unknown: bool,
    out: Path,
    report: Path | None,
    as_json: bool,
    **inputs: Any,
) -> None:
    options: dict[str, Any] = {name: inputs.pop(name) for name in SOLVER_OPTIONS}
    _require_writable(
        [(out, SUFFIXES), (report, (".html", ".htm"))],
        [homes, inputs["network"], *map(Path, exclude)],
    )
    with Progress(3 + len(BUDGETS) if report else 3) as progress, ExitStack() as outputs:
        progress.begin("Reading and calibrating")
        households = load_households(homes, allow_unknown=allow_unknown, **inputs)
        progress.begin("Choosing homes")
        from ..households.planning import gain_at, plan_reports  # compiles on first use

        campaign = plan_reports(
            households,
            reports,
            exclude=exclude,
            allow_unknown=allow_unknown,
            holdout=holdout,
            seed=seed,
            **options,
        )
        if report:
            from .page import plan_page

            curve = []
            quick: dict[str, Any] = options | {"effort": 0}
            for budget in np.unique(np.round(BUDGETS * campaign.eligible.sum())):
                progress.begin(f"Trying {budget:,.0f} reports")
                curve.append(gain_at(households, campaign, int(budget), **quick))
            page = plan_page(homes.name, out.name, campaign, curve)
            outputs.enter_context(replacing(report)).write_text(page, encoding="utf-8")
        progress.begin("Writing")
        write_table(campaign.table, outputs.enter_context(replacing(out)), out.suffix.lower())
    print(
        json.dumps(campaign.summary)
        if as_json
        else summaries.plan_text(campaign.summary, [out, report])
    )


@_warnings_in_summary_alone()
def price(homes: Path, out: Path | None, as_json: bool, **inputs: Any) -> None:
    from ..households.prices import compare_prices

    _require_writable([(out, SUFFIXES)], [homes, inputs["network"]])
    with Progress(2) as progress:
        progress.begin("Reading and calibrating")
        households = load_households(homes, **inputs)
        progress.begin("Pricing")
        table = compare_prices(households)
    if out:
        with replacing(out) as scratch:
            write_table(table, scratch, out.suffix.lower())
    record = Record()
    explain_loss(households, table.profit.min(), record)
    summary = households.description(record) | {
        "schemes": table.astype(object).where(table.notna(), None).to_dict("records")
    }
    print(json.dumps(summary) if as_json else summaries.price_text(summary, [out]))


def _require_writable(
    outputs: Iterable[tuple[Path | None, Sequence[str]]], inputs: Iterable[Path | None]
) -> None:
    """Before the work, rather than after it."""
    taken = {os.path.realpath(split_part(path)[0]) for path in inputs if path}
    for path, suffixes in ((path, suffixes) for path, suffixes in outputs if path):
        real = Path(os.path.realpath(path))
        if str(real) in taken:
            raise InputError(f"{path}: is also an input or another output. Choose another name.")
        if real.is_dir():
            raise InputError(f"{path}: is a folder. Name a file.")
        if not real.parent.is_dir():
            raise InputError(f"{path}: the folder {path.parent} does not exist")
        if not os.access(path if path.exists() else real.parent, os.W_OK):
            raise InputError(f"{path}: no permission to write")
        if path.suffix and path.suffix.lower() not in suffixes:
            raise InputError(f"{path}: cannot write that format. Use {', '.join(suffixes)}.")
        taken.add(str(real))
