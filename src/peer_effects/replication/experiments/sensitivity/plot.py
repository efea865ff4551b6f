"""The numbers in the paper's text, against γ and against the number of draws."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ...style import BLUE, GAMMA, GREEN, ORANGE, PAPER, canvas, panels, plain_log_axis, row_of
from ..pricing import claims as fig3
from ..targeting import claims as fig4

LEAST_SHARE = "Fig. 4: least Sₘ"
PANELS = {  # each panel's claims, by its title
    **{one.title: [one] for one in (fig3.PRICE_GAP, fig3.PEAK_CUT, fig4.GAIN, fig4.PEAK_CUT)},
    LEAST_SHARE: list(fig4.LEAST_SHARES.values()),
    fig4.SAME_CHOICE.title: [fig4.SAME_CHOICE],
}
CLAIMS = {id: claim for claims in PANELS.values() for claim in claims for id in claim.ids}
STYLES: list[dict[str, Any]] = [
    {"color": BLUE, "marker": "o"},
    {"color": ORANGE, "marker": "^"},
    {"color": GREEN, "marker": "s"},
]
MARKS: dict[str, dict[str, Any]] = {
    "reproduced": {"marker": "o", "color": GREEN, "markersize": 7},
    "close": {"marker": "o", "color": ORANGE, "markerfacecolor": "white", "markersize": 6},
    "differs": {"marker": "x", "color": "0.6", "markersize": 3.5},
}


def plot_sweep(sweep: pd.DataFrame) -> Figure:
    figure = canvas(8.4)
    all_axes = [axes for top in (0.35, 2.7) for axes in row_of(figure, 3, top, height=1.55)]
    _draw_numbers(all_axes, sweep, "gamma", "γ")
    for axes in all_axes if 0 < sweep.gamma.min() < sweep.gamma.max() / 9 else []:
        axes.set_xlim(sweep.gamma.min() / 1.2, sweep.gamma.max() * 1.2)
        plain_log_axis(axes, [])
    _draw_verdicts(figure.add_axes((0.39, 0.095, 0.59, 0.3)), sweep)
    return figure


def plot_convergence(convergence: pd.DataFrame) -> Figure:
    figure, all_axes = panels(2, 3, 4.8)
    for axes in all_axes:
        axes.set_ymargin(0.3)  # room for the legends
    _draw_numbers(all_axes, convergence, "draws", "Draws")
    for axes in all_axes:
        axes.set_xlim(convergence.draws.min() / 1.2, convergence.draws.max() * 1.5)  # for its label
        plain_log_axis(axes, [])
    return figure


def _draw_numbers(all_axes: list[Axes], table: pd.DataFrame, x: str, label: str) -> None:
    for axes, letter, (title, claims) in zip(all_axes, "abcdef", PANELS.items(), strict=True):
        # In the claims' own order, so that a series has one colour in both figures.
        ids = [id for claim in claims for id in claim.ids if id in set(table.id)]
        for id, style in zip(ids, STYLES, strict=False):
            line, series = table[table.id == id], CLAIMS[id].title_of(id).partition(", ")[2]
            axes.plot(line[x], line.value, label=series, markersize=3, **style)
            axes.fill_between(line[x], line.low, line.high, color=style["color"], alpha=0.15, lw=0)
        for paper in {CLAIMS[id].printed.value for id in ids}:
            axes.axhline(paper, **PAPER)
        axes.set(title=f"({letter}) {title}", xlabel=label, ylabel="%")
        if title == LEAST_SHARE and axes.get_ylim()[0] < 0:
            axes.set_ylim(0, 105)  # it has no floor as the gain nears zero
        if ids and series:
            axes.legend(fontsize=7.5, handlelength=1.5, labelspacing=0.2)


def _draw_verdicts(axes: Axes, sweep: pd.DataFrame) -> None:
    gammas, claims = np.unique(sweep.gamma), [c for c in CLAIMS if c in set(sweep.id)]
    for verdict, mark in MARKS.items():
        rows = sweep[sweep.verdict == verdict]
        places = gammas.searchsorted(rows.gamma), [claims.index(claim) for claim in rows.id]
        axes.plot(*places, linestyle="none", **mark)
    every = -(-len(gammas) // 14)
    axes.set_xticks(range(0, len(gammas), every), [f"{gamma:g}" for gamma in gammas[::every]])
    titles = [f"{CLAIMS[claim].title_of(claim)} ({CLAIMS[claim].printed.text})" for claim in claims]
    axes.set_yticks(range(len(claims)), [title.replace("$S_m$", "Sₘ") for title in titles])
    axes.tick_params(labelsize=8)
    axes.set(title="(g) The verdict at each γ", xlabel=GAMMA)
    axes.invert_yaxis()
    handles = [Line2D([], [], linestyle="none", **mark) for mark in MARKS.values()]
    axes.legend(handles, list(MARKS), loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=3)
