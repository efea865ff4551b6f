"""The numbers in the text of Figs. 3 and 4, judged at each γ in turn."""

import pandas as pd

from ..claims.figures import NUMBERS, estimates
from ..config.settings import Config
from . import pricing, targeting
from .tally import Tally


def sweep_table(config: Config, priced: Tally, targeted: Tally) -> pd.DataFrame:
    grid = config.topologies, config.sweep.gammas
    tables = pricing.tables(priced, *grid) | targeting.tables(targeted, *grid)
    judged = {
        gamma: estimates(
            NUMBERS,
            {name: table[table.gamma == gamma] for name, table in tables.items()},
            int(priced.moments.draws),
        )
        for gamma in config.sweep.gammas
    }
    return pd.concat(judged, names=["gamma"]).reset_index("gamma")
