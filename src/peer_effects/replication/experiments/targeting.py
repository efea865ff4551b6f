"""Fig. 4: the best subset against the paper's heuristic, with the paper's linear formulas."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...model import formulas
from ...model.arguments import Floats, Ints, Mask
from ...model.equilibrium import linear_equilibrium, profit_from
from ...model.market import Market, draw_of, vary
from ...targeting.heuristic import ranking
from ...targeting.miqcp import SOLVERS
from ..config.settings import Config, Households
from ..sampling import expectation, markets
from .from_means import expected_use, fixed_price
from .tally import (
    Block,
    Tally,
    contrast_table,
    count_violations,
    long_table,
    tally_cells,
    violation_table,
)

if TYPE_CHECKING:
    from pandas import DataFrame

CHOICES = ("optimal", "heuristic", "nobody", "everybody")
OUTCOMES = ("profit", "peak_consumption", "mean_consumption", "least_consumption")
METRICS = (*OUTCOMES, "same_choice")
CONTRASTS = (("optimal", "nobody"), ("heuristic", "nobody"), ("optimal", "everybody"))
TIE = 1e-12  # profits closer than this share of revenue count as equal


def price_of(market: Market, homes: Households, setting: str | float) -> Floats:
    """The price that ``targeting.price`` asks for, of shape (draws, 1)."""
    if setting == "caption":
        return formulas.printed_single_price(market)[:, None]
    return np.full((len(market.a), 1), fixed_price(homes, setting))


def optimal_sets(market: Market, p: Floats, solver: str) -> Mask:
    """The best subset for each draw and m, of shape (draws, n + 1, n)."""
    if solver == "exhaustive":
        from ...targeting.exhaustive import search_subsets  # summaries need no compiler

        return search_subsets(market, p).selected
    sets = np.zeros((len(p), market.n + 1, market.n), dtype=bool)
    for draw, m in np.ndindex(sets.shape[:2]):
        sets[draw, m, SOLVERS[solver](draw_of(market, draw), p[draw].item(), m).selected] = True
    return sets


def heuristic_sets(market: Market, p: Floats, homes: Households) -> Mask:
    """The heuristic's subset for each draw and m."""
    place = np.argsort(ranking(market, p, expected_use(homes, p)), axis=-1)
    return place[:, None, :] < np.arange(market.n + 1)[:, None]


def per_draw(market: Market, p: Floats, optimal: Mask, guessed: Mask) -> tuple[Floats, Ints]:
    """Results of shape (m, metric, choice, draw), and the violations."""
    outcomes = []
    for sets in optimal, guessed:
        exposed = vary(market, gamma=market.gamma * sets.swapaxes(0, 1))
        x = linear_equilibrium(exposed, p)
        uses = x.max(axis=-1), x.mean(axis=-1), x.min(axis=-1)
        outcomes.append(np.stack([profit_from(exposed, p, x), *uses], axis=1))
    best, guess = outcomes
    # Where the heuristic ties with the optimum, it has made an optimal choice.
    same = (guess[:, 0] >= best[:, 0] - TIE * abs(p * x[0]).sum(axis=-1))[:, None]
    best = np.where(same, guess, best)
    best = np.concatenate([best, np.full(same.shape, 100.0)], axis=1)
    guess = np.concatenate([guess, 100.0 * same], axis=1)
    results = np.stack(np.broadcast_arrays(best, guess, best[0], best[-1]), axis=2)
    return results, count_violations(market, p, x.swapaxes(0, 1))


def solve_draws(
    market: Market, homes: Households, price: str | float, solver: str = "exhaustive"
) -> tuple[Floats, Ints]:
    p = price_of(market, homes, price)
    return per_draw(market, p, optimal_sets(market, p, solver), heuristic_sets(market, p, homes))


def simulate(config: Config, gammas: Sequence[float], solver: str, draws: Block) -> Block:
    homes, price = config.households, config.targeting.price
    cells = (solve_draws(market, homes, price, solver) for market in markets(config, gammas, draws))
    return tally_cells(cells, (len(config.topologies), len(gammas)))


def tables(
    tally: Tally, topologies: Sequence[str], gammas: Sequence[float]
) -> dict[str, "DataFrame"]:
    moments = tally.moments
    cell: dict[str, Sequence] = {"topology": topologies, "gamma": gammas}
    by_m = cell | {"m": range(moments.mean.shape[2])}
    optimal, heuristic, nobody, _ = np.eye(len(CHOICES))
    s_m = 100 * np.array(moments.ratio(heuristic - nobody, optimal - nobody))[..., :1]  # (19)
    # Each of mean and se: (topology, gamma, m, method, metric), with S_m as a further metric.
    estimates = np.array([moments.mean, moments.se])[..., :2].swapaxes(-1, -2)
    mean, se = np.concatenate([estimates, np.stack([s_m, s_m], axis=-2)], axis=-1)
    axes = by_m | {"method": CHOICES[:2], "metric": (*METRICS, "performance")}
    main = long_table(axes, mean=mean, se=se).dropna()
    is_drawn = main.metric.isin(OUTCOMES[:2]) | (
        ~main.metric.isin(OUTCOMES) & (main.method == "heuristic")
    )
    contrasts = contrast_table(moments, by_m | {"metric": METRICS}, CHOICES, CONTRASTS)
    return {
        "targeting": main[is_drawn],
        "targeting_contrasts": contrasts[contrasts.metric.isin(OUTCOMES)],
        "targeting_violations": violation_table(tally, cell),
    }


def expected_baseline_profit(homes: Households, p: float) -> float:
    """E[Π] at m = 0, exactly: a and b are independent, so each expectation factors."""
    sales = expectation(homes.a, lambda a: a - p) * expectation(homes.b, lambda b: 1 / (2 * b))
    squares = expectation(homes.a, lambda a: (a - p) ** 2)
    squares *= expectation(homes.b, lambda b: 1 / (2 * b) ** 2)
    return homes.n * (p * sales - homes.cost * squares)


def baseline_table(homes: Households, setting: str | float) -> "DataFrame":
    """The black line of Fig. 4. Empty under the caption's price, which varies with the draw."""
    import pandas as pd

    prices = [] if setting == "caption" else [fixed_price(homes, setting)]
    rows = [(p, expected_baseline_profit(homes, p)) for p in prices]
    return pd.DataFrame(rows, columns=["price", "expected_profit"])
