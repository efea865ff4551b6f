"""Fig. 1."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...style import BLUE, GREEN, ORANGE, legend_below, panels

PRINTED: dict[str, Any] = {"color": ORANGE, "marker": "s", "linestyle": "--"}
OURS: dict[str, Any] = {"color": GREEN, "marker": "^", "linestyle": ":"}
REALISED: dict[str, Any] = {"color": BLUE, "marker": "o"}


def plot_uncertainty(table: pd.DataFrame, extra: pd.DataFrame) -> Figure:
    figure, (norm, bound, zoom) = panels(1, 3, 3.0, legend_rows=1)
    k = table.correct
    norm.plot(k, table.norm, color="black", marker="o")
    norm.set(title="(a) Mismatch", ylabel="Error of the guess (spectral norm)")
    bound.plot(k, table.bound, **PRINTED)
    for axes, title in (bound, "(b) Bound and profit"), (zoom, "(c) Top of (b), enlarged"):
        axes.plot(k, extra.our_bound, **OURS)
        axes.plot(k, table.ratio_mean, **REALISED)
        axes.fill_between(k, table.ratio_min, table.ratio_max, color=BLUE, alpha=0.2, linewidth=0)
        axes.set_title(title)
    bound.set_ylabel("Share of the best profit")
    for axes in norm, bound, zoom:
        axes.set_xlabel("Correct assignments")
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True))
    realised = f"Realised: mean and range of {table.assignments.sum():,}"
    legend_below(
        figure, {"Bound (16) as printed": PRINTED, "Our bound": OURS, realised: REALISED}, 3
    )
    return figure
