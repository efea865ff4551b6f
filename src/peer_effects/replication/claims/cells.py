"""The estimates that claims are about, picked out of the tables."""

import math
from itertools import pairwise

import numpy as np

from ..curves import has_gain_to_share
from ..tables import Table, Tables, distinct, groups, where
from .rule import Cell

NETWORKS = {"complete": "fully connected network", "one_way_ring": "one-way ring"}


def network(topology: str) -> str:
    return NETWORKS.get(topology, topology)


def fig1_steps(tables: Tables, column: str, sign: int) -> list[Cell]:
    return [
        Cell(
            sign * (after[column] - row[column]),
            0,
            f"from {row.correct} to {after.correct} correct guesses",
        )
        for row, after in pairwise(tables["uncertainty"])
    ]


def fig1_room(tables: Tables) -> list[Cell]:
    rows = tables["uncertainty"]
    return [
        Cell(row.ratio_min - row.bound, 0, f"with {row.correct} correct guesses") for row in rows
    ]


def pricing(
    tables: Tables, metric: str, contrast: str, sign: int, topology: str = "complete"
) -> list[Cell]:
    rows = where(tables["pricing_contrasts"], topology=topology, metric=metric, contrast=contrast)
    return [Cell(sign * row.percent, row.se, f"at γ = {row.gamma:g}") for row in rows]


def targeting(tables: Tables, metric: str, m: int, sign: int) -> list[Cell]:
    rows = where(tables["targeting_contrasts"], contrast="optimal vs nobody", metric=metric, m=m)
    return [Cell(sign * row.percent, row.se, f"on the {network(row.topology)}") for row in rows]


def subset_over_everybody(tables: Tables) -> list[Cell]:
    rows = where(tables["targeting_contrasts"], contrast="optimal vs everybody", metric="profit")
    best = [one[one.percent.argmax()] for one in groups(_proper(rows), "topology").values()]
    return [Cell(row.percent, row.se, _place(row)) for row in best]


def by_heuristic(tables: Tables, metric: str, sign: int) -> list[Cell]:
    rows = where(tables["targeting_contrasts"], contrast="heuristic vs nobody", metric=metric)
    return [Cell(sign * row.percent, row.se, _place(row)) for row in _proper(rows)]


def use_steps(tables: Tables) -> list[Cell]:
    rows = where(tables["targeting_contrasts"], contrast="heuristic vs nobody")
    return _falls(where(rows, metric="mean_consumption"), "percent")


def same_choice(tables: Tables) -> list[Cell]:
    rows = where(tables["targeting"], metric="same_choice")
    return [Cell(row["mean"], row.se, _place(row)) for row in rows]


def least_performance(tables: Tables, topology: str) -> list[Cell]:
    rows = where(_performance(tables), topology=topology)
    return sorted(Cell(row["mean"], row.se, f"at m = {row.m}") for row in rows)[:1]


def performance_steps(tables: Tables) -> list[Cell]:
    return _falls(_performance(tables), "mean")


def _falls(rows: Table, column: str) -> list[Cell]:
    """Each value less the next m's. Their errors count as independent, which is lenient."""
    return [
        Cell(
            value=row[column] - after[column],
            se=math.hypot(row.se, after.se),
            at=f"on the {network(topology)} from m = {row.m} to {after.m}",
            curve=topology,
        )
        for topology, curve in groups(rows, "topology").items()
        for row, after in pairwise(curve)
    ]


def _performance(tables: Tables) -> Table:
    """S_m on the networks where it has a meaning throughout. Elsewhere its least is noise."""
    table = tables["targeting"]
    networks = [name for name in distinct(table.topology) if has_gain_to_share(table, name)]
    rows = where(table, metric="performance")
    return rows[np.isin(rows.topology, networks) & (rows.m < table.m.max())]


def _proper(rows: Table) -> Table:
    """Without m = 0 and m = n, which leave no choice."""
    return rows[(rows.m > 0) & (rows.m < rows.m.max())]


def _place(row: Table) -> str:
    return f"on the {network(row.topology)} at m = {row.m}"
