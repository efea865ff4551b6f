"""The best single price when households may be priced out.

Consumption is convex and piecewise linear in the price, with a kink wherever a household stops
buying, so profit can have several peaks. Bisection with a bound finds the highest.
"""

from __future__ import annotations

import heapq
from typing import NamedTuple

import numpy as np

from .arguments import Floats
from .equilibrium import equilibrium, profit_from
from .formulas import best_price_along
from .market import Market, each_of, vary
from .solvers import solve_A

TOLERANCE = 1e-12  # as a share of profit


class Sample(NamedTuple):
    """The market at one price, and on the linear piece that starts there."""

    price: float
    profit: float
    buyers: int
    sales: float
    cost: float
    cost_slope: float
    peak: float  # the best price if this piece went on for ever


def single_price(market: Market) -> Floats:
    """The single price that maximises profit. It is our correction of (10) in Theorem 3.

    While everyone buys it is ``(1ᵀu + 2vᵀCu) / (2·1ᵀv + 2vᵀCv)``, with u = A⁻¹a, v = A⁻¹1 and
    A = B + 2Γ − ΓW. That formula fails once a household buys nothing, so this function also
    searches those higher prices, and may return one.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).

    Returns
    -------
    float or ndarray, shape (...)
        The price in each market, in money per unit of energy.

    Examples
    --------
    >>> market = Market(a=[12, 10], b=[0.75, 1.25], c=2, gamma=0.05, W=[[0, 1], [1, 0]])
    >>> float(single_price(market).round(4))
    8.6491
    """
    return np.reshape([_search(one) for one in each_of(market)], market.a.shape[:-1])[()]


def _search(market: Market) -> float:
    first, last = _sample(market, 0.0), _sample(market, float(market.a.max()))
    best = first
    open_ranges = [(-np.inf, first, last)]
    while open_ranges:
        negated_bound, low, high = heapq.heappop(open_ranges)
        if -negated_bound <= best.profit * (1 + TOLERANCE):
            break
        is_one_piece = low.buyers == high.buyers
        price = low.peak if is_one_piece else (low.price + high.price) / 2
        if not low.price < price < high.price:
            continue
        middle = _sample(market, price)
        best = max(best, middle, key=lambda sample: sample.profit)
        if not is_one_piece:
            for ends in (low, middle), (middle, high):
                heapq.heappush(open_ranges, (-_bound(*ends), *ends))
    # Profit is flat at its peak, so finish with the closed form unless a kink is in the way.
    return best.peak if _sample(market, best.peak).buyers == best.buyers else best.price


def _sample(market: Market, price: float) -> Sample:
    x = equilibrium(market, price)
    buys = x > 0
    v = solve_A(vary(market, gamma=market.gamma * buys), buys.astype(float))
    return Sample(
        price=price,
        profit=float(profit_from(market, price, x)),
        buyers=int(buys.sum()),
        sales=float(x.sum()),
        cost=float(market.c @ x**2),
        cost_slope=float(-2 * market.c @ (x * v)),
        peak=float(best_price_along(market, x + price * v, v)) if buys.any() else price,
    )


def _bound(low: Sample, high: Sample) -> float:
    """Sales lie below their chord, and cost above its tangent at either end."""
    slope = (high.sales - low.sales) / (high.price - low.price)
    intercept = low.sales - slope * low.price
    bounds = []
    for end in low, high:
        vertex = (end.cost_slope - intercept) / (2 * slope) if slope < 0 else high.price
        p = min(max(vertex, low.price), high.price)
        bounds.append(p * (intercept + slope * p) - end.cost - end.cost_slope * (p - end.price))
    return min(bounds)
