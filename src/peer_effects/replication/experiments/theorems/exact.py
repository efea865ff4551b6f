"""Small markets in exact arithmetic, for the examples: NumPy arrays that hold fractions."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from ....model.market import Market
from .assumptions import Situation

PAIR = [[0, 1], [1, 0]]
STAR_OF_THREE = [[0, 0.5, 0.5], [1, 0, 0], [1, 0, 0]]
Exact = Any  # a fraction, or an array of them


@lru_cache(typed=True)
def _fraction(value: float | Fraction) -> Fraction:
    return Fraction(str(value))


def fractions(values: Any) -> Exact:
    """Decimals as they are written: 0.05 is 1/20."""
    return np.frompyfunc(_fraction, 1, 1)(values)


def inverse(matrix: Exact) -> Exact:
    """By Gauss-Jordan elimination. No matrix here needs its rows exchanged."""
    n = len(matrix)
    rows = np.hstack([matrix, fractions(np.eye(n))])
    for i in range(n):
        pivot_row = rows[i] / rows[i, i]
        rows -= np.outer(rows[:, i], pivot_row)
        rows[i] = pivot_row
    return rows[:, n:]


class Peak(NamedTuple):
    at: Exact
    is_concave: bool


def peak(f: Callable[[Exact], Exact], n: int) -> Peak:
    """The stationary point of a quadratic in n variables, from its values alone."""
    unit = fractions(np.eye(n))
    gradient = np.array([(f(u) - f(-u)) / 2 for u in unit])
    origin, single = f(0 * unit[0]), np.array([f(u) for u in unit])
    hessian = np.array([[f(u + v) for v in unit] for u in unit]) - single[:, None] - single + origin
    # The last entry of a leading block's inverse is one over its last pivot.
    is_concave = all(inverse(hessian[:k, :k])[-1, -1] < 0 for k in range(1, n + 1))
    return Peak(-inverse(hessian) @ gradient, is_concave)


class ExactMarket:
    """The arguments of `Market`, read as decimals."""

    def __init__(self, a: Any, b: Any, c: Any, gamma: Any, W: Any) -> None:
        self.n, self.W = len(W), fractions(W)
        self.a, self.b, self.c, self.gamma = (
            np.broadcast_to(fractions(values), self.n) for values in (a, b, c, gamma)
        )

    @property
    def A(self) -> Exact:
        return np.diag(2 * self.b + 2 * self.gamma) - self.gamma[:, None] * self.W

    @property
    def library(self) -> Market:
        return Market(self.a, self.b, self.c, self.gamma, self.W)

    def at(self, p: Any) -> Situation:
        return Situation(self, fractions(p))

    def total(self, by_household: Exact) -> Exact:
        return by_household.sum()

    def consumption(self, p: Any) -> Exact:
        return self.response @ (self.a - fractions(p))

    @cached_property
    def response(self) -> Exact:
        """A⁻¹, which takes a − p to the households' use."""
        return inverse(self.A)

    def profit(self, p: Exact) -> Exact:
        x = self.consumption(p)
        return self.total(p * x - self.c * x**2)

    def welfare(self, x: Exact) -> Exact:
        comparison = self.gamma * x * (self.W @ x - x)
        return self.total(self.a * x - (self.b + self.c) * x**2 + comparison)

    def best_prices(self) -> Exact:
        return peak(self.profit, self.n).at

    def best_single_price(self) -> Exact:
        return peak(self.profit, 1).at[0]


class ExactStar(ExactMarket):
    """A star with alike leaves: by symmetry, a linked pair whose leaf counts n − 1 times.

    Arguments and results hold the hub's value, then a leaf's.
    """

    def __init__(self, n: int, a: Any, b: Any, c: Any, gamma: Any) -> None:
        super().__init__(a, b, c, gamma, PAIR)
        self.counts = [1, n - 1]
        leaves = [[1] + [0] * (n - 1)] * (n - 1)
        a, b, c, gamma = (np.repeat(v, self.counts) for v in (self.a, self.b, self.c, self.gamma))
        self.whole = ExactMarket(a, b, c, gamma, [[0] + [Fraction(1, n - 1)] * (n - 1), *leaves])

    @property
    def library(self) -> Market:
        return self.whole.library

    def at(self, p: Any) -> Situation:
        return self.whole.at(np.repeat(p, self.counts))

    def total(self, by_household: Exact) -> Exact:
        return by_household @ self.counts
