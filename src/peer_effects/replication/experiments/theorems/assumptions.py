"""All that the paper assumes. `check` holds every example and every searched market to it."""

from typing import Any, NamedTuple

import numpy as np

from ....model.arguments import Mask
from ....model.networks import dense

ROUNDING = 1e-12  # of a row's sum


class Situation(NamedTuple):
    """A market, or a batch of them, and the prices that its households pay."""

    market: Any  # in floating point or in fractions
    prices: Any


def assumptions(situation: Situation, waives_assumption_1: bool = False) -> dict[str, Mask]:
    """Whether each assumption is met, for each market of the situation."""
    market, p = situation
    W = dense(market.W)
    assumption_1 = {
        "a > p (Assumption 1)": market.a > p,
        "b > γ (Assumption 1)": market.b > market.gamma,
    }
    by_household = {
        **({} if waives_assumption_1 else assumption_1),
        "p ≥ 0": np.broadcast_to(p, market.a.shape) >= 0,
        "weights from 0 to 1": ((W >= 0) & (W <= 1)).all(axis=-1),
        "a zero diagonal": W.diagonal(axis1=-2, axis2=-1) == 0,
        "rows that sum to 1": abs(W.sum(axis=-1) - 1) <= ROUNDING,
    }
    return {name: met.all(axis=-1) for name, met in by_household.items()}
