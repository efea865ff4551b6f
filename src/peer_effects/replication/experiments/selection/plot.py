"""The supplement to Fig. 4: four rules for choosing households, on each network."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...topologies import NAMES
from ...style import BLUE, GREEN, ORANGE, banded_line, canvas, legend_below, row_of

LABELS = {
    "heuristic": "The paper's heuristic",
    "classifier": "The paper's classifier (our reading)",
    "first_order": "First-order rule (ours)",
    "greedy": "Greedy selection (ours)",
}
# Methods often coincide, so each is drawn smaller than the one beneath it.
STYLES: dict[str, dict[str, Any]] = {
    "heuristic": {"color": ORANGE, "marker": "o", "markersize": 5, "linewidth": 1.6},
    "classifier": {"color": BLUE, "marker": "s", "markersize": 2.8, "linewidth": 1},
    "first_order": {"color": GREEN, "marker": "^", "markersize": 4},
    "greedy": {"color": "black", "linestyle": "--", "linewidth": 1},
}


def plot_selection(table: pd.DataFrame) -> Figure:
    networks, figure = table.groupby("topology", sort=False), canvas(5.6)
    shares = row_of(figure, len(networks), top=0.55, height=1.8, share_y=True)
    matches = row_of(figure, len(networks), top=3.1, height=1.45, share_y=True)
    for upper, lower, (topology, rows) in zip(shares, matches, networks, strict=True):
        for method, style in STYLES.items():
            line = rows[rows.method == method]
            banded_line(upper, line.m, line.share, line.se, **style)
            lower.plot(line.m, line.same_choice, **style)
        upper.set_title(f"(a) {NAMES[str(topology)]}")
        lower.set_title(f"(b) {NAMES[str(topology)]}")
    for axes in [*shares, *matches]:
        axes.set(xlabel="Households targeted, m", xlim=(0.6, table.m.max() + 0.4))
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    shares[0].set_ylabel("Sₘ, % of the possible gain")
    matches[0].set(ylabel="Best subset, % of draws", ylim=(0, 105))
    legend_below(figure, {LABELS[method]: style for method, style in STYLES.items()}, 2)
    figure.suptitle(f"γ = {table.gamma.iloc[0]:g}", y=0.99, fontsize=10)
    return figure
