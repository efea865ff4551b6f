"""The pricing schemes compared, as in Fig. 3, with the paper's linear formulas."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..model import formulas
from ..model.arguments import Floats, Ints
from ..model.equilibrium import linear_equilibrium, profit_from
from ..model.market import MOST_DENSE, Market, vary
from ..model.solvers import solve_A
from .sampling import Means
from .tally import (
    Axes,
    Block,
    Tally,
    as_block,
    count_violations,
    estimate_table,
    percent_above,
    violation_table,
)

CASES = ("discrimination", "single_printed", "single_exact", "expected")
METRICS = ("profit", "price", "mean_consumption", "peak_consumption")
CONTRASTS = (
    ("discrimination", "single_printed"),
    ("discrimination", "expected"),
    ("expected", "single_printed"),
    ("single_exact", "single_printed"),
)


class Sale(NamedTuple):
    p: Floats  # [draw, household], or [draw, 1] for a single price
    x: Floats  # [draw, household]


def sales(market: Market, means: Means) -> dict[str, Sale]:
    """Each case's prices and the use that follows. Case 3 knows only the means of a and b."""
    u, v = linear_equilibrium(market, 0.0), solve_A(market, 1.0)

    def at_single_price(p: Floats) -> Sale:
        return Sale(p[:, None], u - p[:, None] * v)  # (5) is linear in the price

    x = formulas.discrimination_consumption(market)  # (8)
    if not np.all(x > 0):  # so either an a is negative, or profit is not concave and (7) fails
        x[~np.all(formulas.discrimination_consumption(vary(market, a=1.0)) > 0, axis=-1)] = np.nan
    is_one_price = all((known == known[0]).all() for known in (market.c, market.gamma))
    believed = vary(market[0] if is_one_price else market, a=means.a, b=means.b)
    return {
        "discrimination": Sale(formulas.discrimination_parts(market, x).total, x),  # (7)
        "single_printed": at_single_price(formulas.printed_price_along(market, v)),  # (10)
        "single_exact": at_single_price(formulas.best_price_along(market, u, v)),
        "expected": at_single_price(np.full(len(u), formulas.expected_price(believed))),  # (13a)
    }


def per_draw(market: Market, means: Means) -> tuple[Floats, Ints]:
    """The results [metric, case, draw], and the violations [case, kind]."""
    cases = sales(market, means).values()
    results = {
        "profit": [profit_from(market, p, x) for p, x in cases],
        "price": [p.mean(axis=-1) for p, _ in cases],
        "mean_consumption": [x.mean(axis=-1) for _, x in cases],
        "peak_consumption": [x.max(axis=-1) for _, x in cases],
    }
    violations = [count_violations(market, p, x.min(axis=-1)) for p, x in cases]
    return np.array([results[metric] for metric in METRICS]), np.array(violations)


def solve(markets: Market, means: Means, gammas: Sequence[float]) -> tuple[Floats, Ints]:
    """`per_draw` with a first axis for γ. Unequal values of γ are scaled to have each mean."""
    is_equal = not means.gamma or np.allclose(markets.gamma, means.gamma, rtol=1e-12, atol=0)
    pattern = 1.0 if is_equal else markets.gamma / means.gamma
    found = [per_draw(vary(markets, gamma=gamma * pattern), means) for gamma in gammas]
    results, violations = zip(*found, strict=True)
    return np.array(results), np.array(violations)


def cells_of(n: int) -> int:
    """For `tally.pieces`. With unequal γ, (8) holds a matrix for each draw, if only briefly."""
    return n * max(1, min(n, MOST_DENSE) // 50)


def concavity_warning(levels: pd.DataFrame) -> str:
    """Why some of the table's means are empty, if any are."""
    if (gammas := levels.gamma[levels["mean"].isna()]).empty:
        return ""
    return f"From γ = {gammas.min():g}, profit is not concave in some draw, so (7) is left out."


def block_of(results: Floats, violations: Ints) -> Block:
    """From what `solve` returns. The cells are [gamma]."""
    by_metric = dict(zip(METRICS, np.moveaxis(results, 0, 2), strict=True))
    return as_block(by_metric) | {"violations": violations}


def tables(tally: Tally, cells: Axes) -> dict[str, pd.DataFrame]:
    """The means, their paired contrasts, and the draws that break Assumption 1."""
    mean = {k: dict(zip(CASES, tally.moments[k].estimates(), strict=True)) for k in METRICS}
    levels = {(case, metric): mean[metric][case] for case in CASES for metric in METRICS}
    contrasts = {
        (metric, f"{one} vs {other}"): percent_above(mean[metric][one], mean[metric][other])
        for metric in METRICS
        for one, other in CONTRASTS
    }
    return {
        "pricing": estimate_table(cells, ["case", "metric", "mean", "se"], levels),
        "pricing_contrasts": estimate_table(
            cells, ["metric", "contrast", "percent", "se"], contrasts
        ),
        "pricing_violations": violation_table({**cells, "case": CASES}, tally),
    }
