"""Which points of Fig. 4 are drawn, on paper and on the report's page alike."""

import numpy as np

from .moments import Z95
from .tables import Table, table_of, where

LEVELS = ("profit", "peak_consumption")
WIDEST = 25  # points: an S_m that is less sure than this is noise


def with_bands(table: Table, contrasts: Table) -> Table:
    """targeting.csv with a column ``band``: half the width of each point's 95 % interval.

    For profit and peak it is that of the change from m = 0. Their levels are far less sure, but
    that error comes from which households were drawn, and is common to all the lines.
    """
    start = {(row.topology, row.metric): row["mean"] for row in where(table, m=0)}
    of_change = {
        (topology, m, contrast.removesuffix(" vs nobody"), metric): se
        * abs(start[topology, metric])
        / 100
        for topology, _, m, metric, contrast, _, se in contrasts.tolist()
        if metric in LEVELS
    }
    rows = [
        (
            topology,
            gamma,
            m,
            method,
            metric,
            mean,
            se,
            Z95 * of_change.get((topology, m, method, metric), se),
        )
        for topology, gamma, m, method, metric, mean, se in table.tolist()
    ]
    return table_of([*table.dtype.names, "band"], rows)


def curve(table: Table, topology: str, method: str, metric: str) -> Table:
    """The rows of one line. S_m is a share of the possible gain, so it needs a gain to share."""
    rows = where(table, topology=topology, method=method, metric=metric)
    if metric != "performance":
        return rows
    best = where(table, topology=topology, method="optimal", metric="profit")
    has_gain = np.isin(rows.m, best.m[best["mean"] > best["mean"][0]])
    is_drawn = has_gain & (Z95 * rows.se < WIDEST)
    if is_drawn[:-1].all():  # at m = n there is no choice, so S_m is 100 % even of a loss
        is_drawn |= rows.m == best.m.max()
    return rows[is_drawn]


def has_gain_to_share(table: Table, topology: str) -> bool:
    """Whether S_m has a meaning at every m that leaves a choice."""
    drawn = curve(table, topology, "heuristic", "performance").m
    return set(range(1, table.m.max())) <= set(drawn)
