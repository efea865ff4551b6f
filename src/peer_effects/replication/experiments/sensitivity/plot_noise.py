"""Where the paper's numbers fall among many runs like its own."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ...style import BLUE, ORANGE, PAPER, legend_below, panels
from ...topologies import NAMES
from ..targeting import claims

GAIN, PEAK_CUT = claims.GAIN.printed.value, claims.PEAK_CUT.printed.value
BASELINES: dict[str, dict[str, Any]] = {
    "own": {"color": BLUE, "marker": "o", "markersize": 3},
    "exact": {"color": ORANGE, "marker": "^", "markersize": 3, "linestyle": "--"},
}
LEGEND = {"own": "Gains from the run's own m = 0", "exact": "Gains from the exact black line"}


def plot_noise(table: pd.DataFrame, tolerance: float) -> Figure:
    figure, (*least, jointly, gain, both) = panels(2, 3, 5.2, legend_rows=1)
    shared = table[table.quantity == "jointly"]  # where there is a gain to share at every m
    near = table if shared.empty else table[table.gamma <= shared.gamma.max()]
    for axes, letter, (topology, claim) in zip(
        least, "abc", claims.LEAST_SHARES.items(), strict=True
    ):
        _draw_runs(axes, table[table.quantity == topology], claim.printed.value)
        axes.set(title=f"({letter}) {NAMES[topology]}", ylabel="Least Sₘ, %")
        axes.set_ylim(40, 102)
    for baseline, style in BASELINES.items():
        rows = shared[shared.baseline == baseline]
        jointly.plot(rows.gamma, rows.near_paper, **style)
    jointly.set(title="(d) Near all three at once", xlabel="γ", ylabel="Runs, %", ylim=(-3, 100))
    _draw_runs(gain, near[near.quantity == "gain"], GAIN)
    gain.set(title="(e) Gain in profit", ylabel="Gain at m = 2 to 4, %")
    _draw_gain_against_peak_cut(both, table, tolerance)
    entries = {LEGEND[name]: style for name, style in BASELINES.items()}
    legend_below(figure, entries | {"The paper": PAPER}, 3)
    return figure


def _draw_runs(axes: Axes, rows: pd.DataFrame, paper: float) -> None:
    for baseline, style in BASELINES.items():
        runs = rows[rows.baseline == baseline]
        axes.plot(runs.gamma, runs["median"], **style)
        axes.fill_between(runs.gamma, runs.low, runs.high, color=style["color"], alpha=0.18, lw=0)
    axes.axhline(paper, **PAPER)
    axes.set_xlabel("γ")


def _draw_gain_against_peak_cut(axes: Axes, table: pd.DataFrame, tolerance: float) -> None:
    own = table[table.baseline == "own"]
    cut, gain = own[own.quantity == "peak_cut"], own[own.quantity == "gain"]
    axes.plot(cut["median"], gain["median"], **BASELINES["own"])
    for k in range(0, len(cut), max(1, len(cut) // 3)):
        place = cut["median"].iloc[k], gain["median"].iloc[k]
        label = f"γ = {cut.gamma.iloc[k]:g}"
        axes.annotate(label, place, (6, -3), textcoords="offset points", size=7)
    corner = PEAK_CUT * (1 - tolerance), GAIN * (1 - tolerance)
    box = Rectangle(corner, 2 * tolerance * PEAK_CUT, 2 * tolerance * GAIN, fill=False, ls=":")
    axes.add_patch(box)
    axes.plot(PEAK_CUT, GAIN, color="black", marker="*", markersize=7)
    axes.set(title="(f) Gain and peak cut", xlabel="Peak cut, %", ylabel="Gain, %")
    axes.set(xlim=(0, 2.5 * PEAK_CUT), ylim=(0, 1.5 * GAIN))
