"""Our extension: the paper's heuristic and our first-order rule, as n and γ grow."""

from typing import Any

import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ....studies.plots import banded_line
from ...style import GAMMA, panels, plain_log_axis

CERTIFIED: dict[str, Any] = {"color": "black", "linestyle": "--", "linewidth": 1.5}
MARKERS = "os^Dv<>p"
LEGEND = {"gamma": "γ = {:g}", "n": "n = {:,}"}
PANELS = (  # title, method, the column along the x axis, the column with a line for each value
    ("(a) Heuristic, as the network grows", "heuristic", "n", "gamma"),
    ("(b) Heuristic, as the peer effect grows", "heuristic", "gamma", "n"),
    ("(c) First-order rule, as the network grows", "first_order", "n", "gamma"),
    ("(d) First-order rule, as the peer effect grows", "first_order", "gamma", "n"),
)


def plot_scaling(table: pd.DataFrame) -> Figure:
    figure, all_axes = panels(2, 2, 6.2, legend_rows=3)
    sizes = table.n.unique().tolist()
    for axes, (title, method, x, by) in zip(all_axes, PANELS, strict=True):
        _draw_lines(axes, table[table.method == method], x, by)
        least = table[table.method == "certified"].groupby(x, sort=False).share.min()
        axes.plot(least.index, least, label="Certified, at worst", **CERTIFIED)
        axes.set(title=title, xlabel=GAMMA, ylabel="Gain, % of the upper bound")
        if x == "n":
            plain_log_axis(axes, sizes[::-2] if len(sizes) > 4 else sizes)
            axes.set_xlabel("Households, n")
    for axes in all_axes[1:]:
        axes.sharey(all_axes[0])
    all_axes[0].autoscale(axis="y")
    for axes in all_axes[2:]:  # one legend below each column
        axes.legend(loc="upper center", bbox_to_anchor=(0.45, -0.24), ncols=2, fontsize=7.5)
    return figure


def _draw_lines(axes: Axes, rows: pd.DataFrame, x: str, by: str) -> None:
    lines = rows.groupby(by, sort=False)
    for k, (value, line) in enumerate(lines):
        banded_line(
            axes,
            line[x],
            line.share,
            line.se,
            label=LEGEND[by].format(value),
            color=colormaps["viridis"](0.85 * k / len(lines)),
            marker=MARKERS[k % len(MARKERS)],
        )
