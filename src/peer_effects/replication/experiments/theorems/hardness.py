"""Problem (18) is NP-hard: our reduction from independent set, tried on random graphs."""

import numpy as np
from numpy.random import Generator

from . import plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Theorem
from .markets import BATCH, Drawn, directed, size

A, B, C, GAMMA, PRICE = 34, 2, 1, 1, 10  # every household's, in the reduction


def _profit_reveals_independent_sets(rng: Generator) -> Batch:
    n = size(rng)
    one_way = directed(rng, n) > 0
    links, treated = one_way | one_way.mT, rng.random((BATCH, n)) < 1 / 3
    degrees, everyone = links.sum(axis=-1), np.ones((BATCH, n))
    W = links / degrees[..., None]
    market = Drawn(A * everyone, B * everyone, C * everyone, GAMMA * everyone * treated, W)
    shortfall = 24 * n + treated.sum(axis=-1) - plain.profit(market, PRICE)
    has_linked_pair = (links & treated[:, :, None] & treated[:, None, :]).any(axis=(1, 2))
    gap = 1 / (18 * degrees.max(axis=-1) ** 2)
    is_true = np.where(has_linked_pair, shortfall >= gap, abs(shortfall) <= ROUNDING)
    return Batch([Situation(market, PRICE)], is_true)


THEOREMS = [
    Theorem(
        id="np-hard",
        title="Remark in Section V: hardness",
        proof="Targeting is NP-hard",
        gist="Choosing the most profitable households to target is NP-hard.",
        statement="Problem (18) is NP-hard.",
        note="The paper gives no proof. Ours concerns the worst network, so it does not follow "
        "that real networks need a full search.",
        trial=_profit_reveals_independent_sets,
    )
]
