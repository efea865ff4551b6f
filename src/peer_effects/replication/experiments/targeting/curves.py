"""Which points of Fig. 4 are drawn, on paper and on the report's page alike."""

import numpy as np
import pandas as pd

from ....studies.moments import Z95

LEVELS = ("profit", "peak_consumption")
WIDEST = 25  # points: an S_m that is less sure than this is noise


def with_bands(table: pd.DataFrame, contrasts: pd.DataFrame) -> pd.DataFrame:
    """targeting.csv with a column ``band``: half the width of each point's 95 % interval.

    For profit and peak it is that of the change from m = 0. Their levels are far less sure, but
    that error comes from which households were drawn, and is common to all the lines.
    """
    start = table.loc[(table.m == 0) & (table.method == "optimal"), ["topology", "metric", "mean"]]
    changes = contrasts.merge(start, on=["topology", "metric"])
    changes["method"] = changes.contrast.str.removesuffix(" vs nobody")
    changes["se"] = changes.se * changes["mean"].abs() / 100  # from percent to the level's unit
    point = ["topology", "m", "method", "metric"]
    se_of_change = table[point].merge(changes, how="left", on=point).se
    return table.assign(band=Z95 * np.where(table.metric.isin(LEVELS), se_of_change, table.se))


def curve(table: pd.DataFrame, topology: str, method: str, metric: str) -> pd.DataFrame:
    """The rows of one line. S_m is a share of the possible gain, so it needs a gain to share."""
    network = table[table.topology == topology]
    rows = network[(network.method == method) & (network.metric == metric)]
    if metric != "performance":
        return rows
    best = network[(network.method == "optimal") & (network.metric == "profit")]
    has_gain = rows.m.isin(best.m[best["mean"] > best["mean"].iloc[0]])
    is_drawn = has_gain & (Z95 * rows.se < WIDEST)
    if is_drawn.iloc[:-1].all():  # at m = n there is no choice, so S_m is 100 % even of a loss
        is_drawn |= rows.m == best.m.max()
    return rows[is_drawn]


def has_gain_to_share(table: pd.DataFrame, topology: str) -> bool:
    """Whether S_m has a meaning at every m that leaves a choice."""
    drawn = curve(table, topology, "heuristic", "performance").m
    return set(range(1, table.m.max())) <= set(drawn)
