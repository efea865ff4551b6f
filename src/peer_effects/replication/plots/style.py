"""The look that all figures share. Every series differs in marker or dash, not only in colour."""

from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, LogLocator

from ..moments import Z95

mpl.rcParams.update(
    {
        "font.size": 9,
        "axes.titlesize": 9.5,
        "axes.titlelocation": "left",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "grid.color": "0.92",
        "lines.linewidth": 1.3,
        "lines.markersize": 4,
        "legend.frameon": False,
        "legend.fontsize": 8.5,
        "legend.handlelength": 2.8,
        "savefig.dpi": 200,
        "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    }
)

WIDTH = 7.2  # inches: two columns of a journal page
BLUE, ORANGE, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#882255"
# Topologies often coincide, so each is drawn smaller than the one beneath it.
TOPOLOGY_STYLES: dict[str, dict[str, Any]] = {
    "complete": {"color": BLUE, "marker": "o", "markersize": 6.5, "linewidth": 1.9},
    "star": {"color": ORANGE, "marker": "^", "markersize": 5},
    "ring": {"color": GREEN, "marker": "s", "markersize": 2.8, "linewidth": 1},
    "one_way_ring": {"color": PURPLE, "marker": "D", "markersize": 2.5, "linewidth": 0.8},
}
TOPOLOGY_NAMES = {
    "complete": "Fully connected",
    "star": "Star",
    "ring": "Ring",
    "one_way_ring": "One-way ring",
}
GAMMA = "Strength of the peer effect, γ"


def save(figure: Figure, *paths: Path) -> None:
    """As PNG or PDF, by each path's suffix."""
    for path in paths:
        figure.savefig(path, metadata={"CreationDate": None} if path.suffix == ".pdf" else None)
        figure.set_layout_engine("none")  # the layout is settled, and slow to repeat


def panels(rows: int, columns: int, height: float) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def banded_line(
    axes: Axes, x: pd.Series, mean: pd.Series, se: pd.Series, shade: float = 0.15, **style: Any
) -> None:
    """A mean with its 95 % band."""
    (line,) = axes.plot(x, mean, **style)
    low, high = np.asarray(mean - Z95 * se), np.asarray(mean + Z95 * se)
    axes.fill_between(x, low, high, color=line.get_color(), alpha=shade, linewidth=0)


def plain_log_axis(axes: Axes, ticks: list[float]) -> None:
    """A logarithmic x axis labelled with ordinary numbers, by default at 1, 3, 10, ..."""
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    steps = (1, 3) if high < 300 * low else (1,)
    axes.xaxis.set_major_locator(FixedLocator(ticks) if ticks else LogLocator(subs=steps))
    axes.xaxis.set_major_formatter("{x:,.9g}")
    axes.minorticks_off()


def legend_below(figure: Figure, entries: dict[str, dict[str, Any]], columns: int) -> None:
    handles = [Line2D([], [], **style) for style in entries.values()]
    figure.legend(handles, list(entries), loc="outside lower center", ncols=columns)


def topology_entries(table: pd.DataFrame) -> dict[str, dict[str, Any]]:
    return {TOPOLOGY_NAMES[name]: TOPOLOGY_STYLES[name] for name in table.topology.unique()}
