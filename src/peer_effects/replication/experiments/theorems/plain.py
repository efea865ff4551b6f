"""The game from its definitions alone, sharing no formula with the library.

The last axis holds the households, and those before it a batch of markets. Prices and use may
have one more axis in front, of points at which to evaluate every market.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ....model.arguments import Floats, Ints, Mask
from ....model.market import Market
from ....model.networks import dense

STEP = 8  # as large as a price: a small step would lose digits when values are subtracted


class Quadratic(NamedTuple):
    gradient: Floats  # at the origin
    hessian: Floats

    @property
    def peak(self) -> Floats:
        """The stationary point, which is a maximum only if the quadratic is concave."""
        return _solve(self.hessian, -self.gradient)

    @property
    def is_concave(self) -> Mask:
        """Strictly: a flat direction does not count."""
        return np.linalg.eigvalsh(self.hessian)[..., -1] < 0

    def nonnegative_peak(self) -> tuple[Floats, Mask]:
        """The maximum over points with no negative entry, and whether it was found."""
        unit, at_zero = np.eye(self.gradient.shape[-1]), np.zeros(self.gradient.shape, dtype=bool)
        for _ in range(len(unit) + 1):
            free = ~(at_zero[..., None] | at_zero[..., None, :])
            at = _solve(np.where(free, self.hessian, unit), -self.gradient * ~at_zero)
            slope = self.gradient + _times(self.hessian, at)
            is_misplaced = np.where(at_zero, slope > 0, at < 0)
            if not is_misplaced.any():
                break
            at_zero ^= is_misplaced
        return at, self.is_concave & ~is_misplaced.any(axis=-1)


def quadratic(f: Callable[[Floats], Floats], n: int, batch_axes: int = 1) -> Quadratic:
    """A quadratic in n variables for each market, from its values alone."""
    points, place_of_pair = _stencil(n)
    values = np.moveaxis(f(points.reshape(-1, *[1] * batch_axes, n)), 0, -1)
    single = values[..., 1 : n + 1] - values[..., :1]
    double = values[..., place_of_pair] - values[..., :1, None]
    hessian = double - single[..., :, None] - single[..., None, :]
    gradient = single - hessian.diagonal(axis1=-2, axis2=-1) / 2
    return Quadratic(gradient / STEP, hessian / STEP**2)


@cache
def _stencil(n: int) -> tuple[Floats, Ints]:
    """The origin, a step along each axis and the sum of each two, and where to find each sum."""
    steps, (i, j) = STEP * np.eye(n), np.triu_indices(n)
    place_of_pair = np.empty((n, n), dtype=np.int64)
    place_of_pair[i, j] = place_of_pair[j, i] = 1 + n + np.arange(len(i))
    return np.vstack([np.zeros(n), steps, steps[i] + steps[j]]), place_of_pair


def _solve(matrix: Floats, rhs: Floats) -> Floats:
    return np.asarray(np.linalg.solve(matrix, rhs[..., None])[..., 0], dtype=float)


def _times(matrix: Floats, x: Floats) -> Floats:
    """Each market's matrix times its x."""
    if x.ndim < matrix.ndim:
        return (matrix @ x[..., None])[..., 0]
    return np.moveaxis(np.moveaxis(x, 0, -2) @ matrix.mT, -2, 0)  # all points in one product


def neighbours_use(market: Market, x: Floats) -> Floats:
    return _times(dense(market.W), x)


def utility(market: Market, p: Floats | float, own: Floats, others: Floats) -> Floats:
    """(1), for each household using ``own`` while its neighbours keep to ``others``."""
    comparison = market.gamma * (neighbours_use(market, others) - own)
    return (market.a - p - market.b * own + comparison) * own


def first_order_conditions(market: Market) -> Floats:
    """The matrix A: (1) is at its peak for every household where A x = a − p."""
    own = 2 * (market.b + market.gamma)[..., None] * np.eye(market.n)
    return own - market.gamma[..., None] * dense(market.W)


def consumption(market: Market, p: Floats | float) -> Floats:
    inverse = np.asarray(np.linalg.inv(first_order_conditions(market)), dtype=float)
    return _times(inverse, market.a - p)


def nash_equilibrium(market: Market, p: Floats) -> Floats:
    """Use when it cannot be negative. Each round of responses at least halves the error."""
    x = np.zeros_like(market.a - p)
    for _ in range(40):
        wanted = market.a - p + market.gamma * neighbours_use(market, x)
        x = np.maximum(wanted / (2 * market.b + 2 * market.gamma), 0)
    return x


def profit(market: Market, p: Floats | float) -> Floats:
    x = consumption(market, p)
    return np.vecdot(p - market.c * x, x)


def profit_in_prices(market: Market) -> Quadratic:
    return quadratic(lambda p: profit(market, p), market.n, market.a.ndim - 1)


def welfare_in_use(market: Market) -> Quadratic:
    def welfare(x: Floats) -> Floats:
        return utility(market, 0, x, x).sum(axis=-1) - np.vecdot(market.c, x**2)

    return quadratic(welfare, market.n)


def best_prices(market: Market) -> Floats:
    """Where they are below a, use is positive, so profit is concave and they are its maximum."""
    return profit_in_prices(market).peak


def best_single_price(market: Market) -> Floats:
    """With a last axis of length 1, to spread over the households."""
    return quadratic(lambda p: profit(market, p), 1).peak
