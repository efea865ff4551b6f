"""Problem (18) by trying every subset, for every m at once: the fast form of `plain.maximise`."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, Mask
from ..model.equilibrium import baseline, profit_from
from ..model.market import Market
from ..model.networks import NetworkLike, dense
from .arguments import one_price
from .deviations import deviations
from .subset_walk import LANES, best_of_each_size

MOST_HOUSEHOLDS = 30
TIE = 1e-13  # see _tie_margin
CHUNK = 16 * LANES  # draws whose n × n matrices are held at once


class BestSubsets(NamedTuple):
    """The optimum of (18) for each m from 0 to n, as `best_subsets` returns it.

    Attributes
    ----------
    profit : ndarray, shape (..., n + 1)
        The greatest profit with m households targeted, in money.
    selected : ndarray of bool, shape (..., n + 1, n)
        The paper's δ: row m is true for the m households that earn that profit.
    """

    profit: Floats
    selected: Mask


def best_subsets(
    a: Market | ArrayLike,
    b: ArrayLike | None = None,
    c: ArrayLike | None = None,
    gamma: ArrayLike | None = None,
    W: NetworkLike | None = None,
    price: ArrayLike | None = None,
) -> BestSubsets:
    """Solve problem (18) exactly for each m, by trying every subset of households.

    Problem (18) chooses the δ with m ones and n − m zeros that maximises ``Σ p x − c x²``, where
    ``x = (B + 2ΔΓ − ΔΓW)⁻¹ (a − p)`` and Δ = diag(δ). Each further household doubles the time,
    and n is at most 30. Call it as ``best_subsets(market, price)``, or with a market's parts.

    Parameters
    ----------
    a, b : Market and price, or array_like of shape (..., n)
        One market or a batch, and then the price. Or the households' preferences, as in `Market`.
    c, gamma : float or array_like
        The cost of supply and the strength of the peer effect, as in `Market`.
    W : array_like, sparse matrix, Groups or graph, shape (n, n)
        The network, which all markets of a batch share.
    price : float or array_like, shape (...)
        The price p, or one for each market, in money per unit of energy. It must be below every a.

    Returns
    -------
    BestSubsets
        ``profit[..., m]`` is the greatest profit with m households targeted, in money, and
        ``selected[..., m, :]`` is true for those households. Of subsets that tie, the first in
        lexicographic order is taken.

    See Also
    --------
    target : One m, in a market of any size.

    Examples
    --------
    >>> best = best_subsets(Market([12, 10], [0.75, 1.25], 2, 0.05, [[0, 1], [1, 0]]), 7.5)
    >>> best.profit.round(3)
    array([10.   , 10.654, 10.709])
    >>> best.selected[1]
    array([ True, False])
    """
    given: list[Any] = [value for value in (b, c, gamma, W, price) if value is not None]
    if len(given) != (1 if isinstance(a, Market) else 5):
        raise TypeError("best_subsets takes a market and a price, or a, b, c, gamma, W and a price")
    market = a if isinstance(a, Market) else Market(a, *given[:-1])
    return search_subsets(market, one_price(market, given[-1]))


def search_subsets(market: Market, price: Floats | float) -> BestSubsets:
    """`best_subsets` under the paper's linear equilibrium (5), even where that is negative.

    `deviations` has the key to e, s, g, c and H. The gain is ``gᵀy + yᵀQy``, with Q = −diag(c).
    """
    n = market.n
    if n > MOST_HOUSEHOLDS:
        raise ValueError(f"exhaustive search takes at most {MOST_HOUSEHOLDS} households, not {n}")
    x, W = baseline(market, price), dense(market.W)
    # The walk takes vectors as [household, draw], and matrices as [household, household, draw].
    e, s, g, c = (term.reshape(-1, n).T.copy() for term in deviations(market, price))
    turnover = (abs(price * x) + market.c * x**2).reshape(-1, n).T
    tie = _tie_margin(stakes=s * turnover)

    draws = len(tie)
    gains, bit_sets = np.empty((draws, n + 1)), np.empty((draws, n + 1), "<u4")
    for start in range(0, draws, CHUNK):
        chunk = slice(start, start + CHUNK)
        H = W[..., None] * s[:, None, chunk]
        Q = -np.eye(n)[..., None] * c[:, None, chunk]
        found = best_of_each_size(e[:, chunk], H, g[:, chunk], Q, tie[chunk])
        gains.T[:, chunk], bit_sets.T[:, chunk] = found

    shape = (*x.shape[:-1], n + 1)
    octets = bit_sets.reshape(*shape, 1).view(np.uint8)
    selected = np.unpackbits(octets, axis=-1, count=n, bitorder="little").view(bool)
    return BestSubsets(profit_from(market, price, x)[..., None] + gains.reshape(shape), selected)


def _tie_margin(stakes: Floats) -> Floats:
    """Two gains that are closer than this count as equal, [draw].

    A household's stake is roughly how much targeting it can move profit. The margin follows the
    least positive stake, so that one very large household cannot blur the choice among the rest.
    """
    least = np.where(stakes > 0, stakes, stakes.max(axis=0)).min(axis=0)
    return TIE * len(stakes) * least
