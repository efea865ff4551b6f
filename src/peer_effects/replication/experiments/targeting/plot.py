"""Fig. 4. The topologies nearly coincide in profit and peak, so there each has its own panel."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ....studies.moments import Z95
from ....studies.plots import banded_line
from ....studies.tally import most_broken
from ...style import TOPOLOGY_STYLES, canvas, legend_below, row_of, title_above, warn_above
from ...topologies import NAMES
from .curves import curve, has_gain_to_share

OPTIMAL: dict[str, Any] = {"linestyle": "--", "linewidth": 1, "markerfacecolor": "white"}
HEURISTIC: dict[str, Any] = {"linestyle": "-", "linewidth": 1.1}
BASELINE: dict[str, Any] = {"color": "black", "linestyle": (0, (7, 3)), "linewidth": 1}
LEVELS = {"profit": ("a", "Profit"), "peak_consumption": ("d", "Largest consumption")}
SHARES = {
    "same_choice": ("(b) The heuristic picks the best subset", "Draws, %"),
    "performance": ("(c) Performance of the heuristic", "Sₘ, % of the best gain"),
}
NO_SHARE = "No share is drawn where even the best choice\ngains nothing, or too little to measure."


def plot_targeting(table: pd.DataFrame, baseline: pd.DataFrame, violations: pd.DataFrame) -> Figure:
    """From the table that `with_bands` gives."""
    topologies, figure = table.topology.unique(), canvas(7.8)
    profit = row_of(figure, len(topologies), top=0.55, height=1.75, share_y=True)
    shares = row_of(figure, 2, top=3.05, height=1.4)
    peak = row_of(figure, len(topologies), top=5.2, height=1.45, share_y=True)
    _draw_levels(profit, "profit", table)
    _draw_levels(peak, "peak_consumption", table)
    for axes, (metric, (title, label)) in zip(shares, SHARES.items(), strict=True):
        for topology in topologies:
            line = curve(table, topology, "heuristic", metric)
            banded_line(axes, line.m, line["mean"], line.se, **TOPOLOGY_STYLES[topology])
        axes.set(title=title, ylabel=label)
    if not all(has_gain_to_share(table, topology) for topology in topologies):
        low, high = shares[1].get_ylim() if shares[1].dataLim.height >= 0 else (0, 100)
        shares[1].set_ylim(low - 0.3 * (high - low), high)  # room for the note
        shares[1].text(0.97, 0.04, NO_SHARE, transform=shares[1].transAxes, ha="right", size=7.5)
    for axes in [*profit, *shares, *peak]:
        axes.set(xlabel="Households targeted, m", xlim=(-0.4, table.m.max() + 0.4))
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    entries = {NAMES[name]: TOPOLOGY_STYLES[name] for name in topologies}
    entries["Optimal"] = OPTIMAL | {"color": "0.3", "marker": "o", "markersize": 3}
    entries["Heuristic"] = HEURISTIC | {"color": "0.3"}
    for expected in baseline.expected_profit:
        for axes in profit:
            axes.axhline(expected, **BASELINE)
        entries["Exact expected profit at m = 0. The\npoint misses it by sampling error."] = (
            BASELINE
        )
    legend_below(figure, entries, 3)
    title_above(figure, f"γ = {table.gamma.iloc[0]:g}")
    warn_above(figure, most_broken(violations))
    return figure


def _draw_levels(all_axes: list[Axes], metric: str, table: pd.DataFrame) -> None:
    letter, label = LEVELS[metric]
    for k, (axes, topology) in enumerate(zip(all_axes, table.topology.unique(), strict=True), 1):
        colour = TOPOLOGY_STYLES[topology]["color"]
        styles = {
            "heuristic": HEURISTIC | {"color": colour},
            "optimal": OPTIMAL | {"color": "0.2", "marker": "o", "markersize": 3},
        }
        for method, style in styles.items():
            line = curve(table, topology, method, metric)
            banded_line(axes, line.m, line["mean"], line.band / Z95, **style)
        axes.set_title(f"({letter}{k}) {NAMES[topology]}")
    all_axes[0].set_ylabel(label)
    if start := float(line["mean"].iloc[0]):
        scale = (lambda y: 100 * (y - start) / abs(start), lambda p: start + p * abs(start) / 100)
        percent = all_axes[-1].secondary_yaxis("right", functions=scale)
        percent.set_ylabel("Change from m = 0, %", labelpad=1)
        percent.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
