"""Fig. 3: the pricing schemes on each topology and at each γ, with the paper's linear formulas."""

import pandas as pd

from ....studies import pricing
from ....studies.tally import Block, Tally
from ...config.schema import Config
from ...price_draws import price_draws


def simulate(config: Config, draws: Block) -> Block:
    """The cells are [topology, gamma]."""
    return price_draws(config, config.pricing.gammas, draws)


def tables(config: Config, tally: Tally) -> dict[str, pd.DataFrame]:
    return pricing.tables(tally, {"topology": config.topologies, "gamma": config.pricing.gammas})
