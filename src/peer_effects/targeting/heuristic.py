"""The paper's heuristic (Section V), and the measure S_m of how well it does."""

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, Ints, Mask, number, whole
from ..model.effects import price_below_a
from ..model.equilibrium import baseline
from ..model.market import Market


def heuristic(market: Market, price: float, m: int, expected: float | None = None) -> Ints:
    """The m households whose use without peer effects lies furthest from the expected use.

    Parameters
    ----------
    expected : float, optional
        The paper's E[x]. By default (14b)'s ``(E[a] − p) / 2E[b]``, with the market's own means.

    Examples
    --------
    >>> from peer_effects import complete
    >>> heuristic(Market([8, 10, 10.5, 12], 1, 2, 0.05, complete(4)), 7.5, 2)
    array([0, 3])
    """
    price, m = number("price", price), whole("m", m, 0, market.n)
    price_below_a(market, price)
    centre = None if expected is None else number("expected", expected)
    return np.sort(ranking(market, price, centre)[..., :m])


def deviation(market: Market, price: Floats | float, expected: Floats | float | None) -> Floats:
    """The heuristic's score, ``|E[x] − x_i|``."""
    if expected is None:
        expected = (market.a - price).mean(-1, keepdims=True) / market.b.mean(-1, keepdims=True) / 2
    return abs(expected - baseline(market, price))


def ranking(market: Market, price: Floats | float, expected: Floats | float | None) -> Ints:
    """Households in the order in which the heuristic takes them. Ties go to the lower index."""
    return np.argsort(-deviation(market, price, expected), axis=-1, kind="stable")


def furthest(market: Market, price: float, m: int, allowed: Mask) -> Ints:
    """The heuristic's choice among the allowed households of one market, without a full sort."""
    score = np.where(allowed, deviation(market, price, None), -1)
    least = np.partition(score, -m)[-m] if m else np.inf
    chosen = score > least
    chosen[(score == least).nonzero()[0][: m - np.count_nonzero(chosen)]] = True
    return chosen.nonzero()[0]


def performance(
    heuristic_profit: ArrayLike, best_profit: ArrayLike, baseline_profit: ArrayLike
) -> Floats:
    """S_m of (19), in percent. NaN where the best choice changes nothing."""
    possible = np.subtract(best_profit, baseline_profit)
    achieved = np.subtract(heuristic_profit, baseline_profit)
    return 100 * (achieved / np.where(possible == 0, np.nan, possible))
