"""The supplement to Fig. 4: rules for choosing households, on each network."""

from itertools import chain, count
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ....studies.plots import NO_GAIN, banded_line, series_style
from ....studies.rules import RULES
from ....studies.tally import most_broken
from ...style import (
    BLUE,
    GREEN,
    ORANGE,
    canvas,
    legend_below,
    row_of,
    title_above,
    warn_above,
)
from ...topologies import NAMES

LABELS = {name: rule.label for name, rule in RULES.items()}
LABELS["classifier"] = "The paper's classifier (our reading)"
# Methods often coincide, so each is drawn smaller than the one beneath it.
STYLES: list[dict[str, Any]] = [
    {"color": ORANGE, "marker": "o", "markersize": 5, "linewidth": 1.6},
    {"color": BLUE, "marker": "s", "markersize": 2.8, "linewidth": 1},
    {"color": GREEN, "marker": "^", "markersize": 4},
    {"color": "black", "linestyle": "--", "linewidth": 1},
]


def plot_selection(table: pd.DataFrame, violations: pd.DataFrame) -> Figure:
    further = map(series_style, count(len(STYLES)))
    styles = dict(zip(table.method.unique(), chain(STYLES, further), strict=False))
    networks, figure = table.groupby("topology", sort=False), canvas(5.6)
    shares = row_of(figure, len(networks), top=0.55, height=1.8, share_y=True)
    matches = row_of(figure, len(networks), top=3.1, height=1.45, share_y=True)
    for k, upper, lower, (topology, rows) in zip(count(1), shares, matches, networks):
        for method, style in styles.items():
            line = rows[rows.method == method]
            banded_line(upper, line.m, line.share, line.se, **style)
            lower.plot(line.m, line.same_choice, **style)
        if rows.share.isna().any():
            upper.text(0.97, 0.04, NO_GAIN, transform=upper.transAxes, ha="right", size=7)
        upper.set_title(f"(a{k}) {NAMES[str(topology)]}")
        lower.set_title(f"(b{k}) {NAMES[str(topology)]}")
    for axes in [*shares, *matches]:
        axes.set(xlabel="Households targeted, m", xlim=(0.6, table.m.max() + 0.4))
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    shares[0].set_ylabel("Sₘ, % of the possible gain")
    matches[0].set(ylabel="Best subset, % of draws", ylim=(0, 105))
    legend_below(figure, {LABELS[method]: style for method, style in styles.items()}, 2)
    title_above(figure, f"γ = {table.gamma.iloc[0]:g}")
    warn_above(figure, most_broken(violations))
    return figure
