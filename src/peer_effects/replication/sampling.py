"""The config's households, drawn as `studies.sampling` draws any."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ..model.arguments import Floats
from ..model.market import Market
from ..model.networks import TOPOLOGIES
from ..studies import sampling
from ..studies.blocks import DRAWS_IN_BLOCK, block_count
from ..studies.sampling import generator as generator  # earlier recipes import it from here
from .config.shared import Distribution, Households, Shared


class Interval(NamedTuple):
    """A uniform or triangular law. Unlike those of scipy.stats, it can be a single point."""

    distribution: str
    low: float
    high: float

    def ppf(self, u: Floats) -> Floats:
        if self.distribution == "triangular":
            u = np.where(u < 0.5, np.sqrt(u / 2), 1 - np.sqrt((1 - u) / 2))
        return self.low + (self.high - self.low) * u

    def mean(self) -> float:
        return (self.low + self.high) / 2

    def support(self) -> tuple[float, float]:
        return self.low, self.high


def laws_of(homes: Households) -> dict[str, Interval]:
    return {"a": Interval(**dict(homes.a)), "b": Interval(**dict(homes.b))}


def expectation(law: Distribution, f: Callable[[Floats], Floats]) -> float:
    """E[f], by Gauss-Legendre quadrature on panels that shrink towards the pole of 1/b."""
    if law.low == law.high:
        return float(f(np.array(law.low)))
    nodes, weights = np.polynomial.legendre.leggauss(16)
    edges = np.append(np.geomspace(law.low, law.mean, 32), law.high)
    half = np.diff(edges)[:, None] / 2
    x, mass = edges[:-1, None] + half * (1 + nodes), half * weights
    if law.distribution == "triangular":
        mass = mass * np.minimum(x - law.low, law.high - x)
    return float((mass * f(x)).sum() / mass.sum())


def sample(
    homes: Households, rng: np.random.Generator, shape: tuple[int, ...]
) -> tuple[Floats, Floats]:
    """Independent a and b."""
    a, b = (law.ppf(rng.random(shape)) for law in laws_of(homes).values())
    return a, b


def draw_block(config: Shared, block: int) -> dict[str, Floats]:
    homes = config.households
    return sampling.draw_block(laws_of(homes), homes.n, config.seed, block, config.iterations)


def market_of(
    homes: Households, topology: str, gamma: float, draws: Mapping[str, Floats]
) -> Market:
    # With the draws adjacent in memory, sums over so few households are several times faster.
    a, b = np.asfortranarray(draws["a"]), np.asfortranarray(draws["b"])
    return Market(a, b, homes.cost, gamma, TOPOLOGIES[topology](homes.n))


def first_draws(config: Shared, count: int) -> dict[str, Floats]:
    """A batch that holds the draws from 0 to count − 1."""
    blocks = [draw_block(config, block) for block in range(block_count(count))]
    return {name: np.concatenate([block[name] for block in blocks])[:count] for name in ("a", "b")}


def one_draw(config: Shared, draw: int) -> dict[str, Floats]:
    """A batch that holds just this draw."""
    block, row = divmod(draw, DRAWS_IN_BLOCK)
    return {name: values[[row]] for name, values in draw_block(config, block).items()}


def markets(
    config: Shared, gammas: Sequence[float], draws: Mapping[str, Floats]
) -> Iterator[Market]:
    """The same draws on each topology and, within it, at each γ."""
    for topology, gamma in product(config.topologies, gammas):
        yield market_of(config.households, topology, gamma, draws)
