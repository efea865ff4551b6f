"""Why the heuristic needs c = 2E[b], and why about four of ten are best to target."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ....model.formulas import no_peer_consumption, no_peer_price
from ....studies.plots import banded_line
from ....studies.rules import RULES
from ....studies.tally import most_broken
from ...config.shared import Households
from ...sampling import laws_of
from ...style import BLUE, GREEN, ORANGE, legend_below, panels, title_above, warn_above
from ...topologies import NAMES
from .contrast import SHOWN_M, contrast

STYLES: dict[str, dict[str, Any]] = {
    "optimal": {"color": "black", "marker": "o", "markersize": 5, "markerfacecolor": "white"},
    "heuristic": {"color": ORANGE, "marker": "s", "markersize": 3.5, "linestyle": "--"},
    "recentred": {"color": BLUE, "marker": "^", "markersize": 3, "linewidth": 0.9},
    "first_order": {"color": GREEN, "linestyle": ":"},
}
LINES: dict[str, dict[str, Any]] = {k: style | {"marker": ""} for k, style in STYLES.items()}
RANKS = (np.arange(400) + 0.5) / 400  # a grid on each law, in place of draws


def plot_cost(
    table: pd.DataFrame, violations: pd.DataFrame, homes: Households, gamma: float
) -> Figure:
    topology, centred, other, _ = contrast(table, homes)
    figure, all_axes = panels(2, 3, 5.6, legend_rows=1, top=0.65)
    rows, (centres, by_cost) = table[table.topology == topology], all_axes[2::3]
    for k, cost in enumerate([centred, other]):
        _draw_parabola(all_axes[k], homes, cost, gamma)
        all_axes[k].set_title(f"({'ab'[k]}) One household, c = {cost:g}")
        _draw_gains(all_axes[k + 3], rows[rows.cost == cost], "m")
        all_axes[k + 3].set(title=f"({'de'[k]}) c = {cost:g}", xlabel="Households targeted, m")
        all_axes[k + 3].locator_params(axis="x", integer=True, nbins=6)

    costs = np.linspace(table.cost.min(), table.cost.max())
    for method, centre in zip(["heuristic", "recentred"], _centres(homes, costs), strict=True):
        centres.plot(costs, centre, **LINES[method])
    centres.set(title="(c) The two centres", xlabel="Cost, c", ylabel="Use")
    _draw_gains(by_cost, rows[rows.m == SHOWN_M], "cost")
    by_cost.set(title=f"(f) m = {SHOWN_M}", xlabel="Cost, c")
    title_above(figure, f"{NAMES[topology]} network, γ = {gamma:g}")
    warn_above(figure, most_broken(violations[violations.topology == topology]))
    labels = {"optimal": "Best choice"} | {k: RULES[k].label.removesuffix(" (ours)") for k in RULES}
    legend_below(figure, {labels[method]: style for method, style in STYLES.items()}, 4)
    return figure


def _centres(homes: Households, cost: Any) -> tuple[Any, Any]:
    """E[x], and the use x° at which targeting earns least."""
    means = homes.a.mean, homes.b.mean, cost
    expected = no_peer_consumption(*means)
    return expected, no_peer_price(*means) / (4 * cost) + expected / 4


def _draw_parabola(axes: Axes, homes: Households, cost: float, gamma: float) -> None:
    """The gain to first order in γ, for a household with the mean b in a large population."""
    a, b = (law.ppf(RANKS) for law in laws_of(homes).values())
    p = no_peer_price(homes.a.mean, homes.b.mean, cost)
    uses = (a[:, None] - p) / (2 * b)

    def gain(x: Any) -> Any:
        return gamma / (2 * homes.b.mean) * (p - 2 * cost * x) * (uses.mean() - 2 * x)

    x = np.linspace(np.percentile(uses, 1), np.percentile(uses, 99), 200)
    axes.plot(x, gain(x), color="black")
    axes.fill_between(x, gain(x), where=gain(x) > 0, color="0.75", linewidth=0)
    axes.axhline(0, color="black", linewidth=0.6)
    for method, centre in zip(["heuristic", "recentred"], _centres(homes, cost), strict=True):
        axes.axvline(centre, ymax=0.72, **LINES[method])
    text = f"{100 * np.mean(gain(uses) > 0):.0f} % are worth targeting"
    axes.text(0.5, 0.99, text, transform=axes.transAxes, ha="center", va="top", size=7.5)
    low, high = axes.get_ylim()
    axes.set_ylim(low, high + (high - low) / 8)  # room for the text
    axes.set(xlabel="Its use before targeting", ylabel="Gain from targeting it")


def _draw_gains(axes: Axes, rows: pd.DataFrame, x: str) -> None:
    for method, style in STYLES.items():
        line = rows[rows.method == method]
        banded_line(axes, line[x], line.gain, line.se, **style)
    axes.axhline(0, color="black", linewidth=0.6)
    axes.set_ylabel("Gain in profit, %")
