"""The parameters of the game."""

import copy
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, finite, per_household, require
from .networks import Network, NetworkLike, as_network


@dataclass(frozen=True, init=False, eq=False)
class Market:
    """Households, the cost of serving them, and who is compared with whom.

    Parameters
    ----------
    a, b : array_like, shape (..., n)
        Direct utility is ``a x - b x**2``. Both are positive. Leading axes hold a batch of
        markets that share one network.
    c : float or array_like
        Supplying x to a household costs ``c x**2``.
    gamma : float or array_like
        The strength of the peer effect.
    W : array, SciPy sparse matrix, Groups or networkx graph
        Rows sum to 1, or to 0 for a household without neighbours. The diagonal is zero. A graph's
        weights are scaled to that, and its nodes are the households in order.

    Examples
    --------
    >>> Market([12, 10], [0.75, 1.25], 2, 0.05, [[0, 1], [1, 0]]).n
    2
    """

    a: Floats
    b: Floats
    c: Floats
    gamma: Floats
    W: Network

    def __init__(
        self, a: ArrayLike, b: ArrayLike, c: ArrayLike, gamma: ArrayLike, W: NetworkLike
    ) -> None:
        a, b = finite("a", a), finite("b", b)
        shape = max(a.shape, b.shape, key=len) or np.shape(cast(ArrayLike, W))[:1]
        if not shape or not shape[-1]:
            raise ValueError("a market needs at least one household")
        for name, value in {"a": a, "b": b, "c": c, "gamma": gamma}.items():
            object.__setattr__(self, name, per_household(name, value, shape))
        object.__setattr__(self, "W", as_network(W, shape[-1]))
        require(self.a > 0, "a must be positive")
        require(self.b > 0, "b must be positive")
        require(self.c >= 0, "c must not be negative")
        require(self.gamma >= 0, "gamma must not be negative")

    @property
    def n(self) -> int:
        return self.a.shape[-1]


def vary(market: Market, **changes: ArrayLike) -> Market:
    """The same network with other values of a, b, c or gamma, which are not checked again."""
    values = {name: changes.get(name, getattr(market, name)) for name in ("a", "b", "c", "gamma")}
    varied = copy.copy(market)
    for name, value in zip(values, np.broadcast_arrays(*values.values()), strict=True):
        object.__setattr__(varied, name, value)
    return varied


def draw_of(market: Market, index: int | tuple[int, ...]) -> Market:
    """One market of a batch."""
    a, b, c, gamma = (value[index] for value in (market.a, market.b, market.c, market.gamma))
    return vary(market, a=a, b=b, c=c, gamma=gamma)


def require_single(market: Market, purpose: str) -> None:
    if market.a.ndim != 1:
        raise ValueError(f"{purpose} takes one market, not a batch of shape {market.a.shape}")
