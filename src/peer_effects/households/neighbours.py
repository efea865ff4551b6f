"""Neighbours from the table of homes itself: by group, or by distance."""

import numpy as np

from ..model.groups import Groups
from ..model.neighbours import nearest_neighbours
from ..reading.links.neighbours import Neighbours
from .homes.read import Homes
from .options import HomeOptions


def by_group(homes: Homes, options: HomeOptions) -> Neighbours:
    """Everyone else in a home's group."""
    codes = homes.groups[homes.modelled]
    return Neighbours(
        Groups(codes),
        f"all others with the same {' and '.join(options.groups)}",
        {"groups": len(np.unique(codes[codes >= 0]))},
    )


def by_distance(homes: Homes, options: HomeOptions, k: int) -> Neighbours:
    """The k nearest in a home's group. A home with no place has no neighbours."""
    points, codes = homes.points[homes.modelled], homes.groups[homes.modelled]
    lost = np.isnan(points).any(axis=1)
    codes[lost] = -1 - len(homes.ids) - np.arange(lost.sum())  # each alone in a group
    points[lost] = 0 if lost.all() else points[~lost][0]
    if options.similar and not lost.all():
        spread = points[~lost].std(axis=0)
        points /= np.where(spread > 0, spread, 1)
    W = nearest_neighbours(points, k, codes if options.groups or lost.any() else None)
    description = f"the {k} nearest by {', '.join(options.measures)}"
    if options.groups:
        description += f", with the same {' and '.join(options.groups)}"
    return Neighbours(W, description, {"links": int(W.nnz), "directed": True})
