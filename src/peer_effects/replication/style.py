"""The look that all figures share. Every series differs in marker or dash, not only in colour."""

from itertools import cycle
from pathlib import Path
from typing import Any, Literal

import matplotlib.style
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, LogLocator

from ..studies.breaches import breach_warning
from .topologies import COLOURS, NAMES

STYLE: dict[str, Any] = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # or each title is placed by measuring the whole panel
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

WIDTH = 7.2  # inches: two columns of a journal page
BLUE, ORANGE, GREEN = "#0072B2", "#D55E00", "#009E73"
# Topologies often coincide, so each is drawn smaller than the one beneath it.
MARKS: list[dict[str, Any]] = [
    {"marker": "o", "markersize": 4.5, "linewidth": 1.5},
    {"marker": "^", "markersize": 4},
    {"marker": "s", "markersize": 2.8, "linewidth": 1},
    {"marker": "D", "markersize": 2.5, "linewidth": 0.8},
    {"marker": "v", "markersize": 2.5, "linewidth": 0.8},
]
TOPOLOGY_STYLES = {
    name: {"color": colour} | marks for (name, colour), marks in zip(COLOURS.items(), cycle(MARKS))
}
PAPER: dict[str, Any] = {"color": "black", "linestyle": ":", "linewidth": 1}
WARNING: dict[str, Any] = {"color": "#A00000", "size": 7.5, "ha": "center", "va": "top"}
GAMMA = "Strength of the peer effect, γ"


def save(figure: Figure, *paths: Path) -> None:
    """As PNG or PDF, by each path's suffix."""
    for path in paths:
        figure.savefig(path, metadata={"CreationDate": None} if path.suffix == ".pdf" else None)


def canvas(height: float, layout: Literal["constrained"] | None = None) -> Figure:
    """We mostly place panels in inches, since a layout engine takes longer than the drawing."""
    matplotlib.style.use(["default", STYLE])  # and nothing of a personal matplotlibrc
    return Figure(figsize=(WIDTH, height), layout=layout)


def row_of(
    figure: Figure,
    columns: int,
    top: float,
    height: float,
    share_y: bool = False,
    gap: float = 0.72,
) -> list[Axes]:
    """Panels side by side. Those that share their y axis leave room for a scale on the right."""
    left, gap, right = (0.72, 0.15, 0.62) if share_y else (0.72, gap, 0.15)
    width, full = (WIDTH - left - right - gap * (columns - 1)) / columns, figure.get_figheight()
    row: list[Axes] = []
    for k in range(columns):
        x, y = left + k * (width + gap), full - top - height
        place = x / WIDTH, y / full, width / WIDTH, height / full
        row.append(figure.add_axes(place, sharey=row[0] if share_y and row else None))
        if share_y and k:
            row[k].tick_params(labelleft=False)
    return row


def panels(
    rows: int,
    columns: int,
    height: float,
    legend_rows: int = 0,
    top: float = 0.35,
    across: float = 0.72,
) -> tuple[Figure, list[Axes]]:
    figure, gap = canvas(height), 0.8
    each = (height - top - 0.55 - 0.22 * legend_rows - gap * (rows - 1)) / rows
    tops = [top + k * (each + gap) for k in range(rows)]
    return figure, [axes for top in tops for axes in row_of(figure, columns, top, each, gap=across)]


def title_above(figure: Figure, title: str) -> None:
    figure.suptitle(title, y=1 - 0.17 / figure.get_figheight(), fontsize=10)


def warn_above(figure: Figure, percent: float) -> None:
    """Along the top edge, if enough of the figure's draws break Assumption 1."""
    if warning := breach_warning(percent):
        figure.text(0.5, 1 - 0.03 / figure.get_figheight(), warning, **WARNING)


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
    figure.legend(handles, list(entries), loc="lower center", ncols=columns)


def topology_entries(table: pd.DataFrame) -> dict[str, dict[str, Any]]:
    return {NAMES[name]: TOPOLOGY_STYLES[name] for name in table.topology.unique()}
