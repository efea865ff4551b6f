"""Who is compared with whom, among the homes that are in the model."""

import re
from collections.abc import Sequence
from os.path import commonprefix
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from ..model.arguments import Floats, Ints, Mask
from ..model.groups import Groups
from ..model.neighbours import nearest_neighbours
from ..model.networks import Network, normalise
from .labels import group_codes
from .links.ends import Links
from .reading.table import Table, words_of

LATITUDE, LONGITUDE = r"lat|.*latitud.*", r"lon|lng|long|.*longitud.*"
NO_PLACE = (0, -1, -9, -99, -999, -9999, 999, 9999)  # what failed geocoding leaves


class Neighbours(NamedTuple):
    W: Network
    description: str
    facts: dict[str, Any]
    self_loops: int = 0
    repeated_edges: int = 0
    unknown_links: int = 0


def by_group(table: Table, modelled: Mask, columns: Sequence[str]) -> Neighbours:
    codes = group_codes(table, columns)[modelled]
    return Neighbours(
        Groups(codes),
        f"all others with the same {' and '.join(columns)}",
        {"groups": len(np.unique(codes[codes >= 0]))},
    )


def by_distance(
    table: Table,
    modelled: Mask,
    k: int,
    groups: Sequence[str],
    coordinates: Sequence[str],
    similar: Sequence[str],
) -> Neighbours:
    columns, surface = coordinates or similar, None
    points = np.column_stack([table.numbers(name) for name in columns])
    if coordinates:
        points, surface = _places(table, points, coordinates)
    points, codes = points[modelled], group_codes(table, groups)[modelled]
    lost = np.isnan(points).any(axis=1)
    codes[lost] = -1 - len(table) - np.arange(lost.sum())  # each alone in a group
    points[lost] = 0 if lost.all() else points[~lost][0]
    if similar and not lost.all():
        spread = points[~lost].std(axis=0)
        points /= np.where(spread > 0, spread, 1)
    within = f", with the same {' and '.join(groups)}" if groups else ""
    W = nearest_neighbours(points, k, codes if groups or lost.any() else None)
    facts = {"coordinates": surface, "links": int(W.nnz), "directed": True}
    return Neighbours(W, f"the {k} nearest by {', '.join(columns)}{within}", facts)


def by_links(links: Links, modelled: Mask, undirected: bool) -> Neighbours:
    """Self-loops are dropped. A repeated edge counts once, with its largest weight."""
    n, is_known = len(modelled), (links.source >= 0) & (links.target >= 0)
    is_loop = is_known & (links.source == links.target)
    source, target, weight = (values[is_known & ~is_loop] for values in links[:3])
    if not links.directed:
        source, target = np.minimum(source, target), np.maximum(source, target)
    edges = pd.Series(weight).groupby(source.astype(np.int64) * n + target).max()
    matrix = csr_array((edges.to_numpy(), np.divmod(edges.index.to_numpy(), n)), (n, n))
    if undirected or not links.directed:
        matrix = matrix.maximum(matrix.T)
    matrix.eliminate_zeros()
    one_way = bool((matrix - matrix.T).count_nonzero())
    facts = {
        "links": int(matrix.nnz if one_way else matrix.nnz // 2),
        "directed": one_way,
        "zero_weights": int((edges == 0).sum()),
        "weights": links.weights,
        "matched_by": "row order" if links.by_row_order else "id",
    }
    return Neighbours(
        normalise(matrix[modelled][:, modelled]),
        links.kind + ", in which each row or source is compared with the other" * one_way,
        facts,
        int(is_loop.sum()),
        len(weight) - len(edges),
        int((~is_known).sum()),
    )


def _places(table: Table, points: Floats, columns: Sequence[str]) -> tuple[Floats, str]:
    """Latitude and longitude become points on a sphere. Other coordinates stay as they are."""
    north, east = (_named(columns, pattern) for pattern in (LATITUDE, LONGITUDE))
    is_globe = len(columns) == 2 and sorted([*north, *east]) == [0, 1]
    is_bare = all(
        len(words_of(name)) == 1 and re.fullmatch(f"{LATITUDE}|{LONGITUDE}", words_of(name)[0])
        for name in columns
    )
    if is_globe and not is_bare:
        is_globe = not np.nanmedian(abs(points)) > 360  # lat_metres are no degrees
    if (failed := _failed_geocodes(points, is_globe)).any():
        place = ", ".join(f"{value:g}" for value in points[failed][0])
        table.record.note(f"{table.where_all(failed)}: the place {place} was taken as missing.")
        points[failed] = np.nan
    if not is_globe:
        return points, "flat"
    latitude, longitude = np.radians(points[:, [*north, *east]]).T
    table.require(
        ~(abs(latitude) > np.pi / 2),
        "the latitude is beyond 90 degrees. If it is a code, declare it with --missing.",
    )
    radius = np.cos(latitude)
    sphere = radius * np.cos(longitude), radius * np.sin(longitude), np.sin(latitude)
    return np.column_stack(sphere), "globe"


def _named(columns: Sequence[str], pattern: str) -> Ints:
    """The columns with such a word in their name, perhaps after a shared prefix such as gps."""
    shared = commonprefix([name.lower() for name in columns]).removesuffix("l")
    words = [words_of(name) + words_of(name[len(shared) :]) for name in columns]
    return np.flatnonzero([any(re.fullmatch(pattern, word) for word in one) for one in words])


def _failed_geocodes(points: Floats, is_globe: bool) -> Mask:
    """The homes at 0, 0 or a like code, unless that is a place among the others, as on a grid."""
    is_coded = np.isin(points[:, 0], NO_PLACE) & (points == points[:, :1]).all(axis=1)
    others, failed = points[~is_coded & ~np.isnan(points).any(axis=1)], np.zeros(len(points), bool)
    if points.shape[1] < 2 or len(others) < 3:
        return failed
    extent = np.ptp(others, axis=0).max()
    for code in np.unique(points[is_coded, 0]):
        there = is_coded & (points[:, 0] == code)
        # On a flat map, one home alone may really stand at the origin.
        reach = min(5 / np.sqrt(len(others)), 1) if is_globe or there.sum() > 1 else 10
        failed |= there & (np.linalg.norm(others - code, axis=1).min() > reach * extent)
    return failed
