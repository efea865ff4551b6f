"""Choose households by a score. The highest comes first, and ties go to the lower index."""

import numpy as np

from ..model.arguments import Floats, Ints, Mask


def highest(scores: Floats, m: int) -> Ints:
    """The indices of the m highest scores, ascending, [..., m]. It needs no full sort."""
    if m == 0:
        return np.empty((*scores.shape[:-1], 0), np.int64)
    cutoff = np.partition(scores, -m)[..., [-m]]
    chosen = scores >= cutoff
    surplus = chosen.sum(axis=-1, keepdims=True) - m
    if surplus.any():
        tied = scores == cutoff
        places = tied.sum(axis=-1, keepdims=True) - surplus
        chosen[tied & (tied.cumsum(axis=-1) > places)] = False
    return chosen.nonzero()[-1].reshape(*scores.shape[:-1], m)


def descending(scores: Floats) -> Ints:
    """The households from the highest score to the lowest, [..., place]."""
    return np.argsort(-scores, axis=-1, kind="stable")


def leading_sets(ranking: Ints, sizes: Ints) -> Mask:
    """The first m households of a ranking, for each m in ``sizes``, [..., m, household]."""
    return np.argsort(ranking, axis=-1)[..., None, :] < sizes[:, None]
