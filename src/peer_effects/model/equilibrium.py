"""The households' stage of the game, and the profit that follows from it."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, NotApplicable, per_household, require
from .market import Market
from .networks import average
from .solvers import solve_A, steps_to_converge


def utility(market: Market, price: ArrayLike, x: ArrayLike) -> Floats:
    """Each household's utility (1): ``a x − b x² − p x + γ x (Wx − x)``.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.
    x : float or array_like, shape (..., n)
        Each household's use, in units of energy.

    Returns
    -------
    ndarray, shape (..., n)
        Utility, in money.

    Examples
    --------
    >>> utility(Market(a=10, b=1, c=2, gamma=0.5, W=[[0, 1], [1, 0]]), price=5, x=[1, 3])
    array([5., 3.])
    """
    p, x = prices(market, price), per_household("x", x, market.a.shape)
    return (market.a - p) * x - market.b * x**2 + market.gamma * x * (average(market.W, x) - x)


def best_response(market: Market, price: ArrayLike, x: ArrayLike) -> Floats:
    """What each household would use if the others kept to x: (4), held at zero or above.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.
    x : float or array_like, shape (..., n)
        Each household's use, in units of energy.

    Returns
    -------
    ndarray, shape (..., n)
        ``max(0, (a − p + γ Wx) / (2b + 2γ))``, in units of energy.

    Examples
    --------
    >>> best_response(Market(a=10, b=1, c=2, gamma=0.5, W=[[0, 1], [1, 0]]), price=5, x=[8, 2])
    array([2., 3.])
    """
    p, x = prices(market, price), per_household("x", x, market.a.shape)
    wanted = (market.a - p + market.gamma * average(market.W, x)) / (2 * (market.b + market.gamma))
    return np.maximum(wanted, 0)


def equilibrium(market: Market, price: ArrayLike) -> Floats:
    """The households' use in the only Nash equilibrium (Theorem 1).

    It is (5), ``(B + 2Γ − ΓW)⁻¹ (a − p)``, whenever that is not negative. Otherwise some
    households buy nothing, and the others respond to that.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.

    Returns
    -------
    ndarray, shape (..., n)
        Each household's use, in units of energy. It is never negative.

    Examples
    --------
    >>> market = Market(a=[12, 7], b=1, c=2, gamma=0, W=[[0, 1], [1, 0]])
    >>> equilibrium(market, price=8)
    array([2., 0.])
    """
    return solve_A(market, market.a - prices(market, price), nonnegative=True)


def profit(market: Market, price: ArrayLike) -> Floats:
    """The seller's profit (2), ``Σ p x − c x²``, where x is the `equilibrium`.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.

    Returns
    -------
    float or ndarray, shape (...)
        The profit in each market, in money.

    Examples
    --------
    >>> market = Market(a=[12, 7], b=1, c=2, gamma=0, W=[[0, 1], [1, 0]])
    >>> float(profit(market, price=8))
    8.0
    """
    return profit_from(market, prices(market, price), equilibrium(market, price))


def katz_bonacich_consumption(market: Market, price: ArrayLike) -> Floats:
    """The equilibrium as a Katz-Bonacich centrality (6): ``D⁻¹ Σ (ΓW D⁻¹)ᵏ (a − p)``.

    Here D = B + 2Γ, and term k of the sum counts the walks of length k. After (6) the paper
    prints Wᵀ for W, which is right only if W is symmetric. This function uses W.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.

    Returns
    -------
    ndarray, shape (..., n)
        Each household's use, in units of energy.

    Raises
    ------
    NotApplicable
        If the sum is negative for a household, which in truth then buys nothing.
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
    """One price for each household of each market."""
    return per_household("price", price, market.a.shape, or_per_market=True)


def require_served(x: Floats, formula: str) -> None:
    """Refuse a formula that gives some household a negative use."""
    require(x >= 0, f"{formula} does not apply: a household is priced out", NotApplicable)
