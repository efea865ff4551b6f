"""Fig. 4 under other readings of the paper's text. None of them changes a default."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ....model.arguments import Floats
from ....studies.tally import Block, stack
from ....studies.targeting import Solved
from ...config.schema import Config
from ...config.shared import Households
from ...from_means import expected_baseline_profit, fixed_price
from ...sampling import market_of
from ...simulation import Choices, block_of, choices, solve

Profits = Choices[Floats]  # each [m, draw]


def _against_expected_profit(profit: Profits, homes: Households) -> Profits:
    expected = expected_baseline_profit(homes, fixed_price(homes, "text"))
    return profit._replace(nobody=np.array(expected))


def _in_units_of_baseline(profit: Profits, _: Households) -> Profits:
    return Choices(*(1 + (one - profit.nobody) / abs(profit.nobody) for one in profit))


def _in_units_of_gain(profit: Profits, _: Households) -> Profits:
    possible, achieved = profit.optimal - profit.nobody, profit.heuristic - profit.nobody
    whole = np.ones_like(possible)
    share = np.divide(achieved, possible, out=whole.copy(), where=possible != 0)
    return Choices(optimal=whole, heuristic=share, nobody=0 * whole, everybody=whole)


class Reading(NamedTuple):
    name: str
    price: str = "text"
    ring: str = "ring"
    # Changes the profits, and so what the ratios of their means measure.
    restate: Callable[[Profits, Households], Profits] = lambda profit, _: profit
    bears_on: tuple[str, ...] = ("fig4",)  # the start of the claims' ids


READINGS = (
    Reading("As we read it"),
    Reading("The caption's price (10)", price="caption"),
    Reading("A one-way ring", ring="one_way_ring"),
    Reading("The caption's price and a one-way ring", price="caption", ring="one_way_ring"),
    Reading(
        "Gains measured from the exact expected profit",
        restate=_against_expected_profit,
        bears_on=("fig4-gain", "fig4-performance"),
    ),
    Reading("The gain as a mean of ratios", restate=_in_units_of_baseline, bears_on=("fig4-gain",)),
    Reading("$S_m$ as a mean of ratios", restate=_in_units_of_gain, bears_on=("fig4-performance",)),
)


def simulate(config: Config, draws: Block) -> Block:
    """The cells are [reading, topology, m]."""
    homes = config.households

    @cache
    def solved_on(topology: str, price: str) -> Solved:
        return solve(market_of(homes, topology, config.targeting.gamma, draws), homes, price)

    def cell(reading: Reading, topology: str) -> Block:
        solved = solved_on(reading.ring if topology == "ring" else topology, reading.price)
        outcomes = choices(solved)
        return block_of(solved, outcomes | {"profit": reading.restate(outcomes["profit"], homes)})

    return stack(stack(cell(one, topology) for topology in config.topologies) for one in READINGS)
