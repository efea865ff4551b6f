"""The estimates that the claims on Fig. 4 are about, picked out of its tables."""

import math
from itertools import pairwise

import pandas as pd

from ...csv_format import Tables
from ...topologies import network
from ...verdicts.rule import Cell, as_cells
from .curves import has_gain_to_share


def best_over_nobody(tables: Tables, m: int, metric: str, sign: int) -> list[Cell]:
    rows = _contrast(tables["targeting_contrasts"], "optimal vs nobody", metric)
    rows = rows[rows.m == m]
    places = [f"on the {network(topology)}" for topology in rows.topology]
    return as_cells(sign * rows.percent, rows.se, places)


def subset_over_everybody(tables: Tables) -> list[Cell]:
    rows = _proper(_contrast(tables["targeting_contrasts"], "optimal vs everybody", "profit"))
    best = rows.loc[rows.dropna(subset="percent").groupby("topology", sort=False).percent.idxmax()]
    return as_cells(best.percent, best.se, _places(best))


def best_number_over_one(tables: Tables) -> list[Cell]:
    """The two errors count as independent, which is lenient."""
    rows = _proper(_contrast(tables["targeting_contrasts"], "optimal vs nobody", "profit"))
    cells = []
    for _, curve in rows.dropna(subset="percent").groupby("topology", sort=False):
        one, best = curve.iloc[0], curve.iloc[curve.percent.argmax()]
        place = f"on the {network(best.topology)} at m = {best.m}"
        cells.append(Cell(best.percent - one.percent, math.hypot(best.se, one.se), place))
    return cells


def by_heuristic(tables: Tables, metric: str, sign: int) -> list[Cell]:
    rows = _proper(_contrast(tables["targeting_contrasts"], "heuristic vs nobody", metric))
    return as_cells(sign * rows.percent, rows.se, _places(rows))


def profit_with_everybody(tables: Tables) -> str:
    rows = _contrast(tables["targeting_contrasts"], "heuristic vs nobody", "profit")
    change = rows.percent[rows.m == rows.m.max()]
    ends = dict.fromkeys(f"{end:+z.2f}".replace("-", "−") for end in (change.min(), change.max()))
    return f"Targeting everybody changes profit by {' to '.join(ends)} %."


def use_steps(tables: Tables) -> list[Cell]:
    rows = _contrast(tables["targeting_contrasts"], "heuristic vs nobody", "mean_consumption")
    return _falls(rows, "percent")


def same_choice(tables: Tables) -> list[Cell]:
    table = tables["targeting"]
    rows = table[table.metric == "same_choice"]
    return as_cells(rows["mean"], rows.se, _places(rows))


def least_performance(tables: Tables, topology: str) -> list[Cell]:
    rows = _performance(tables["targeting"], topology)
    return sorted(as_cells(rows["mean"], rows.se, [f"at m = {m}" for m in rows.m]))[:1]


def performance_steps(tables: Tables) -> list[Cell]:
    table = tables["targeting"]
    curves = [_performance(table, topology) for topology in table.topology.unique()]
    return _falls(pd.concat(curves), "mean")


def _contrast(contrasts: pd.DataFrame, contrast: str, metric: str) -> pd.DataFrame:
    return contrasts[(contrasts.contrast == contrast) & (contrasts.metric == metric)]


def _falls(rows: pd.DataFrame, column: str) -> list[Cell]:
    """Each value less the next m's. Their errors count as independent, which is lenient."""
    return [
        Cell(
            value=row[column] - after[column],
            se=math.hypot(row["se"], after["se"]),
            at=f"on the {network(row['topology'])} from m = {row['m']} to {after['m']}",
            curve=row["topology"],
        )
        for row, after in pairwise(rows.to_dict("records"))
        if row["topology"] == after["topology"]
    ]


def _performance(table: pd.DataFrame, topology: str) -> pd.DataFrame:
    """S_m on one network, if it has a meaning throughout. Otherwise its least is noise."""
    rows = table[(table.topology == topology) & (table.metric == "performance")]
    if rows.empty or not has_gain_to_share(table, topology):
        return rows.head(0)
    return rows[rows.m < table.m.max()]


def _proper(rows: pd.DataFrame) -> pd.DataFrame:
    """Without m = 0 and m = n, which leave no choice."""
    return rows[(rows.m > 0) & (rows.m < rows.m.max())]


def _places(rows: pd.DataFrame) -> list[str]:
    return [
        f"on the {network(topology)} at m = {m}"
        for topology, m in zip(rows.topology, rows.m, strict=True)
    ]
