"""Fig. 4 at each γ in turn."""

from collections.abc import Sequence

import numpy as np

from ....model.arguments import Floats
from ....studies.tally import Block, as_block, stack
from ....studies.targeting import Solved
from ...config.schema import Config
from ...sampling import market_of
from ...simulation import BEST_M, block_of, choices, solve


def sweep_targeting(config: Config, draws: Block) -> Block:
    """The cells are [gamma, topology, m], and [gamma] for what `noise` needs."""
    homes, price = config.households, config.targeting.price

    def at(gamma: float) -> Block:
        markets = [market_of(homes, topology, gamma, draws) for topology in config.topologies]
        solved = [solve(market, homes, price) for market in markets]
        curves = stack(block_of(one, choices(one)) for one in solved)
        return curves | as_block({"joint": noise_quantities(solved)})

    return stack(map(at, config.sweep.gammas))


def noise_quantities(by_topology: Sequence[Solved]) -> Floats:
    """The fields of `noise.Means` for each draw, as [quantity, draw]."""
    profits = [choices(solved)["profit"] for solved in by_topology]
    peaks = [choices(solved)["peak_consumption"] for solved in by_topology]
    best_m = [m for m in BEST_M if m < len(profits[0].optimal)]
    return np.vstack(
        [
            profits[0].nobody,
            peaks[0].nobody,
            np.mean([one.optimal[best_m] - one.nobody for one in profits], axis=(0, 1)),
            np.mean([one.nobody - one.optimal[best_m] for one in peaks], axis=(0, 1)),
            *(one.optimal[1:-1] - one.nobody for one in profits),
            *(one.heuristic[1:-1] - one.nobody for one in profits),
        ]
    )
