"""What flipping free households does to a plan: a term for each, and one for each linked pair.

This is step 3 of docs/certificate.md. The package's ``__init__.py`` has the key to the letters.
"""

from typing import NamedTuple

import numpy as np

from ...model.arguments import Floats, Mask
from . import clusters, sweeps
from .region import Region

MOST_SORTED = 1_000_000  # pairs; with more, the region is too wide for clusters to help


class Trial(NamedTuple):
    """A plan over all nodes: its δ, its changes in use, its gain and the allowance for rounding."""

    chosen: Mask
    y: Floats
    gain: float
    rounding: float


def evaluate(region: Region, chosen: Mask, near: Trial | None = None) -> Trial:
    """Work out a plan's gain. Starting from a plan ``near`` it saves sweeps."""
    y = region.problem.changes(chosen, near.y if near else None)
    return Trial(chosen, y, *region.problem.gain(y))


class PairModel:
    """Exact but for a margin for each household, which covers all that the model leaves out."""

    def __init__(self, region: Region, trial: Trial) -> None:
        links, e, g, c = region.problem
        self.region, self.trial, self.free = region, trial, region.free
        free, n, k = self.free, len(e), len(self.free)
        psi, t = g - 2 * c * trial.y, np.zeros(n)
        sweeps.spread(*links, np.zeros(n), trial.chosen, psi)
        may_change = region.state != sweeps.OUT
        clusters.responses(*links, trial.y, may_change, e, t)

        # The term for each flip on its own.
        self.chosen = trial.chosen[free]
        sign = np.where(self.chosen, -1.0, 1.0)
        jump = sign * t[free]
        self.single = jump * (psi[free] - c[free] * jump)
        kappa = sign * psi[free] - 2 * c[free] * jump * ~self.chosen

        # The term for each linked pair of flips, and the margin for longer paths.
        place = np.full(n, -1)
        place[free] = np.arange(k)
        room = (links.starts[free + 1] - links.starts[free]).sum()
        self.margin, pairs, strength = np.empty(k), np.empty((room, 2), np.int64), np.empty(room)
        count = clusters.pair_terms(
            *links,
            may_change,
            region.t,
            t,
            free,
            place,
            kappa,
            jump,
            self.margin,
            pairs,
            strength,
        )
        order = np.argsort(-abs(strength[: count if count <= MOST_SORTED else 0]), kind="stable")

        # Clusters, joined along the strongest pairs. Each array is by place among the free.
        self.leader = np.arange(k)  # the household that stands for this one's cluster
        self.size = np.ones(k, np.int64)  # of the cluster that it leads, or 0
        self.slot = np.empty(k, np.int64)  # its position in its cluster
        self.inner = np.zeros((k, clusters.LARGEST))  # its pair term with each slot of its cluster
        clusters.gather(
            pairs,
            strength[:count],
            order,
            self.leader,
            self.size,
            self.slot,
            self.margin,
            self.inner,
        )
        self.members = np.argsort(self.leader, kind="stable")

    def suggestion(self) -> Mask:
        """The plan that the model rates best."""
        return self._maximise(self.single)[1]

    def bound(self) -> tuple[float, int]:
        """A gain that no plan of the region exceeds, and the household that it most depends on."""
        value, chosen = self._maximise(self.single + self.margin)
        flips = chosen[self.free] != self.chosen
        # Half of the allowance covers this sum, and the other half the plan that it is held to.
        bound = self.trial.gain + value + self.trial.rounding / 2
        return bound, self.free[np.where(flips, self.margin, -1).argmax()]

    def _maximise(self, single: Floats) -> tuple[float, Mask]:
        k = len(single)
        slopes, subsets, room = np.empty(k), np.zeros(k, np.int64), clusters.scratch()
        nobody = clusters.tabulate(
            self.members, self.size, self.chosen, single, self.inner, slopes, subsets, *room
        )
        taken = self.region.best_places(slopes)
        count = np.bincount(self.leader[self.members[taken]], minlength=k)
        subset = subsets[self.size.cumsum() - self.size + count - 1] * (count > 0)
        chosen = self.trial.chosen.copy()
        chosen[self.free] = subset[self.leader] >> self.slot & 1
        return nobody + slopes[taken].sum(), chosen
