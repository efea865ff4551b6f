"""The numbers in the text of Figs. 3 and 4, from ever more of the draws."""

from collections.abc import Iterable
from itertools import accumulate

import numpy as np
import pandas as pd

from ..targeting.claims import NUMBERS, estimates
from ...config.schema import Config
from ...config.workload import block_count
from .. import pricing
from .. import targeting
from ....studies.tally import Block, as_tally, combine

POINTS = 12


def convergence_table(
    config: Config, priced: Iterable[Block], targeted: Iterable[Block]
) -> pd.DataFrame:
    shown = set(np.geomspace(1, block_count(config.iterations), POINTS).round())
    so_far = (accumulate(map(as_tally, blocks), combine) for blocks in (priced, targeted))
    judged = {}
    for blocks, (fig3, fig4) in enumerate(zip(*so_far, strict=True), start=1):
        if blocks in shown:
            tables = pricing.tables(fig3, config.topologies, config.pricing.gammas)
            tables |= targeting.tables(fig4, config.topologies, config.targeting.gamma)
            judged[fig3.draws] = estimates(NUMBERS, tables, fig3.draws, config.verdicts)
    return pd.concat(judged, names=["draws"]).reset_index("draws")
