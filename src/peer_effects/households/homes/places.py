"""Where the homes are: on the globe, on a flat map, or in a space of any columns."""

import re
from collections.abc import Sequence
from os.path import commonprefix

import numpy as np

from ...model.arguments import Floats, Ints, Mask
from ...reading.cells.grids import words_of
from ...reading.tables.table import Table

LATITUDE, LONGITUDE = r"lat|.*latitud.*", r"lon|lng|long|.*longitud.*"
NO_PLACE = (0, -1, -9, -99, -999, -9999, 999, 9999)  # what failed geocoding leaves


def read_points(table: Table, columns: Sequence[str]) -> Floats:
    """These columns, with shape (homes, columns) and NaN where a value is missing."""
    return np.hstack([np.empty((len(table), 0)), *(table.numbers([name]) for name in columns)])


def read_places(table: Table, columns: Sequence[str]) -> tuple[Floats, str]:
    """The points, and "globe" or "flat". Latitude and longitude become points on a sphere."""
    points = read_points(table, columns)
    north, east = (_named(columns, pattern) for pattern in (LATITUDE, LONGITUDE))
    is_globe = len(columns) == 2 and sorted([*north, *east]) == [0, 1]
    is_bare = all(
        len(words_of(name)) == 1 and re.fullmatch(f"{LATITUDE}|{LONGITUDE}", words_of(name)[0])
        for name in columns
    )
    if is_globe and not is_bare and np.nanmedian(abs(points)) > 360:
        is_globe = False  # a column such as lat_metres does not hold degrees
    if (failed := _failed_geocodes(points, is_globe)).any():
        place = ", ".join(f"{value:g}" for value in points[failed][0])
        table.record.warn(
            f"{table.where_all(failed)}: the place {place} is far from all others and was taken as "
            "missing, so a home there gets no report. Correct the place, or leave it blank."
        )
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
