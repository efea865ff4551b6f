"""The parameters of the game."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, finite, per_household, refuse_masked, require
from .networks import Network, NetworkLike, as_network, dense

PARAMETERS = ("a", "b", "c", "gamma")
MOST_DENSE = 500  # households
AnyMarket = TypeVar("AnyMarket", bound="Market")


@dataclass(frozen=True, init=False, eq=False)
class Market:
    """Households, the cost of serving them, and who is compared with whom.

    These are the parameters of the paper's utility (1) and profit (2). Any units of energy and
    money will do, such as kWh a day and dollars, as long as all parameters and prices share them.
    A scalar stands for the same value in every household. The market keeps its own read-only
    copy of each parameter, as an attribute of the same name.

    Parameters
    ----------
    a : float or array_like, shape (..., n)
        What the first unit of energy is worth to a household, in money per unit. It is positive.
        Leading axes of a and b hold a batch of markets that share one network. ``markets[0]``
        is the first of a batch, and ``markets[:10]`` the first ten.
    b : float or array_like, shape (..., n)
        How fast that worth falls: the use x is worth ``a x − b x²``. It is positive, and in money
        per squared unit of energy, as are c and gamma.
    c : float or array_like, shape (..., n)
        Supplying x to a household costs the seller ``c x²``. It is not negative.
    gamma : float or array_like, shape (..., n)
        The strength γ of the peer effect. It is not negative.
    W : array_like, SciPy sparse matrix, Groups or networkx graph, shape (n, n)
        Row i holds the weights that household i gives its neighbours. Rows sum to 1, or to 0 for
        a household without neighbours, and the diagonal is zero. A graph's weights are scaled to
        that, and its nodes are the households in order.

    Raises
    ------
    ValueError
        If a parameter is out of range or has the wrong shape. The message names it.

    Examples
    --------
    >>> market = Market(a=[12, 10], b=[0.75, 1.25], c=2, gamma=0.05, W=[[0, 1], [1, 0]])
    >>> market.n, market.c
    (2, array([2., 2.]))
    """

    a: Floats
    b: Floats
    c: Floats
    gamma: Floats
    W: Network
    _keeps_priced_out = False  # see `keeping_priced_out`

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
        """The number of households."""
        return self.a.shape[-1]

    def __getitem__(self, draws: ArrayLike | slice | tuple[int | slice, ...]) -> Self:
        """Some of a batch's markets. The index never reaches the households."""
        len(self)  # which refuses a single market
        refuse_masked("the index", draws)
        index = (*(draws if isinstance(draws, tuple) else (draws,)), slice(None))
        return vary(self, **{name: getattr(self, name)[index] for name in PARAMETERS})

    def __len__(self) -> int:
        if self.a.ndim == 1:
            raise TypeError("this is one market, and not a batch of them")
        return len(self.a)

    def __bool__(self) -> bool:
        return True  # or `if market:` would ask for a single market's length


def vary(market: AnyMarket, **changes: ArrayLike) -> AnyMarket:
    """The same network with other values of a, b, c or gamma, which are not checked again."""
    values = {name: changes.get(name, getattr(market, name)) for name in PARAMETERS}
    varied = copy.copy(market)
    for name, value in zip(values, np.broadcast_arrays(*values.values()), strict=True):
        object.__setattr__(varied, name, value)
    return varied


def on_network(market: Market, W: Network) -> Market:
    """The same households on another network, which is not checked again."""
    moved = copy.copy(market)
    object.__setattr__(moved, "W", W)
    return moved


def dense_if_small(market: Market) -> Market:
    """A NumPy array is the quickest form of a small network for a batch, and the easiest to use."""
    return on_network(market, dense(market.W)) if market.n <= MOST_DENSE else market


def keeping_priced_out(market: Market) -> Market:
    """The market as a study hands it to a rule, which then accepts households with a ≤ p.

    A study follows the paper's linear equilibrium (5) in such draws, and counts them.
    """
    kept = copy.copy(market)
    object.__setattr__(kept, "_keeps_priced_out", True)
    return kept


def each_of(market: Market) -> Iterator[Market]:
    """Each market of a batch of any shape, or the single market itself."""
    return (market[draw] if draw else market for draw in np.ndindex(market.a.shape[:-1]))


def require_single(market: Market, purpose: str) -> None:
    """Refuse a batch of markets."""
    if market.a.ndim != 1:
        raise ValueError(f"{purpose} takes one market, not a batch of shape {market.a.shape}")
