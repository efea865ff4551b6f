"""Supplementary figures for Theorems 6, 7, 8 and 10."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from ...style import BLUE, GAMMA, GREEN, ORANGE, panels, plain_log_axis

CHANGE = "Change in use, %"
RATIO = "x₁ / x₂ without peer effects"
PANELS = {  # title, x label and y label of (a) and (b)
    6: [("One price for all", GAMMA, CHANGE), ("One household pays more", GAMMA, CHANGE)],
    7: [
        ("The boomerang, on a ring", GAMMA, CHANGE),
        (
            "Lemma 2: a neighbour's first response",
            "k, the high consumer's multiple",
            "dx/dγ at γ = 0",
        ),
    ],
    8: [
        ("Two households with equal b", RATIO, "Change in use"),
        ("With b₁ = b₂ / 5", RATIO, "Change in use"),
    ],
    10: [("Consumption", GAMMA, "Mean consumption"), ("Welfare", GAMMA, "Welfare")],
}
STYLES: list[dict[str, Any]] = [
    {"color": BLUE, "linestyle": "-"},
    {"color": ORANGE, "linestyle": (0, (4, 3)), "linewidth": 2},
    {"color": GREEN, "linestyle": "-."},
]


def plot_theorem(curves: pd.DataFrame, theorem: int) -> Figure:
    figure, all_axes = panels(1, 2, 3.4, legend_rows=3)
    for axes, panel, (title, x_label, y_label) in zip(all_axes, "ab", PANELS[theorem], strict=True):
        rows = curves[(curves.theorem == theorem) & (curves.panel == panel)]
        lines = rows[rows.series != "condition"].groupby("series", sort=False)
        for (series, line), style in zip(lines, STYLES, strict=False):
            axes.plot(line.x, line.y, label=series, **style)
        met = rows[(rows.series == "condition") & (rows.y == 1)]
        if not met.empty:
            axes.axvspan(
                met.x.min(), met.x.max(), color="0.5", alpha=0.15, linewidth=0, label="(15) holds"
            )
            plain_log_axis(axes, [0.125, 0.25, 0.5, 1, 2, 4, 8])
        if theorem != 10:
            axes.axhline(0, color="black", linewidth=0.6)
        axes.set(title=f"({panel}) {title}", xlabel=x_label, ylabel=y_label)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22), ncols=1 + (theorem == 8))
    return figure
