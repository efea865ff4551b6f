"""The rule that turns estimates into a verdict."""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import accumulate, groupby
from typing import Any, NamedTuple

import pandas as pd

from ...studies.moments import Z95
from ..config.shared import Verdicts
from ..csv_format import Tables

PAPER_DRAWS = 10_000
ROUNDING = 1e-9  # a difference this small is none, so it meets no strict inequality
VERDICTS = REPRODUCED, CLOSE, DIFFERS = "reproduced", "close", "differs"  # from best to worst
UNTESTED = "untested"
COLUMNS = ["id", "statement", "paper", "ours", "verdict", "title", "value", "low", "high"]
COLUMNS += ["least", "most", "cells", "agreeing", "note", "earlier_verdict"]


class Cell(NamedTuple):
    """One place where a claim is made, such as one γ or one step of a curve."""

    value: float
    se: float
    at: str
    curve: str = ""  # of a trend


def as_cells(values: Iterable[float], errors: Iterable[float], places: list[str]) -> list[Cell]:
    return [Cell(*cell) for cell in zip(values, errors, places, strict=True)]


class Printed(NamedTuple):
    """What the paper says. It is "about" a value, a "bound" on it, or a "trend"."""

    kind: str
    text: str
    value: float
    low: float
    high: float

    def excess(self, value: float) -> float:
        """How far outside the range from low to high a value lies. Negative within it."""
        return max(self.low - value, value - self.high)

    def is_reached(self, value: float, usual: float) -> bool:
        """Whether a value agrees as printed, or has come from the usual one past an "about"."""
        has_passed = self.kind == "about" and (value < self.value) != (usual < self.value)
        return bool(self.excess(value) <= 0 or has_passed)


def about(percent: int) -> Printed:
    return Printed("about", f"about {percent} %", percent, percent - 0.5, percent + 0.5)


def above(value: float, text: str) -> Printed:
    return Printed("bound", text, value, value + ROUNDING, math.inf)


def below(value: float, text: str) -> Printed:
    return Printed("bound", text, value, -math.inf, value - ROUNDING)


def trend(text: str) -> Printed:
    """The cells are steps, which are positive where they go the way that the paper says."""
    return Printed("trend", text, 0, ROUNDING, math.inf)


POSITIVE = above(0, "above 0")


class Claim(NamedTuple):
    """One thing that the paper says: its words as we put them, its number, and our measure."""

    id: str
    title: str
    says: str  # a sentence without its number or its full stop
    printed: Printed
    cells: Callable[..., list[Cell]]  # from the tables, and a part's argument
    measured: str = ""  # what the cells are, where `says` leaves it open
    amount: str = ""  # how a number follows `says`. A claim without it is not quoted with one.
    unit: str = " %"
    parts: Mapping[str, tuple[str, Any]] = {}  # its rows in claims.csv: by id, a name and argument
    label: str = ""  # if it is one of the paper's headline numbers
    is_least: bool = False  # whether the paper gives only the least of its cells
    bears_on: str = ""  # a theorem or remark, for which it is evidence but decides nothing
    aside: Callable[[Tables], str] | None = None  # a sentence on what the cells leave out

    @property
    def ids(self) -> list[str]:
        return list(self.parts or [self.id])

    def title_of(self, id: str) -> str:
        return f"{self.title}, {self.parts[id][0]}" if self.parts else self.title

    def cells_of(self, id: str, tables: Tables, **options: str) -> list[Cell]:
        return self.cells(tables, *self.parts.get(id, ())[1:], **options)

    def sentence(self, number: str) -> str:
        """With the paper's number or ours, which comes with its unit."""
        return f"{self.says} {self.amount.format(number)}"


def judge_all(
    claims: Iterable[Claim], tables: Tables, draws: int, tolerances: Verdicts
) -> pd.DataFrame:
    rows = [judge(claim, id, tables, draws, tolerances) for claim in claims for id in claim.ids]
    return pd.DataFrame(rows, columns=COLUMNS)


def estimates(
    claims: Iterable[Claim], tables: Tables, draws: int, tolerances: Verdicts
) -> pd.DataFrame:
    """The numbers and verdicts alone, of the claims that these tables can test."""
    judged = judge_all(claims, tables, draws, tolerances)
    return judged.loc[judged.verdict != UNTESTED, ["id", "value", "low", "high", "verdict"]]


def judge(
    claim: Claim, id: str, tables: Tables, draws: int, tolerances: Verdicts
) -> dict[str, Any]:
    """A row of claims.csv. A claim of several cells gets the verdict of the least favourable."""
    printed = claim.printed
    cells = [cell for cell in claim.cells_of(id, tables) if not math.isnan(cell.value + cell.se)]
    statement = claim.sentence(printed.text) if claim.label else claim.says
    statement += f" ({claim.parts[id][0]})." if claim.parts else "."
    statement += f" Measured: {claim.measured}." if claim.measured else ""
    row: dict[str, Any] = {"id": id, "title": claim.title_of(id), "statement": statement}
    row |= {"paper": printed.text, "cells": len(cells)}
    if not cells:
        verdicts = {"verdict": UNTESTED, "earlier_verdict": UNTESTED}
        return row | verdicts | {"ours": "not computed", "agreeing": 0}

    def noise(cell: Cell) -> float:
        """Half the 95 % interval, for our sampling error and that of a run like the paper's."""
        return Z95 * cell.se * math.sqrt(1 + draws / PAPER_DRAWS)

    graded = _GRADERS[printed.kind](printed, cells, noise, tolerances)
    verdict, note = graded.verdicts, graded.note
    if claim.aside:
        note = f"{note} {claim.aside(tables)}".strip()
    # Rounded, so that ties go to the first.
    worst = max(
        cells, key=lambda c: (VERDICTS.index(verdict[c]), round(printed.excess(c.value), 8))
    )
    return row | {
        "ours": f"{_describe(worst.value, noise(worst), claim.unit)}, {worst.at}",
        "verdict": verdict[worst],
        "value": worst.value,
        "low": worst.value - noise(worst),
        "high": worst.value + noise(worst),
        "least": min(cell.value for cell in cells),
        "most": max(cell.value for cell in cells),
        "agreeing": sum(verdict[cell] == REPRODUCED for cell in cells),
        "note": note or None,
        "earlier_verdict": worst_of(_earlier(printed, cell, noise(cell)) for cell in cells),
    }


def worst_of(verdicts: Iterable[str]) -> str:
    """Of those that were tested."""
    return max((one for one in verdicts if one != UNTESTED), key=VERDICTS.index, default=UNTESTED)


class Graded(NamedTuple):
    verdicts: dict[Cell, str]
    note: str = ""


Noise = Callable[[Cell], float]


def _about(printed: Printed, cells: list[Cell], noise: Noise, tolerances: Verdicts) -> Graded:
    def verdict(cell: Cell) -> str:
        miss = abs(cell.value - printed.value) / printed.value
        if miss <= tolerances.reproduced:
            return REPRODUCED
        return CLOSE if miss <= tolerances.close else DIFFERS

    verdicts = {cell: verdict(cell) for cell in cells}
    is_excluded = any(printed.excess(cell.value) > noise(cell) for cell in cells)
    if is_excluded and worst_of(verdicts.values()) == REPRODUCED:
        note = "At worst our interval excludes the paper's number, so we rely on our tolerance."
        return Graded(verdicts, note)
    return Graded(verdicts)


def _bound(printed: Printed, cells: list[Cell], noise: Noise, _: Verdicts) -> Graded:
    verdicts = {c: REPRODUCED if printed.excess(c.value) <= noise(c) else DIFFERS for c in cells}
    is_by_noise = DIFFERS not in verdicts.values() and any(
        printed.excess(c.value) > 0 for c in cells
    )
    return Graded(
        verdicts, "Our estimate is just on the wrong side, within noise." if is_by_noise else ""
    )


def _trend(_: Printed, cells: list[Cell], noise: Noise, tolerances: Verdicts) -> Graded:
    verdicts, setbacks = {}, []
    for _curve, group in groupby(cells, key=lambda cell: cell.curve):
        steps = list(group)
        levels = [0, *accumulate(step.value for step in steps)]
        extent, holds_overall = max(levels) - min(levels), levels[-1] > ROUNDING
        for step in steps:
            is_slight = -step.value <= max(tolerances.trend * extent, noise(step))
            verdicts[step] = REPRODUCED if holds_overall and is_slight else DIFFERS
            if step.value < -ROUNDING:
                within = ", within noise" if -step.value <= noise(step) else ""
                setbacks.append(
                    f"{step.at}, by {-100 * step.value / extent:.1f} % of the range{within}"
                )
    return Graded(verdicts, f"The trend reverses {'; and '.join(setbacks)}." if setbacks else "")


_GRADERS = {"about": _about, "bound": _bound, "trend": _trend}


def _earlier(printed: Printed, cell: Cell, noise: float) -> str:
    """Without our tolerances: half a last digit plus noise, and a tenth for "close"."""
    if printed.excess(cell.value) <= noise:
        return REPRODUCED
    return CLOSE if 0 < printed.value >= 10 * abs(cell.value - printed.value) else DIFFERS


def _describe(value: float, margin: float, unit: str) -> str:
    if margin < ROUNDING:
        text = f"{round(value, 10) + 0:.3g}{unit}"
    else:
        digits = max(1, -math.floor(math.log10(margin)))
        interval = f"[{value - margin:.{digits}f}, {value + margin:.{digits}f}]"
        text = f"{value:.{digits}f}{unit} {interval}"
    return text.replace("-", "−")
