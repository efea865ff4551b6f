"""Problem (18) for many markets and many m at once, by comparing ranges and branching.

These are steps 1, 2 and 4 of docs/certificate.md, with all open regions as the rows of one array.
There is no bound, so a problem is either solved or, after too much work, given up.
`certified/__init__.py` has the key to the letters. A range is [low or high, region, household].
"""

from typing import NamedTuple

import numpy as np

from ..model.arguments import Floats, Ints, Mask
from ..model.equilibrium import linear_equilibrium, profit_from
from ..model.market import Market, vary
from ..model.networks import Network, average
from .deviations import Deviations, deviations

FIRST_SWEEPS = 6  # before any household is settled, so they serve every m
MOST_STEPS = 60  # for one problem, over all its regions. Beyond that, `target` is quicker.


class Regions(NamedTuple):
    problem: Ints  # [region]: its draw and its m, as one index
    chosen: Mask  # [region, household]: those who are in
    free: Mask
    t: Floats  # the range of a household's change in use if it is targeted
    mu: Floats  # the range of its spillover

    def only(self, rows: Ints) -> "Regions":
        problem, chosen, free, t, mu = self
        return Regions(problem[rows], chosen[rows], free[rows], t[:, rows], mu[:, rows])


def search_by_dominance(markets: Market, p: Floats, sizes: Ints) -> tuple[Mask, Mask]:
    """The best subsets [draw, m, household], and which of them were found, [draw, m]."""
    terms, problems = deviations(markets, p), len(markets) * len(sizes)
    regions = _whole_regions(markets.W, terms).only(np.arange(problems) // len(sizes))
    regions = regions._replace(problem=np.arange(problems))
    steps, ends = np.zeros(problems, int), []
    while len(regions.problem):
        draw, size = np.divmod(regions.problem, len(sizes))
        own = Deviations(*(term[draw] for term in terms))
        regions = _narrowed(regions, markets.W, own)
        low, high = _worth(regions, own)
        is_stalled = ~_settle(regions, sizes[size], low, high)
        is_open = regions.free.any(axis=1)
        ends.append((regions.problem[~is_open], regions.chosen[~is_open]))

        steps += np.bincount(regions.problem, minlength=problems)
        is_open &= steps[regions.problem] <= MOST_STEPS
        kept, split = np.flatnonzero(is_open & ~is_stalled), np.flatnonzero(is_open & is_stalled)
        widest = np.where(regions.free[split], (high - low)[split], -1).argmax(axis=1)
        regions = regions.only(np.concatenate([split, split, kept]))
        regions.free[np.arange(2 * len(split)), np.tile(widest, 2)] = False
        regions.chosen[np.arange(len(split)), widest] = True  # and in the other half it is out

    problem, chosen = map(np.concatenate, zip(*ends, strict=True))
    draw = problem // len(sizes)
    plans = vary(markets[draw], gamma=markets.gamma[draw] * chosen)
    by_profit = np.argsort(-profit_from(plans, p[draw], linear_equilibrium(plans, p[draw])))
    solved, first = np.unique(problem[by_profit], return_index=True)
    best = np.zeros((problems, markets.n), bool)
    best[solved] = chosen[by_profit[first]]
    shape = len(markets), len(sizes)
    return best.reshape(*shape, -1), (steps <= MOST_STEPS).reshape(shape)


def _whole_regions(W: Network, terms: Deviations) -> Regions:
    """Every plan of each draw, with first ranges that follow from the rate of contraction."""
    e, s, g, c = terms
    rate = 1.001 * s.max(axis=1, keepdims=True)  # rows of W may sum to a little over 1
    reach = abs(e).max(axis=1, keepdims=True) * rate / (1 - rate)
    spill = (abs(g) + 2 * c * (abs(e) + reach)).sum(axis=1, keepdims=True) * rate / (1 - rate)
    ends, nobody = np.array([-1.0, 1.0])[:, None, None], np.zeros(e.shape, bool)
    regions = Regions(np.arange(len(e)), nobody, ~nobody, e + ends * reach, ends * spill)
    for _ in range(FIRST_SWEEPS):
        regions = _narrowed(regions, W, terms)
    return regions


def _narrowed(regions: Regions, W: Network, terms: Deviations) -> Regions:
    """Put the ranges into the equations for t and μ, which gives valid ranges again."""
    e, s, g, c = terms

    def if_targeted(ends: Floats) -> Floats:
        """A free household may be left out, so its range takes in zero."""
        surely, possibly = ends * regions.chosen, ends * (regions.chosen | regions.free)
        return np.array([np.minimum(surely[0], possibly[0]), np.maximum(surely[1], possibly[1])])

    t = e + s * average(W, if_targeted(regions.t))
    mu = average(W.T, if_targeted(s * (g - 2 * c * t[::-1] + regions.mu)))
    return regions._replace(t=t, mu=mu)


def _worth(regions: Regions, terms: Deviations) -> tuple[Floats, Floats]:
    """The range of ``t (g + μ − c t)``. It is concave in t, and at most c Δt²/4 above its chord."""
    t = regions.t
    direct = terms.g - terms.c * t
    corners = t[:, None] * (direct[:, None] + regions.mu)
    return corners.min(axis=(0, 1)), corners.max(axis=(0, 1)) + terms.c * (t[1] - t[0]) ** 2 / 4


def _settle(regions: Regions, m: Ints, low: Floats, high: Floats) -> Mask:
    """Compare the free households who lead with the other free ones. True where any is settled.

    A leader that is worth at least any other is in, and another that is worth at most any leader
    is out: swapping them so loses nothing.
    """
    _, chosen, free, _, _ = regions
    order = np.argsort(np.where(free, -(low + high), np.inf), axis=1)
    leads = np.empty_like(free)
    np.put_along_axis(leads, order, np.arange(free.shape[1]) < (m - chosen.sum(1))[:, None], axis=1)
    trails = free & ~leads
    joins = leads & (low >= np.where(trails, high, -np.inf).max(axis=1, keepdims=True))
    leaves = trails & (high <= np.where(leads, low, np.inf).min(axis=1, keepdims=True))
    chosen |= joins
    free &= ~(joins | leaves)
    return (joins | leaves).any(axis=1)
