"""The households' stage of the game, and the profit that follows from it."""

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, NotApplicable, per_household, require
from .market import Market
from .networks import average
from .solvers import solve_A, steps_to_converge


def utility(market: Market, price: ArrayLike, x: ArrayLike) -> Floats:
    """Each household's utility (1): ``a x − b x² − p x + γ x (Wx − x)``."""
    p, x = prices(market, price), per_household("x", x, market.a.shape)
    return (market.a - p) * x - market.b * x**2 + market.gamma * x * (average(market.W, x) - x)


def best_response(market: Market, price: ArrayLike, x: ArrayLike) -> Floats:
    """What each household would use, given the others' x: (4), held at zero or above."""
    p, x = prices(market, price), per_household("x", x, market.a.shape)
    wanted = (market.a - p + market.gamma * average(market.W, x)) / (2 * (market.b + market.gamma))
    return np.maximum(wanted, 0)


def equilibrium(market: Market, price: ArrayLike) -> Floats:
    """The Nash equilibrium x ≥ 0 at one price, or at a price for each household.

    It equals (5) whenever (5) is not negative.

    >>> market = Market([12, 7], 1, 2, 0, [[0, 1], [1, 0]])
    >>> equilibrium(market, 8)
    array([2., 0.])
    """
    return solve_A(market, market.a - prices(market, price), nonnegative=True)


def profit(market: Market, price: ArrayLike) -> Floats:
    """The seller's profit (2) at the equilibrium.

    >>> float(profit(Market([12, 7], 1, 2, 0, [[0, 1], [1, 0]]), 8))
    8.0
    """
    return profit_from(market, prices(market, price), equilibrium(market, price))


def katz_bonacich_consumption(market: Market, price: ArrayLike) -> Floats:
    """The equilibrium as a discounted sum over walks, ``D⁻¹ Σ (ΓW D⁻¹)ᵏ (a − p)``.

    Here D = B + 2Γ. After (6) the paper prints Wᵀ for W, which is right only if W is symmetric.
    """
    D = 2 * (market.b + market.gamma)
    centrality = walks = market.a - prices(market, price)
    for _ in range(steps_to_converge(1 / 2)):
        walks = market.gamma * average(market.W, walks / D)
        centrality = centrality + walks
    require_served(centrality, "the Katz-Bonacich form")
    return centrality / D


def linear_equilibrium(market: Market, p: Floats | float) -> Floats:
    """(5) as printed, which goes negative for a household that is priced out."""
    return solve_A(market, market.a - p)


def baseline(market: Market, p: Floats | float) -> Floats:
    """Consumption without peer effects, B⁻¹(a − p)."""
    return (market.a - p) / (2 * market.b)


def profit_from(market: Market, p: Floats | float, x: Floats) -> Floats:
    """(2): ``Σ p x − c x²``."""
    return ((p - market.c * x) * x).sum(axis=-1)


def prices(market: Market, price: ArrayLike) -> Floats:
    return per_household("price", price, market.a.shape)


def require_served(x: Floats, formula: str) -> None:
    require(x >= 0, f"{formula} does not apply: a household is priced out", NotApplicable)
