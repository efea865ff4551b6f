"""What the experiments take from the distributions' means."""

from typing import TypeVar

import numpy as np

from ..model import formulas
from ..model.arguments import Floats
from ..model.market import Market
from ..studies.sampling import Means
from .config.shared import Households
from .sampling import expectation

Use = TypeVar("Use", Floats, float)


def means_of(homes: Households) -> Means:
    return Means(homes.a.mean, homes.b.mean, homes.cost, gamma=0)


def fixed_price(homes: Households, setting: str | float) -> float:
    """The number given, or (14a)."""
    if isinstance(setting, str):
        return formulas.no_peer_price(homes.a.mean, homes.b.mean, homes.cost)
    return setting


def expected_use(homes: Households, p: Use) -> Use:
    """The heuristic's E[x]: the use of the mean household, which is (14b) at the price (14a)."""
    return (homes.a.mean - p) / (2 * homes.b.mean)


def price_of(market: Market, homes: Households, setting: str | float) -> Floats:
    """The price that ``targeting.price`` asks for, [draw, 1]."""
    if setting == "caption":
        return formulas.printed_single_price(market)[:, None]
    return np.full((len(market.a), 1), fixed_price(homes, setting))


def expected_baseline_profit(homes: Households, p: float) -> float:
    """E[Π] at m = 0, exactly: a and b are independent, so each expectation factors."""
    sales = expectation(homes.a, lambda a: a - p) * expectation(homes.b, lambda b: 1 / (2 * b))
    squares = expectation(homes.a, lambda a: (a - p) ** 2)
    squares *= expectation(homes.b, lambda b: 1 / (2 * b) ** 2)
    return homes.n * (p * sales - homes.cost * squares)
