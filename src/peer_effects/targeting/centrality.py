"""Two rankings by the network alone, as baselines. The most central household comes first."""

import numpy as np

from ..model.arguments import Ints
from ..model.groups import Groups
from ..model.networks import Network, average
from ..model.solvers import steps_to_converge
from .scores import descending

DECAY = 1 / 2  # the most of a neighbour's change that a household can follow, by (4)


def by_degree(W: Network) -> Ints:
    """By how many households are compared with each one."""
    if isinstance(W, Groups):
        return descending(np.bincount(W.codes)[W.codes].astype(float))
    return descending(np.bincount(W.nonzero()[1], minlength=W.shape[0]).astype(float))


def by_bonacich(W: Network) -> Ints:
    """By ``(I − Wᵀ / 2)⁻¹ 1``, which counts the walks along which a household sways others."""
    centrality = np.ones(W.shape[0])
    for _ in range(steps_to_converge(DECAY)):
        centrality = 1 + DECAY * average(W.T, centrality)
    return descending(centrality.round(9))  # so that rounding error decides no tie
