"""Greedy selection: add the household that raises profit most, again and again."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, Ints
from ..model.equilibrium import baseline
from ..model.market import Market
from ..model.networks import dense
from .arguments import price_and_m

MOST_HOUSEHOLDS = 2_000
TIE = 1e-12  # gains closer than this share of the best one count as equal


def greedy(market: Market, price: ArrayLike, m: int) -> Ints:
    """Choose m households one at a time, each the best addition to those before it.

    This rule for problem (18) is ours. Each step compares exact profits, with all that a
    household's change in use does to its neighbours. But no choice is ever taken back, so the
    result need not be the best. It takes O(m n²) time and O(n²) memory for each market.

    Parameters
    ----------
    market : Market
        One market of at most 2,000 households, or a batch of them.
    price : float or array_like, shape (...)
        The price p, or one for each market, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose, from 0 to n. All m are chosen, even if the last ones
        lower profit.

    Returns
    -------
    ndarray of int, shape (..., m)
        The chosen households' indices, ascending. Ties go to the lower index.

    Examples
    --------
    >>> from peer_effects import ring
    >>> greedy(Market([8, 10, 12, 9, 11], 1, 2, 0.05, ring(5)), 7.5, 2)
    array([0, 2])
    """
    p, m = price_and_m(market, price, m)
    return np.sort(greedy_ranking(market, p, m))


def greedy_ranking(market: Market, price: Floats | float, m: int) -> Ints:
    """The first m households in the order in which greedy selection takes them, [..., place].

    Use is ``A⁻¹ (a − p)``, and targeting household k adds row k of ``Γ (2I − W)`` to A. By the
    Sherman-Morrison formula, use then moves along column k of A⁻¹, so nothing is solved anew.
    """
    n = market.n
    if n > MOST_HOUSEHOLDS:
        raise ValueError(
            f"greedy selection takes at most {MOST_HOUSEHOLDS:,} households, not {n:,}. "
            "first_order() and target() take any number."
        )
    # Vectors are [draw, household], and matrices [draw, household, household].
    x, p, b, c, gamma = (
        np.broadcast_to(values, market.a.shape).reshape(-1, n)
        for values in (baseline(market, price), price, market.b, market.c, market.gamma)
    )
    added_rows = gamma[:, :, None] * (2 * np.eye(n) - dense(market.W))
    inverse = np.eye(n) / (2 * b[:, :, None])  # of A, which is B while nobody is targeted
    draws, ranking = np.arange(len(x)), np.empty((len(x), m), np.int64)
    for place in range(m):
        pivot = 1 + np.einsum("dkj,djk->dk", added_rows, inverse)
        step = -np.einsum("dkj,dj->dk", added_rows, x) / pivot  # along each column of the inverse
        gains = step * np.einsum("di,dik->dk", p - 2 * c * x, inverse)
        gains -= step**2 * np.einsum("di,dik,dik->dk", c, inverse, inverse)
        gains[draws[:, None], ranking[:, :place]] = -np.inf

        best = gains.max(axis=1, keepdims=True)
        ranking[:, place] = k = (gains >= best - TIE * abs(best)).argmax(axis=1)

        column, row = inverse[draws, :, k], np.einsum("dj,dji->di", added_rows[draws, k], inverse)
        x = x + step[draws, k, None] * column
        inverse -= np.einsum("di,dj->dij", column / pivot[draws, k, None], row)
    return ranking.reshape(*market.a.shape[:-1], m)
