"""Fig. 4 under other readings of the paper's text. None of them changes a default."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...model.arguments import Floats, Ints
from ..config.settings import Config, Households
from ..moments import Moments
from ..sampling import market_of
from . import targeting
from .from_means import fixed_price
from .tally import Block, Tally, tally_cells

if TYPE_CHECKING:
    from pandas import DataFrame

OPTIMAL, NOBODY = (targeting.CHOICES.index(choice) for choice in ("optimal", "nobody"))


def _against_expected_profit(profit: Floats, homes: Households) -> Floats:
    expected = targeting.expected_baseline_profit(homes, fixed_price(homes, "text"))
    return np.where(np.arange(len(targeting.CHOICES))[:, None] == NOBODY, expected, profit)


def _in_units_of_baseline(profit: Floats, _: Households) -> Floats:
    return profit / profit[:, [NOBODY]]


def _in_units_of_gain(profit: Floats, _: Households) -> Floats:
    gain = profit - profit[:, [NOBODY]]
    possible = gain[:, [OPTIMAL]]
    nothing_to_gain = np.broadcast_to(
        np.arange(len(targeting.CHOICES))[:, None] != NOBODY, gain.shape
    )
    return np.divide(gain, possible, out=nothing_to_gain.astype(float), where=possible != 0)


class Reading(NamedTuple):
    name: str
    price: str = "text"
    ring: str = "ring"
    # Changes profits of shape (m, choice, draw), and so what their ratios of means measure.
    restate: Callable[[Floats, Households], Floats] = lambda profit, _: profit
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
    homes = config.households

    @cache
    def solved(topology: str, price: str) -> tuple[Floats, Ints]:
        market = market_of(homes, topology, config.targeting.gamma, draws)
        return targeting.solve_draws(market, homes, price)

    def cell(reading: Reading, topology: str) -> tuple[Floats, Ints]:
        results, violations = solved(
            reading.ring if topology == "ring" else topology, reading.price
        )
        results = results.copy()
        results[:, 0] = reading.restate(results[:, 0], homes)
        return results, violations

    cells = (cell(reading, topology) for reading in READINGS for topology in config.topologies)
    return tally_cells(cells, (len(READINGS), len(config.topologies), 1))


def readings_table(config: Config, tally: Tally) -> "DataFrame":
    import pandas as pd

    from ..claims.figures import FIG4_NUMBERS, estimates

    draws, mean, scatter = tally.moments
    judged = {}
    for k, reading in enumerate(READINGS):
        part = Tally(Moments(draws, mean[k], scatter[k]), tally.violations[k])
        tables = targeting.tables(part, config.topologies, [config.targeting.gamma])
        claims = [claim for claim in FIG4_NUMBERS if claim.id.startswith(reading.bears_on)]
        judged[reading.name] = estimates(claims, tables, int(draws))
    return pd.concat(judged, names=["reading"]).reset_index("reading")
