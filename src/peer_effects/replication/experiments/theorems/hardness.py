"""Problem (18) is NP-hard: our reduction from independent set, tried on random graphs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from . import plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Theorem
from .markets import BATCH, Drawn, directed, size


class Reduction(NamedTuple):
    """The values that every household has, and what the proof works out from them."""

    a: float
    b: float
    c: float
    gamma: float
    price: float
    untreated: float  # what the seller earns from an untreated household
    gain: float  # from treating one that has no treated neighbour
    gap: Callable[
        [np.ndarray], np.ndarray
    ]  # the least that a linked pair costs, by the largest degree


REDUCTIONS = (
    Reduction(34, 2, 1, 1, 10, 24, 1, lambda d: 1 / (18 * d**2)),
    Reduction(10, 1, 2, 0.05, 7.5, 25 / 4, -1075 / 14112, lambda d: 25 / (7056 * d)),  # the paper's
)


def _profit_reveals_independent_sets(rng: Generator) -> Batch:
    n = size(rng)
    a, b, c, gamma, price, untreated, gain, gap = REDUCTIONS[rng.integers(len(REDUCTIONS))]
    one_way = directed(rng, n) > 0
    links, treated = one_way | one_way.mT, rng.random((BATCH, n)) < 1 / 3
    degrees, everyone = links.sum(axis=-1), np.ones((BATCH, n))
    W = links / degrees[..., None]
    market = Drawn(a * everyone, b * everyone, c * everyone, gamma * everyone * treated, W)
    shortfall = untreated * n + gain * treated.sum(axis=-1) - plain.profit(market, price)
    has_linked_pair = (links & treated[:, :, None] & treated[:, None, :]).any(axis=(1, 2))
    least = gap(degrees.max(axis=-1))
    is_true = np.where(has_linked_pair, shortfall >= least, abs(shortfall) <= ROUNDING)
    return Batch([Situation(market, price)], is_true)


THEOREMS = [
    Theorem(
        id="np-hard",
        title="Remark in Section V: hardness",
        proof="Targeting is NP-hard",
        gist="Choosing the most profitable households to target is NP-hard.",
        statement="Problem (18) is NP-hard.",
        note="The paper gives no proof. Ours holds even at its own mean household, cost and price. "
        "It concerns the worst network, so it does not follow that real ones need a full search.",
        trial=_profit_reveals_independent_sets,
    )
]
