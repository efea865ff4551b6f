"""Which of the sweep's costs the figure and the report single out, and what happens there."""

from typing import NamedTuple

import pandas as pd

from ...config.shared import Households

SHOWN_M = 2


class Contrast(NamedTuple):
    """On the first network, with `SHOWN_M` households targeted."""

    topology: str
    centred: float  # the cost nearest to 2E[b]
    other: float  # the one at which the heuristic does worst where a gain is possible
    gains: pd.DataFrame  # [cost, method], in percent


def contrast(table: pd.DataFrame, homes: Households) -> Contrast:
    topology = table.topology.iloc[0]
    rows = table[(table.topology == topology) & (table.m == SHOWN_M)]
    gains = rows.pivot(index="cost", columns="method", values="gain")
    centred = min(gains.index, key=lambda cost: abs(cost - 2 * homes.b.mean))
    others = gains.drop(centred) if len(gains) > 1 else gains
    shares = (others.heuristic / others.optimal)[others.optimal > 0]
    return Contrast(topology, centred, others.index[0] if shares.empty else shares.idxmin(), gains)
