"""The seller's stage of the game. Each function refuses where its formula does not apply."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import formulas
from .arguments import Floats, NotApplicable, number, require
from .equilibrium import linear_equilibrium, require_served
from .formulas import PriceParts
from .market import Market
from .networks import NetworkLike


class Outcome(NamedTuple):
    """A single price, and the consumption that the paper's formula gives for it."""

    price: Floats | float
    consumption: Floats | float


def price_parts(market: Market) -> PriceParts:
    """The four terms of the profit-maximising individual prices (7).

    Raises
    ------
    NotApplicable
        If profit is not concave, so that (7) is no maximum, or if (7) has a negative price.
    """
    x = formulas.discrimination_consumption(market)
    if not np.all(x > 0):
        raise NotApplicable("(7) does not apply: profit is not concave in the prices")
    parts = formulas.discrimination_parts(market, x)
    require(parts.total >= 0, "(7) does not apply: it gives a negative price", NotApplicable)
    return parts


def optimal_prices(market: Market) -> Floats:
    """The profit-maximising price for each household (7). Refuses as `price_parts` does.

    >>> optimal_prices(Market([12, 10], [0.75, 1.25], 2, 0.05, [[0, 1], [1, 0]])).round(3)
    array([9.364, 7.21 ])
    """
    return price_parts(market).total


def printed_single_price(market: Market) -> Floats:
    """The single price (10) as the paper prints it. `single_price` is the true optimum."""
    price = formulas.printed_single_price(market)
    require_served(linear_equilibrium(market, price[..., None]), "(10)")
    return price


def mean_price(market: Market) -> Outcome:
    """Lemma 1: the mean (12a) of the individual prices, and the consumption (12b)."""
    price = optimal_prices(market).mean(axis=-1)
    x = formulas.mean_price_consumption(market)
    require_served(x, "(12)")
    return Outcome(price, x)


def expected_price(
    mean_a: float, mean_b: float, c: float, gamma: ArrayLike, W: NetworkLike
) -> Outcome:
    """Theorem 4: the price (13a) and mean consumption (13b) when only the means are known."""
    means = Market(number("mean_a", mean_a), number("mean_b", mean_b), number("c", c), gamma, W)
    return Outcome(formulas.expected_price(means), formulas.expected_consumption(means))


def no_peer_price(mean_a: float, mean_b: float, c: float) -> Outcome:
    """Theorem 5: the price (14a) and consumption (14b) without peer effects.

    >>> no_peer_price(10, 1, 2)
    Outcome(price=7.5, consumption=1.25)
    """
    values = number("mean_a", mean_a), number("mean_b", mean_b), number("c", c)
    if min(values[:2]) <= 0 or values[2] < 0:
        raise ValueError("mean_a and mean_b must be positive, and c not negative")
    return Outcome(formulas.no_peer_price(*values), formulas.no_peer_consumption(*values))
