"""The paper's price formulas, evaluated whether or not their conditions hold.

The replication uses these. The public functions in `pricing` check the conditions first.
"""

from typing import NamedTuple

import numpy as np

from .arguments import Floats
from .equilibrium import linear_equilibrium
from .market import Market, vary
from .networks import average
from .solvers import solve_A, solve_symmetric


class PriceParts(NamedTuple):
    """The four terms of (7), each with its sign, so that they add up to the price."""

    constant: Floats
    cost: Floats
    influence_discount: Floats
    influenced_surcharge: Floats

    @property
    def total(self) -> Floats:
        return self.constant + self.cost + self.influence_discount + self.influenced_surcharge


def profit_diagonal(market: Market) -> Floats:
    """The diagonal of C + B + 2Γ."""
    return market.c + 2 * market.b + 2 * market.gamma


def discrimination_consumption(market: Market) -> Floats:
    """(8): ``Z a / 2``."""
    return solve_symmetric(profit_diagonal(market), market, market.a / 2)


def discrimination_parts(market: Market, x: Floats) -> PriceParts:
    """(7), written in terms of the consumption x = Z a / 2 of (8)."""
    return PriceParts(
        market.a / 2,
        market.c * x,
        -average(market.W.T, market.gamma * x) / 2,
        market.gamma * average(market.W, x) / 2,
    )


def discrimination_prices(market: Market) -> Floats:
    """(7)."""
    return discrimination_parts(market, discrimination_consumption(market)).total


def symmetric_profit(market: Market) -> Floats:
    """(9): ``aᵀ (C + A)⁻¹ a / 4``."""
    return (market.a * _solve_with_cost(market, market.a)).sum(axis=-1) / 4


def printed_single_price(market: Market) -> Floats:
    """(10) as printed."""
    return printed_price_along(market, solve_A(market, 1.0))


def printed_price_along(market: Market, v: Floats) -> Floats:
    """(10), from v = A⁻¹1."""
    curvature = (v + solve_A(market, market.c * v)).sum(axis=-1)
    return (1 - v.sum(axis=-1) / (2 * curvature)) * market.a.mean(axis=-1)


def exact_single_price(market: Market) -> Floats:
    """Our correction of (10): the best single price under the linear equilibrium (5)."""
    return best_price_along(market, linear_equilibrium(market, 0.0), solve_A(market, 1.0))


def best_price_along(market: Market, u: Floats, v: Floats) -> Floats:
    """The price that maximises profit when consumption is ``u − p v``."""
    c = market.c
    return (u + 2 * v * c * u).sum(axis=-1) / (2 * v + 2 * v * c * v).sum(axis=-1)


def mean_price(market: Market) -> Floats:
    """(12a): the mean of the prices (7)."""
    return discrimination_prices(market).mean(axis=-1)


def mean_price_consumption(market: Market) -> Floats:
    """(12b)."""
    mean_a = market.a.mean(axis=-1, keepdims=True)
    return linear_equilibrium(market, mean_a) + _solve_with_cost(market, mean_a / 2)


def expected_price(means: Market) -> Floats:
    """(13a), from a market in which every household has E[a] and E[b]."""
    return (means.a / 2 * (1 + means.c * _solve_with_cost(means, 1.0))).mean(axis=-1)


def expected_consumption(means: Market) -> Floats:
    """(13b), from a market in which every household has E[a] and E[b]."""
    return linear_equilibrium(means, expected_price(means)[..., np.newaxis]).mean(axis=-1)


def no_peer_price(mean_a: float, mean_b: float, c: float) -> float:
    """(14a)."""
    return (mean_b + c) / (2 * mean_b + c) * mean_a


def no_peer_consumption(mean_a: float, mean_b: float, c: float) -> float:
    """(14b)."""
    return mean_a / (2 * (2 * mean_b + c))


def _solve_with_cost(market: Market, rhs: Floats | float) -> Floats:
    """(C + A)⁻¹ rhs. Adding C to B is adding c / 2 to b."""
    return solve_A(vary(market, b=market.b + market.c / 2), rhs)
