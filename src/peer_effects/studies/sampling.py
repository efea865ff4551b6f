"""Random markets. Draws come in fixed blocks, each with its own seed.

A draw therefore depends on the seed and its own number alone: not on the jobs, the number of
draws, or the network that it is used for.
"""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, finite, number, whole
from ..model.market import PARAMETERS, Market, vary
from ..model.networks import NetworkLike
from .blocks import DRAWS_IN_BLOCK, block_count

# These streams are seeded by their place in the list, and any other by its name.
STREAMS = ("draws", "uncertainty", "theorems", "scaling", "noise", "training")


@runtime_checkable
class Law(Protocol):
    """What we need of a distribution, in the terms of scipy.stats."""

    def mean(self) -> ArrayLike: ...
    def support(self) -> tuple[ArrayLike, ArrayLike]: ...


class Means(NamedTuple):
    """Of the population from which the households are drawn."""

    a: float
    b: float
    c: float
    gamma: float


class Sample(Market):
    """A batch of markets that remembers the means of the laws that it was drawn from."""

    means: Means


class Population:
    """The laws of a, b, c and γ, each of which may be fixed values instead, on a network."""

    def __init__(
        self, W: NetworkLike, laws: Mapping[str, Law | ArrayLike], correlation: float = 0
    ) -> None:
        self.laws, self.correlation = laws, number("correlation", correlation)
        if abs(self.correlation) > 1:
            raise ValueError(f"correlation must be from -1 to 1, not {correlation}")
        if self.correlation and not all(isinstance(laws[name], Law) for name in "ab"):
            raise ValueError("a correlation needs distributions for both a and b")
        fixed = {k: _mean(k, law) if isinstance(law, Law) else law for k, law in laws.items()}
        if isinstance(W, str | int):
            raise ValueError(f"W must be a network, such as ring(10), and not {W!r}")
        self.typical = Sample(fixed["a"], fixed["b"], fixed["c"], fixed["gamma"], W)
        if self.typical.a.ndim > 1:
            raise ValueError("a and b must be distributions, numbers or one number a household")
        means = Means(*(np.asarray(fixed[name], float).mean().item() for name in PARAMETERS))
        object.__setattr__(self.typical, "means", means)

    def block(self, seed: int, block: int, draws: int) -> Sample:
        """The markets of one block, out of so many draws in all."""
        drawn = draw_block(self.laws, self.typical.n, seed, block, draws, self.correlation)
        # An a in a law's tail may be negative. That household is priced out at any price.
        return vary(self.typical, **drawn)


def draw_block(
    laws: Mapping[str, Law | ArrayLike],
    n: int,
    seed: int,
    block: int,
    draws: int,
    correlation: float = 0,
) -> dict[str, Floats]:
    """Each parameter as [draw, household]. Each has its own stretch of the block's stream."""
    rng = generator(seed, "draws", block)
    shape, ranks = (min(draws - block * DRAWS_IN_BLOCK, DRAWS_IN_BLOCK), n), {}
    for name, law in laws.items():
        used = shape[0] if isinstance(law, Law) else 0
        ranks[name] = rng.random((used, n))
        rng.bit_generator.advance((DRAWS_IN_BLOCK - used) * n)  # type: ignore[attr-defined]
    if correlation:
        ranks["b"] = _correlated(ranks["a"], ranks["b"], correlation)
    values = {
        k: _quantile(law, ranks[k]) if isinstance(law, Law) else law for k, law in laws.items()
    }
    return {name: np.broadcast_to(finite(name, value), shape) for name, value in values.items()}


def sample_markets(
    draws: int,
    W: NetworkLike,
    a: Law | ArrayLike,
    b: Law | ArrayLike,
    c: Law | ArrayLike = 2,
    gamma: Law | ArrayLike = 0.05,
    seed: int = 0,
    correlation: float = 0,
) -> Market:
    """Draw a batch of markets on one network, each with its own random households.

    With the paper's distributions and the same seed, these are the draws of Figs. 3 and 4. More
    draws extend the same sequence. The batch remembers the distributions' means, which
    `simulate_pricing` and `simulate_targeting` need.

    Parameters
    ----------
    draws : int
        The number of markets.
    W : array_like, SciPy sparse matrix, Groups or networkx graph, shape (n, n)
        The network, as for `Market`.
    a, b, c, gamma : distribution of scipy.stats, float or array_like of shape (n,)
        As for `Market`. From a distribution, each household of each market gets its own value. It
        needs a finite mean, and may not reach b ≤ 0, c < 0 or γ < 0.
    seed : int, default 0
        The seed of every draw.
    correlation : float, default 0
        Spearman's correlation between a household's a and its b, by a Gaussian copula.

    Returns
    -------
    Market
        Its parameters have the shape (draws, n).

    Examples
    --------
    >>> from scipy import stats
    >>> from peer_effects import ring
    >>> markets = sample_markets(100, ring(5), a=stats.uniform(8, 4), b=stats.uniform(0.75, 0.5))
    >>> markets.a.shape, markets[0].a.shape
    ((100, 5), (5,))
    """
    draws, seed = whole("draws", draws, 1), whole("seed", seed, 0)
    population = Population(W, {"a": a, "b": b, "c": c, "gamma": gamma}, correlation)
    blocks = [population.block(seed, block, draws) for block in range(block_count(draws))]
    drawn = {k: finite(k, np.concatenate([getattr(one, k) for one in blocks])) for k in PARAMETERS}
    return vary(population.typical, **drawn)


def generator(seed: int, stream: str, *key: int) -> np.random.Generator:
    """Random numbers that no other stream or key shares."""
    place = STREAMS.index(stream) if stream in STREAMS else zlib.crc32(stream.encode())
    entropy = np.random.SeedSequence(seed, spawn_key=(place, *key))
    return np.random.Generator(np.random.PCG64(entropy))


def _quantile(law: Law, u: Floats) -> Floats:
    """SciPy's older distributions call it ppf, and its newer ones icdf."""
    return (getattr(law, "ppf", None) or getattr(law, "icdf"))(u)  # noqa: B009


def _mean(name: str, law: Law) -> ArrayLike:
    try:
        least = np.min(law.support()[0])
    except TypeError:
        raise ValueError(
            f"{name}: give the distribution its parameters, as in lognorm(0.5)"
        ) from None
    if np.isnan(least):
        raise ValueError(f"{name}: the distribution's parameters are out of range")
    if not np.isfinite(mean := law.mean()).all():
        raise ValueError(f"{name}: the distribution has no finite mean")
    if name == "a" and np.min(mean) <= 0:
        raise ValueError("a: the distribution's mean must be positive")
    # A law may start at 0 if it thins out there, as the lognormal does. Use is (a − p) / 2b.
    thins_out = hasattr(law, "pdf") and not np.any(law.pdf(0))
    if name == "b" and (least < 0 or least == 0 and not thins_out):
        raise ValueError(f"b: the distribution reaches down to {least:g}, but b must be positive")
    if name != "a" and least < 0:
        raise ValueError(f"{name}: the distribution can give values below 0")
    return mean


def _correlated(first: Floats, second: Floats, spearman: float) -> Floats:
    """Mix the first uniform numbers into the second, which stay uniform."""
    from scipy.special import ndtr, ndtri

    pearson = 2 * np.sin(np.pi * spearman / 6)
    return ndtr(pearson * ndtri(first) + np.sqrt(1 - pearson**2) * ndtri(second))
