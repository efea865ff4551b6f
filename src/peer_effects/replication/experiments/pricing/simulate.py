"""Fig. 3: the pricing schemes compared, with the paper's linear formulas."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ....model import formulas
from ....model.arguments import Floats, Ints
from ....model.equilibrium import linear_equilibrium, profit_from
from ....model.market import Market, vary
from ....model.solvers import solve_A
from ...config.schema import Config, Households
from ...sampling import market_of
from ....studies.tally import (
    Block,
    Tally,
    as_block,
    count_violations,
    estimate_table,
    percent_above,
    stack,
    violation_table,
)


def sales(market: Market, homes: Households) -> dict[str, Sale]:
    """Each case's prices and the use that follows. Case 3 knows only the means of ``homes``."""
    u, v = linear_equilibrium(market, 0.0), solve_A(market, 1.0)

    def at_single_price(p: Floats) -> Sale:
        return Sale(p[:, None], u - p[:, None] * v)  # (5) is linear in the price

    x = formulas.discrimination_consumption(market)  # (8)
    means = vary(market[0], a=homes.a.mean, b=homes.b.mean)
    return {
        "discrimination": Sale(formulas.discrimination_parts(market, x).total, x),  # (7)
        "single_printed": at_single_price(formulas.printed_price_along(market, v)),  # (10)
        "single_exact": at_single_price(formulas.best_price_along(market, u, v)),
        "expected": at_single_price(np.full(len(u), formulas.expected_price(means))),  # (13a)
    }


def per_draw(market: Market, homes: Households) -> tuple[Floats, Ints]:
    """The results [metric, case, draw], and the violations [case, kind]."""
    cases = sales(market, homes).values()
    results = {
        "profit": [profit_from(market, p, x) for p, x in cases],
        "price": [p.mean(axis=-1) for p, _ in cases],
        "mean_consumption": [x.mean(axis=-1) for _, x in cases],
        "peak_consumption": [x.max(axis=-1) for _, x in cases],
    }
    violations = [count_violations(market, p, x.min(axis=-1)) for p, x in cases]
    return np.array([results[metric] for metric in METRICS]), np.array(violations)


def simulate(config: Config, gammas: Sequence[float], draws: Block) -> Block:
    """The cells are [topology, gamma]."""
    homes = config.households

    def cell(market: Market) -> Block:
        results, violations = per_draw(market, homes)
        return as_block(dict(zip(METRICS, results, strict=True))) | {"violations": violations}

    markets = [market_of(homes, topology, 0, draws) for topology in config.topologies]
    return stack(stack(cell(vary(one, gamma=gamma)) for gamma in gammas) for one in markets)


def tables(
    tally: Tally, topologies: Sequence[str], gammas: Sequence[float]
) -> dict[str, pd.DataFrame]:
    cells: dict[str, Sequence] = {"topology": topologies, "gamma": gammas}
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
        "pricing_violations": violation_table(cells | {"case": CASES}, tally),
    }
