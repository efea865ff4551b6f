"""The numbers that the paper's text gives for its figures, each beside ours."""

from typing import NamedTuple

import pandas as pd

from ..experiments.targeting.claims import CLAIMS
from .rule import REPRODUCED, UNTESTED, Printed, worst_of

NO_SPAN = "(none)"
SHORTCUT = "At worst the shortcut gets {} % of the possible gain "
WORDS = {  # by the start of their claims' ids: a label, and a sentence with our number in it
    "fig4-gain-": (
        "Profit gained by targeting 2 to 4 households",
        "Targeting the best two to four households raises profit by {} %",
    ),
    "fig4-peak-": (
        "Cut in the heaviest use from that targeting",
        "Targeting cuts the heaviest household's use by {} %",
    ),
    "fig4-performance-complete": (
        "The shortcut's worst share of the gain, if all are neighbours",
        SHORTCUT + "if all are neighbours",
    ),
    "fig4-performance-star": ("The same, if neighbours form a star", SHORTCUT + "on a star"),
    "fig4-performance-ring": ("The same, if neighbours form a ring", SHORTCUT + "on a ring"),
    "fig4-same-choice": (
        "How often the shortcut's choice is the best",
        "At worst the shortcut picks the very best households in {} % of draws",
    ),
    "fig3-peak-": (
        "Cut in the heaviest use from individual prices",
        "Individual prices cut the heaviest household's use by {} %",
    ),
    "fig3-price-gap": (
        "Gap between single prices from full knowledge and averages",
        "The price from averages is {} % below the mean price from full knowledge",
    ),
}


class Number(NamedTuple):
    label: str
    sentence: str
    paper: Printed
    least: float
    most: float
    ours: str
    verdict: str
    caveat: str  # what the verdict leans on, if our estimate itself does not agree
    long_run: str  # our range from many more draws, if there is one


def numbers_beside_ours(claims: pd.DataFrame, long_run: pd.DataFrame | None = None) -> list[Number]:
    """Those that the run can test."""
    found = []
    for start, words in WORDS.items():
        rows = evidence(claims, start)
        if (verdict := worst_of(rows.verdict)) == UNTESTED:
            continue
        paper = next(claim.printed for claim in CLAIMS if claim.id.startswith(start))
        caveat = ""
        if verdict == REPRODUCED and rows.note.notna().any():
            caveat = "within tolerance" if paper.kind == "about" else "within noise"
        settled = "" if long_run is None else span(evidence(long_run, start))
        found.append(Number(*words, paper, *_range(rows), span(rows), verdict, caveat, settled))
    return found


def evidence(claims: pd.DataFrame, starts: str | tuple[str, ...]) -> pd.DataFrame:
    """The claims whose ids start so."""
    return claims[claims.id.str.startswith(starts)]


def span(claims: pd.DataFrame) -> str:
    """The range of the claims' values, in words."""
    if worst_of(claims.verdict) == UNTESTED:
        return NO_SPAN
    least, most = _range(claims)
    size = max(abs(least), abs(most))
    digits = 2 if size < 1 else 1 if size < 25 else 0
    ends = dict.fromkeys(f"{end:z.{digits}f}" for end in (least, most))
    return " to ".join(ends).replace("-", "−")


def _range(claims: pd.DataFrame) -> tuple[float, float]:
    if claims.id.iloc[0] == "fig4-same-choice":  # the paper gives only the least
        return claims.least.iloc[0], claims.least.iloc[0]
    return claims.least.min(), claims.most.max()
