"""Fig. 4: the best subset against the paper's heuristic, with the paper's linear formulas."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from ....model.arguments import Floats, Ints, Mask
from ....model.market import Market
from ....studies.tally import Block, Tally, estimate_table, percent_above, stack, violation_table
from ....studies.targeting import OUTCOMES, every_subset, share_of_gain
from ....targeting.miqcp import SOLVERS
from ...config.schema import Config
from ...config.shared import Households
from ...from_means import expected_baseline_profit, fixed_price
from ...sampling import market_of
from ...simulation import Choices, block_of, choices, solve

CONTRASTS = (("optimal", "nobody"), ("heuristic", "nobody"), ("optimal", "everybody"))


def simulate(config: Config, draws: Block) -> Block:
    """The cells are [topology, m]."""
    homes, fig4 = config.households, config.targeting
    optimum = every_subset if fig4.solver == "exhaustive" else partial(by_solver, fig4.solver)
    markets = [market_of(homes, topology, fig4.gamma, draws) for topology in config.topologies]
    solved = [solve(market, homes, fig4.price, optimum=optimum) for market in markets]
    return stack(block_of(one, choices(one, OUTCOMES)) for one in solved)


def by_solver(solver: str, markets: Market, p: Floats, sizes: Ints) -> tuple[Mask, Mask]:
    """As `every_subset`, but each problem is solved as the paper's MIQCP."""
    sets = np.zeros((len(markets), len(sizes), markets.n), dtype=bool)
    for draw, k in np.ndindex(sets.shape[:2]):
        sets[draw, k, SOLVERS[solver](markets[draw], p[draw].item(), int(sizes[k])).selected] = True
    return sets, np.ones(sets.shape[:2], bool)


def tables(tally: Tally, topologies: Sequence[str], gamma: float) -> dict[str, pd.DataFrame]:
    mean = {k: Choices(*tally.moments[k].estimates()) for k in OUTCOMES if k in tally.moments}
    profit, peak = mean["profit"], mean["peak_consumption"]
    (same_choice,) = tally.moments["same_choice"].estimates()

    achieved, possible = profit.heuristic - profit.nobody, profit.optimal - profit.nobody
    s_m = share_of_gain(achieved, possible, ends_at_n=True)  # (19)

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
        "targeting": drawn[(drawn.metric != "performance") | (drawn.m > 0)],
        "targeting_contrasts": estimate_table(
            cells, ["metric", "contrast", "percent", "se"], contrasts
        ),
        "targeting_violations": violation_table(networks, tally),
    }


def baseline_table(homes: Households, setting: str | float) -> pd.DataFrame:
    """The black line of Fig. 4. Empty under the caption's price, which varies with the draw."""
    prices = [] if setting == "caption" else [fixed_price(homes, setting)]
    rows = [(p, expected_baseline_profit(homes, p)) for p in prices]
    return pd.DataFrame(rows, columns=["price", "expected_profit"])
