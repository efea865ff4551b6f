"""The best choice and three rules on Fig. 4's draws, at each cost and its own price (14a)."""

from collections.abc import Iterable
from itertools import product

import numpy as np
import pandas as pd

from ....studies import targeting
from ....studies.rules import RULES
from ....studies.tally import Block, stack, total, violation_table
from ...config.schema import Config
from ...sampling import market_of
from ...simulation import solve

SCORED = {name: RULES[name] for name in ("heuristic", "recentred", "first_order")}


def cost_tables(config: Config, blocks: Iterable[Block]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The gains, and the draws that break Assumption 1."""
    axes = {"topology": config.topologies, "cost": config.sweep_cost.costs}
    cells, sizes = list(product(*axes.values())), np.arange(config.households.n + 1)

    def score(topology: str, cost: float, draws: Block) -> Block:
        homes = config.households.model_copy(update={"cost": cost})
        market = market_of(homes, topology, config.targeting.gamma, draws)
        return targeting.block_of(solve(market, homes, "text", SCORED))

    tally = total(stack(score(name, cost, draws) for name, cost in cells) for draws in blocks)
    found = {
        cell: targeting.summary(tally.at(k), list(SCORED), sizes) for k, cell in enumerate(cells)
    }
    table = pd.concat(found, names=list(axes)).reset_index().rename(columns={"gain_se": "se"})
    return table[[*axes, "m", "method", "gain", "se"]], violation_table(axes, tally)
