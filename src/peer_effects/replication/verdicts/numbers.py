"""The numbers that the paper's text gives for its figures, each beside ours."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from .rule import UNTESTED, VERDICTS, Claim, worst_of


class Number(NamedTuple):
    claim: Claim
    least: float
    most: float
    ours: str
    verdict: str
    earlier_verdict: str  # without our tolerances
    long_run: str  # our range from many more draws, if there is one


def numbers_beside_ours(
    claims: Iterable[Claim], judged: pd.DataFrame, long_run: pd.DataFrame | None = None
) -> list[Number]:
    """Those that the run can test, with the least favourable verdicts first."""
    found = []
    for claim in claims:
        rows = evidence(judged, claim)
        if not claim.label or (verdict := worst_of(rows.verdict)) == UNTESTED:
            continue
        earlier = worst_of(rows.earlier_verdict)
        ours, settled = span(claim, judged), "" if long_run is None else span(claim, long_run)
        found.append(Number(claim, *_range(claim, rows), ours, verdict, earlier, settled))
    return sorted(found, key=lambda number: -VERDICTS.index(number.verdict))


def evidence(table: pd.DataFrame, *claims: Claim) -> pd.DataFrame:
    """These claims' rows of a table."""
    return table[table.id.isin([id for claim in claims for id in claim.ids])]


def span(claim: Claim, table: pd.DataFrame) -> str:
    """The range of a claim's values, with its unit. Empty if it is untested."""
    if worst_of((rows := evidence(table, claim)).verdict) == UNTESTED:
        return ""
    least, most = _range(claim, rows)
    size = max(abs(least), abs(most))
    digits = 2 if size < 1 else 1 if size < 25 else 0
    ends = dict.fromkeys(f"{end:z.{digits}f}" for end in (least, most))
    return " to ".join(ends).replace("-", "−") + claim.unit


def _range(claim: Claim, rows: pd.DataFrame) -> tuple[float, float]:
    return rows.least.min(), rows.least.min() if claim.is_least else rows.most.max()
