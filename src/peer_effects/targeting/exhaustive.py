"""Problem (18) by trying every subset, for every m at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, Mask, number
from ..model.effects import price_below_a
from ..model.equilibrium import baseline, profit_from
from ..model.market import Market
from ..model.networks import NetworkLike, dense
from .deviations import deviations
from .subset_walk import LANES, best_of_each_size

MOST_HOUSEHOLDS = 30
TIE = 1e-13  # gains closer than this share of n times the least stake count as equal
CHUNK = 16 * LANES  # draws whose n × n matrices are held at once


class BestSubsets(NamedTuple):
    """The optimum of (18) for each m from 0 to n."""

    profit: Floats  # (..., n + 1)
    selected: Mask  # (..., n + 1, n)


def best_subsets(
    a: ArrayLike, b: ArrayLike, c: ArrayLike, gamma: ArrayLike, W: NetworkLike, price: float
) -> BestSubsets:
    """Solve (18) exactly for each m, in each of a batch of markets.

    The arguments are those of `Market`, with a and b of shape (draws, n) or (n,), and a > price.

    >>> best_subsets([[12, 10]], [[0.75, 1.25]], 2, 0.05, [[0, 1], [1, 0]], 7.5).profit.round(3)
    array([[10.   , 10.654, 10.709]])
    """
    market, price = Market(a, b, c, gamma, W), number("price", price)
    price_below_a(market, price)
    return search_subsets(market, price)


def search_subsets(market: Market, price: Floats | float) -> BestSubsets:
    """`best_subsets` under the paper's linear equilibrium (5), even where that is negative."""
    n = market.n
    if n > MOST_HOUSEHOLDS:
        raise ValueError(f"exhaustive search takes at most {MOST_HOUSEHOLDS} households, not {n}")
    e, s, g, c = (term.reshape(-1, n).T.copy() for term in deviations(market, price))
    x, W = baseline(market, price), dense(market.W)
    # The least, so that no large household, chosen or not, blurs the choice among the others.
    stake = s * (abs(price * x) + market.c * x**2).reshape(-1, n).T
    tie = TIE * n * np.where(stake > 0, stake, stake.max(axis=0)).min(axis=0)
    gains, bits = np.empty((len(tie), n + 1)), np.empty((len(tie), n + 1), "<u4")
    for start in range(0, len(tie), CHUNK):
        k = slice(start, start + CHUNK)
        H, Q = W[..., None] * s[:, None, k], -np.eye(n)[..., None] * c[:, None, k]
        gains.T[:, k], bits.T[:, k] = best_of_each_size(e[:, k], H, g[:, k], Q, tie[k])
    shape = (*x.shape[:-1], n + 1)
    octets = bits.reshape(*shape, 1).view(np.uint8)
    selected = np.unpackbits(octets, axis=-1, count=n, bitorder="little").view(bool)
    return BestSubsets(profit_from(market, price, x)[..., None] + gains.reshape(shape), selected)
