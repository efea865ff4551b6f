"""Fig. 4: the best subset against the paper's heuristic, with the paper's linear formulas."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from ....model import formulas
from ....model.arguments import Floats, Ints, Mask
from ....model.equilibrium import baseline
from ....model.market import Market
from ....targeting.heuristic import ranking
from ....targeting.miqcp import SOLVERS
from ....targeting.scores import leading_sets
from ...config.schema import Config, Households
from ...sampling import expectation, market_of
from ...from_means import expected_use, fixed_price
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

T = TypeVar("T")
DRAWN = ("profit", "peak_consumption")
OUTCOMES = (*DRAWN, "mean_consumption", "least_consumption")
CONTRASTS = (("optimal", "nobody"), ("heuristic", "nobody"), ("optimal", "everybody"))
TIE = 1e-12  # profits closer than this share of revenue count as equal


class Choices(NamedTuple, Generic[T]):
    """One quantity, when m households are chosen in either way, and when none or all are."""

    optimal: T
    heuristic: T
    nobody: T
    everybody: T


class Solved(NamedTuple):
    """A batch of markets, solved for each m."""

    outcomes: dict[str, Choices[Floats]]  # by name in OUTCOMES; each [m, draw]
    is_same_choice: Mask  # [m, draw]
    violations: Ints


def price_of(market: Market, homes: Households, setting: str | float) -> Floats:
    """The price that ``targeting.price`` asks for, [draw, 1]."""
    if setting == "caption":
        return formulas.printed_single_price(market)[:, None]
    return np.full((len(market.a), 1), fixed_price(homes, setting))


def optimal_sets(market: Market, p: Floats, solver: str) -> Mask:
    """The solution of (18), [draw, m, household]."""
    if solver == "exhaustive":
        from ....targeting.exhaustive import search_subsets  # summaries need no compiler

        return search_subsets(market, p).selected
    sets = np.zeros((len(p), market.n + 1, market.n), dtype=bool)
    for draw, m in np.ndindex(sets.shape[:2]):
        sets[draw, m, SOLVERS[solver](market[draw], p[draw].item(), m).selected] = True
    return sets


def heuristic_sets(market: Market, p: Floats, homes: Households) -> Mask:
    """The m households furthest from the expected use, [draw, m, household]."""
    return leading_sets(ranking(market, p, expected_use(homes, p)))


def ties_with_best(market: Market, p: Floats, profit: Floats, best: Floats) -> Mask:
    """Whether a choice earns as much as the best subset, and so is itself optimal, [..., draw]."""
    revenue = abs(p * baseline(market, p)).sum(axis=-1)
    return profit >= best - TIE * revenue


def solve(market: Market, homes: Households, price: str | float, solver: str) -> Solved:
    from ....targeting.outcomes import outcomes_of  # summaries need no compiler

    p = price_of(market, homes, price)
    best = outcomes_of(market, p, optimal_sets(market, p, solver))
    guess = outcomes_of(market, p, heuristic_sets(market, p, homes))
    is_same = ties_with_best(market, p, guess.profit, best.profit)
    outcomes = {}
    for name in OUTCOMES:
        heuristic = getattr(guess, name)
        optimal = np.where(is_same, heuristic, getattr(best, name))
        outcomes[name] = Choices(optimal, heuristic, nobody=optimal[0], everybody=optimal[-1])
    violations = count_violations(market, p, guess.least_consumption.min(axis=0))
    return Solved(outcomes, is_same, violations)


def block_of(solved: Solved, outcomes: Sequence[str] = OUTCOMES) -> Block:
    """The cells are [m]."""
    results = {name: solved.outcomes[name] for name in outcomes}
    block = as_block({**results, "same_choice": [np.where(solved.is_same_choice, 100.0, 0.0)]})
    return block | {"violations": solved.violations}


def simulate(config: Config, draws: Block) -> Block:
    """The cells are [topology, m]."""
    homes, fig4 = config.households, config.targeting
    markets = [market_of(homes, topology, fig4.gamma, draws) for topology in config.topologies]
    return stack(block_of(solve(market, homes, fig4.price, fig4.solver)) for market in markets)


def tables(tally: Tally, topologies: Sequence[str], gamma: float) -> dict[str, pd.DataFrame]:
    mean = {k: Choices(*tally.moments[k].estimates()) for k in OUTCOMES if k in tally.moments}
    profit, peak = mean["profit"], mean["peak_consumption"]
    (same_choice,) = tally.moments["same_choice"].estimates()

    s_m = 100 * ((profit.heuristic - profit.nobody) / (profit.optimal - profit.nobody))  # (19)

    curves = {
        ("optimal", "profit"): profit.optimal,
        ("optimal", "peak_consumption"): peak.optimal,
        ("heuristic", "profit"): profit.heuristic,
        ("heuristic", "peak_consumption"): peak.heuristic,
        ("heuristic", "same_choice"): same_choice,
        ("heuristic", "performance"): s_m,
    }
    contrasts = {
        (name, f"{one} vs {other}"): percent_above(getattr(means, one), getattr(means, other))
        for name, means in mean.items()
        for one, other in CONTRASTS
    }
    networks: dict[str, Sequence] = {"topology": topologies, "gamma": [gamma]}
    cells = networks | {"m": range(s_m.value.shape[-1])}
    drawn = estimate_table(cells, ["method", "metric", "mean", "se"], curves)
    return {
        "targeting": drawn.dropna(subset="mean"),  # S_m is undefined without a gain
        "targeting_contrasts": estimate_table(
            cells, ["metric", "contrast", "percent", "se"], contrasts
        ),
        "targeting_violations": violation_table(networks, tally),
    }


def expected_baseline_profit(homes: Households, p: float) -> float:
    """E[Π] at m = 0, exactly: a and b are independent, so each expectation factors."""
    sales = expectation(homes.a, lambda a: a - p) * expectation(homes.b, lambda b: 1 / (2 * b))
    squares = expectation(homes.a, lambda a: (a - p) ** 2)
    squares *= expectation(homes.b, lambda b: 1 / (2 * b) ** 2)
    return homes.n * (p * sales - homes.cost * squares)


def baseline_table(homes: Households, setting: str | float) -> pd.DataFrame:
    """The black line of Fig. 4. Empty under the caption's price, which varies with the draw."""
    prices = [] if setting == "caption" else [fixed_price(homes, setting)]
    rows = [(p, expected_baseline_profit(homes, p)) for p in prices]
    return pd.DataFrame(rows, columns=["price", "expected_profit"])
