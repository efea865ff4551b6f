"""The first-order rule: choose households by the slope of profit in their own peer effect."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ..model.arguments import Floats, Ints
from ..model.equilibrium import baseline
from ..model.market import Market
from ..model.networks import average
from .arguments import price_and_m
from .scores import descending, highest


def first_order(market: Market, price: ArrayLike, m: int) -> Ints:
    """Choose the m households that add most to profit, to first order in γ.

    This rule for problem (18) is ours. With ``x̃ = (a − p) / 2b``, the use without peer effects,
    it ranks households by::

        (p − 2c x̃) · γ (Wx̃ − 2x̃) / 2b

    That is the profit on one more unit of a household's use, times the change in that use:
    γ times the derivative of profit in the household's own γ, at zero. The rule needs one
    product Wx, so it suits networks of any size. It becomes less accurate as γ nears b.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of them.
    price : float or array_like, shape (...)
        The price p, or one for each market, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose, from 0 to n.

    Returns
    -------
    ndarray of int, shape (..., m)
        The chosen households' indices, ascending. Ties go to the lower index.

    Examples
    --------
    >>> from peer_effects import ring
    >>> first_order(Market([8, 10, 12, 9, 11], 1, 2, 0.05, ring(5)), 7.5, 2)
    array([0, 2])
    """
    p, m = price_and_m(market, price, m)
    return highest(first_order_gains(market, p), m)


def first_order_gains(market: Market, price: Floats | float) -> Floats:
    """What targeting each household adds to profit, to first order in γ, [..., household]."""
    x = baseline(market, price)
    change_in_use = market.gamma * (average(market.W, x) - 2 * x) / (2 * market.b)
    return (price - 2 * market.c * x) * change_in_use


def first_order_ranking(market: Market, price: Floats | float) -> Ints:
    """Households in the order in which the first-order rule takes them, [..., place]."""
    return descending(first_order_gains(market, price))
