"""How far the price from averages, (13a), is from the price (10) of one market.

Fig. 3 compares the means of the two prices, in which errors either way cancel.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ....model import formulas
from ....model.market import vary
from ....studies.tally import Block
from ...config.schema import Config
from ...sampling import market_of

SMALL = 1  # percent: the paper's limit for the gap between the means


def price_error_table(config: Config, blocks: Iterable[Block]) -> pd.DataFrame:
    """In percent, on the network that Fig. 3 shows."""
    homes, gammas = config.households, config.pricing.gammas
    draws, total_error, small = 0, np.zeros(len(gammas)), np.zeros(len(gammas))
    for block in blocks:
        draws += len(block["a"])
        for k, gamma in enumerate(gammas):
            market = market_of(homes, config.topologies[0], gamma, block)
            means = vary(market[0], a=homes.a.mean, b=homes.b.mean)
            ratio = formulas.expected_price(means) / formulas.printed_single_price(market)
            error = 100 * abs(ratio - 1)
            total_error[k] += error.sum()
            small[k] += (error < SMALL).sum()
    return pd.DataFrame(
        {"gamma": gammas, "mean_error": total_error / draws, "under_1_percent": 100 * small / draws}
    )
