"""What the text says of Figs. 1, 3 and 4, in our words."""

from collections.abc import Iterable
from functools import partial

import pandas as pd

from ...config.schema import Verdicts
from ...csv_format import Tables
from . import measures as cells
from ...verdicts.rule import COLUMNS, UNTESTED, Cell, Claim, about, above, below, judge, trend

BEST_M = (2, 3, 4)  # the numbers of targeted households for which the paper gives its gains
GAIN, PEAK_CUT = 1, 4  # percent, as are these:
LEAST_PERFORMANCE = {"complete": 90, "star": 82, "ring": 75}
POSITIVE = above(0, "above 0")
CASE_1_2, CASE_1_3 = "discrimination vs single_printed", "discrimination vs expected"
CASE_3_2 = "expected vs single_printed"

FIG1 = [
    Claim(
        "fig1-norm-falls",
        "Fig. 1: the mismatch falls",
        "Each further correct assignment lowers the norm. Measured: the fall at each step.",
        trend("falls"),
        partial(cells.fig1_steps, column="norm", sign=-1),
        unit="",
    ),
    Claim(
        "fig1-bound-rises",
        "Fig. 1: the bound rises",
        "Each further correct assignment raises the bound (16). Measured: the rise at each step.",
        trend("rises"),
        partial(cells.fig1_steps, column="bound", sign=1),
        unit="",
    ),
    Claim(
        "fig1-bound-met",
        "Fig. 1: profit meets the bound",
        "Our check, not the paper's claim: each guess earns at least (16). Measured: the margin.",
        above(-2e-9, "not claimed"),  # equality meets a bound
        cells.fig1_room,
        unit="",
    ),
]

ORDERINGS = {  # id: what is higher than what, and the contrast that shows it
    "profit-1-over-2": ("profit is higher in case 1 than in case 2", "profit", CASE_1_2, 1),
    "profit-1-over-3": ("profit is higher in case 1 than in case 3", "profit", CASE_1_3, 1),
    "price-3-under-2": ("the price is lower in case 3 than in case 2", "price", CASE_3_2, -1),
    "use-3-over-2": (
        "mean use is higher in case 3 than in case 2",
        "mean_consumption",
        CASE_3_2,
        1,
    ),
    "use-1-over-2": (
        "mean use is higher in case 1 than in case 2",
        "mean_consumption",
        CASE_1_2,
        1,
    ),
    "use-1-under-3": (
        "mean use is lower in case 1 than in case 3",
        "mean_consumption",
        CASE_1_3,
        -1,
    ),
}


def _all_orderings(tables: Tables, topology: str) -> list[Cell]:
    peaks = [
        (f"the peak is lower in case 1 than in case {k}", "peak_consumption", contrast, -1)
        for k, contrast in ((2, CASE_1_2), (3, CASE_1_3))
    ]
    return [
        cell._replace(at=f"{cell.at}, for whether {words}")
        for words, metric, contrast, sign in [*ORDERINGS.values(), *peaks]
        for cell in cells.pricing(tables, metric, contrast, sign, topology)
    ]


FIG3_NUMBERS = [
    Claim(
        "fig3-price-gap",
        "Fig. 3: price gap",
        "Case 3's price falls short of case 2's mean price by less than 1 %.",
        below(1, "under 1 %"),
        partial(cells.pricing, metric="price", contrast=CASE_3_2, sign=-1),
    ),
    *(
        Claim(
            f"fig3-peak-{case}",
            f"Fig. 3: peak below case {case}",
            f"Peak use in case 1 is about 30 % below that in case {case}.",
            about(30),
            partial(cells.pricing, metric="peak_consumption", contrast=contrast, sign=-1),
        )
        for case, contrast in ((2, CASE_1_2), (3, CASE_1_3))
    ),
]
FIG3 = [
    *(
        Claim(
            f"fig3-{name}",
            f"Fig. 3: {words}",
            f"At each γ, {words}. Measured: by how much.",
            POSITIVE,
            partial(cells.pricing, metric=metric, contrast=contrast, sign=sign),
        )
        for name, (words, metric, contrast, sign) in ORDERINGS.items()
    ),
    Claim(
        "fig3-small-loss",
        "Fig. 3: case 3 loses little",
        "Case 3 gives up little of case 2's profit. The paper names no number; we take 5 %.",
        below(5, "little"),
        partial(cells.pricing, metric="profit", contrast=CASE_3_2, sign=-1),
    ),
    *FIG3_NUMBERS,
    *(
        Claim(
            f"fig3-{topology}-alike",
            f"Fig. 3: the {topology} is alike",
            f"The {topology} orders the cases in the same way. Measured: each margin.",
            POSITIVE,
            partial(_all_orderings, topology=topology),
        )
        for topology in ("star", "ring")
    ),
]

FIG4_NUMBERS = [
    *(
        Claim(
            f"fig4-{name}-{m}",
            f"Fig. 4: {title}, m = {m}",
            f"On each topology, the best {m} households {effect} by about {percent} %.",
            about(percent),
            partial(cells.targeting, metric=metric, m=m, sign=sign),
        )
        for name, title, effect, metric, percent, sign in (
            ("gain", "profit gain", "raise profit", "profit", GAIN, 1),
            ("peak", "peak cut", "cut the peak", "peak_consumption", PEAK_CUT, -1),
        )
        for m in BEST_M
    ),
    *(
        Claim(
            f"fig4-performance-{topology}",
            f"Fig. 4: least $S_m$, {topology}",
            f"On the {topology} network, the heuristic's $S_m$ falls to about {percent} %.",
            about(percent),
            partial(cells.least_performance, topology=topology),
        )
        for topology, percent in LEAST_PERFORMANCE.items()
    ),
    Claim(
        "fig4-same-choice",
        "Fig. 4: same choice",
        "At each m, the heuristic picks the best subset in over 22 % of draws.",
        above(22, "over 22 %"),
        cells.same_choice,
    ),
]
FIG4 = [
    *FIG4_NUMBERS,
    Claim(
        "fig4-performance-falls",
        "Fig. 4: $S_m$ falls with m",
        "$S_m$ falls as m goes from 1 to n − 1. Measured: the fall at each step.",
        trend("falls"),
        cells.performance_steps,
        unit=" points",
    ),
    Claim(
        "fig4-subset-beats-all",
        "Fig. 4: a subset beats everybody",
        "Targeting the best subset earns more than targeting everybody. Measured: by how much.",
        POSITIVE,
        cells.subset_over_everybody,
    ),
]
SECTION_V = [
    Claim(
        "section5-use-falls",
        "Section V: total use falls with m",
        "The more households the heuristic targets, the lower is total use. Measured: each fall.",
        trend("falls"),
        cells.use_steps,
        unit=" points",
    ),
    *(
        Claim(
            f"section5-{name}",
            f"Section V: the {user} user uses {way}",
            f"The heuristic nudges the {user} user to use {way}. "
            f"Measured: the change in the mean of each draw's {user} use, for m from 1 to n − 1.",
            POSITIVE,
            partial(cells.by_heuristic, metric=metric, sign=sign),
        )
        for name, user, way, metric, sign in (
            ("high-users", "highest", "less", "peak_consumption", -1),
            ("low-users", "lowest", "more", "least_consumption", 1),
        )
    ),
    Claim(
        "section5-profit",
        "Section V: the heuristic raises profit",
        "Evening out use in this way raises profit. Measured: by how much, for m from 1 to n − 1.",
        POSITIVE,
        partial(cells.by_heuristic, metric="profit", sign=1),
        aside=cells.profit_with_everybody,
    ),
    Claim(
        "section5-too-few",
        "Section V: too few targets forgo profit",
        "Targeting too few forgoes profit. Measured: the best number's gain less that of one.",
        POSITIVE,
        cells.best_number_over_one,
        unit=" points",
    ),
    Claim(
        "section5-classifier",
        "Section V: a classifier improves on the heuristic",
        "On some network, the classifier raises the least $S_m$. Measured: by how much.",
        POSITIVE,
        cells.classifier_over_heuristic,
        unit=" points",
    ),
]
CLAIMS = [*FIG1, *FIG3, *FIG4, *SECTION_V]
NUMBERS = [*FIG3_NUMBERS, *FIG4_NUMBERS]
ESTIMATE = ["id", "value", "low", "high", "verdict"]


def judge_all(
    claims: Iterable[Claim], tables: Tables, draws: int, tolerances: Verdicts
) -> pd.DataFrame:
    rows = [judge(claim, tables, draws, tolerances) for claim in claims]
    return pd.DataFrame(rows, columns=COLUMNS)


def estimates(
    claims: Iterable[Claim], tables: Tables, draws: int, tolerances: Verdicts
) -> pd.DataFrame:
    """The numbers and verdicts alone, of the claims that these tables can test."""
    judged = judge_all(claims, tables, draws, tolerances)
    return judged.loc[judged.verdict != UNTESTED, ESTIMATE]
