"""Checks of the arguments that the ways of choosing households share."""

import math

from numpy.typing import ArrayLike

from ..model.arguments import Floats, number, per_market, whole
from ..model.effects import price_below_a
from ..model.market import Market


def one_price(market: Market, price: ArrayLike) -> Floats | float:
    """One number, or one for each market as [..., 1]. It must be below every a."""
    p = per_market("price", price, market.a.shape)
    price_below_a(market, p)
    return p


def price_and_m(market: Market, price: ArrayLike, m: int) -> tuple[Floats | float, int]:
    """`one_price`, and a number of households from 0 to n."""
    m = whole("m", m, 0, market.n)
    return one_price(market, price), m


def limit(name: str, value: float) -> float:
    """Return ``value``, which says when a solver is to stop, as a float from 0 to infinity."""
    if value != math.inf and number(name, value) < 0:
        raise ValueError(f"{name} must not be negative")
    return float(value)
