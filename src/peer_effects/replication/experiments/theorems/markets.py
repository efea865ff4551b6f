"""Random markets for the searches, in batches of one size. Each market has its own network."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from ....model.arguments import Floats, Mask
from ....model.market import Market, vary
from ....model.networks import dense, star

BATCH = 20
LARGEST = 8
LARGEST_STAR = 60
ON_A_BOUNDARY = 0.1  # the share of draws that are put on each boundary, such as γ = 0


class Networks:
    """A network for each market of a batch, offering the product that the library asks of a W."""

    def __init__(self, weights: Floats) -> None:
        self.weights = weights

    def __matmul__(self, x: Floats) -> Floats:
        return np.einsum("mij,jm->im", self.weights, x)  # m runs over the markets

    def toarray(self) -> Floats:
        return self.weights


class Drawn(Market):
    """One market or a batch, unchecked: a search holds it to the paper's stricter assumptions."""

    def __init__(self, a: Floats, b: Floats, c: Floats, gamma: Floats, W: Floats) -> None:
        vars(self).update(a=a, b=b, c=c, gamma=gamma, W=W if W.ndim == 2 else Networks(W))


def each(function: Callable[..., Any], batch: Market, *arguments: np.ndarray) -> np.ndarray:
    """Call a function that takes one network on each market in turn."""
    markets = map(Drawn, batch.a, batch.b, batch.c, batch.gamma, dense(batch.W))
    return np.array(list(map(function, markets, *arguments)))


def size(rng: Generator, smallest: int = 2, largest: int = LARGEST) -> int:
    return int(rng.integers(smallest, largest + 1))


def sometimes(rng: Generator, *shape: int) -> Mask:
    """Which draws to put on a boundary. Continuous draws would never land there."""
    return rng.random(shape) < ON_A_BOUNDARY


def directed(rng: Generator, n: int, *, equal_weights: bool = False) -> Floats:
    links = (rng.random((BATCH, n, n)) < rng.random((BATCH, 1, 1))) & ~np.eye(n, dtype=bool)
    someone_else = (np.arange(n) + rng.integers(1, n, (BATCH, n))) % n
    links |= someone_else[..., None] == np.arange(n)  # no empty row
    weights = links * (1 if equal_weights else rng.uniform(0.05, 1, links.shape))
    return weights / weights.sum(axis=-1, keepdims=True)


def symmetric(rng: Generator, n: int) -> Floats:
    """A mixture of up to three rings through everyone, or pairings where n is even."""
    shares = rng.exponential(size=(3, BATCH)) * (np.arange(3)[:, None] <= rng.integers(0, 3, BATCH))
    place = rng.random((3, BATCH, n)).argsort()  # each household's place in a random order
    in_pairs = (n % 2 == 0) & (rng.random((3, BATCH, 1)) < 0.5)
    partners_place = np.where(in_pairs, place ^ 1, (place + 1) % n)
    links = partners_place[..., :, None] == place[..., None, :]
    W = np.sum(shares[..., None, None] * (links / 2 + links.mT / 2), axis=0)
    return W / shares.sum(axis=0)[:, None, None]


def market_on(rng: Generator, W: Floats, common: tuple[str, ...] = ()) -> Market:
    """Unequal households, but for the parameters named in ``common``. c spans 0.05 to 100.

    Some markets have no cost, some have γ = 0, and in some a is in proportion to b.
    """
    count, n, _ = W.shape

    def draw(name: str, low: Floats | float, high: float) -> Floats:
        return (low + (high - low) * rng.random((count, 1 if name in common else n))) * np.ones(n)

    a, b = draw("a", rng.uniform(2, 11, (count, 1)), 12), draw("b", 0.5, 1.5)
    c = 10 ** rng.uniform(-1, 2, (count, 1)) * draw("c", 0.5, 1)
    limit = b.min(axis=-1, keepdims=True) if "gamma" in common else b
    gamma = draw("gamma", 0.01, 0.99) * limit
    if "a" not in common:
        a = np.where(sometimes(rng, count, 1), 8 * b, a)
    c = np.where(sometimes(rng, count, 1), 0, c)
    gamma = np.where(sometimes(rng, count, 1 if "gamma" in common else n), 0, gamma)
    return Drawn(a, b, c, gamma, W)


def any_market(rng: Generator) -> Market:
    return market_on(rng, directed(rng, size(rng)))


def market_or_large_star(rng: Generator) -> Market:
    """About one market in four is a large star of alike leaves, whose hub has great influence."""
    if rng.random() < 0.4:
        return any_market(rng)
    count, n = BATCH // 4, size(rng, largest=LARGEST_STAR)
    stars = market_on(rng, np.tile(star(n), (count, 1, 1)), ("a", "b", "c", "gamma"))
    return with_high_consumer(stars, rng.choice([1, 4], count))


def with_high_consumer(batch: Market, k: np.ndarray) -> Market:
    """Household 0's a multiplied by k, which has an entry for each market."""
    return vary(batch, a=batch.a * np.where(np.arange(batch.n) == 0, k[:, None], 1))


def _share_below_1(rng: Generator, *shape: int) -> Floats:
    return np.where(sometimes(rng, *shape), 0, rng.uniform(0, 0.99, shape))


def prices_below_a(rng: Generator, batch: Market) -> Floats:
    return batch.a * _share_below_1(rng, *batch.a.shape)


def price_below_a(rng: Generator, batch: Market) -> Floats:
    """One price for each market."""
    return batch.a.min(axis=-1, keepdims=True) * _share_below_1(rng, len(batch.a), 1)


def any_prices(rng: Generator, batch: Market) -> Floats:
    """Some equal a and some exceed it, so that households buy nothing."""
    shape = batch.a.shape
    return batch.a * np.where(sometimes(rng, *shape), 1, rng.uniform(0, 1.5, shape))
