"""Fig. 3 and its supplements."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from ....studies.plots import banded_line, draw_pricing
from ....studies.tally import most_broken
from ...style import (
    BLUE,
    GAMMA,
    TOPOLOGY_STYLES,
    legend_below,
    panels,
    title_above,
    topology_entries,
    warn_above,
)
from ...topologies import NAMES

# The paper's green, yellow and red. The yellow is darkened to show on white.
CASE_STYLES: dict[str, dict[str, Any]] = {
    "discrimination": {"color": "#1A8F3C", "marker": "o"},
    "single_printed": {"color": "#E0B000", "marker": "s", "linestyle": "--"},
    "expected": {"color": "#D62728", "marker": "^", "linestyle": "-."},
    "single_exact": {"color": BLUE, "marker": "x", "linestyle": ":"},
}
CASE_NAMES = {
    "discrimination": "Case 1: individual prices (7)",
    "single_printed": "Case 2: single price (10)",
    "expected": "Case 3: means only (13a)",
    "single_exact": "Corrected single price (ours)",
}
PAPER_CASES = ("discrimination", "single_printed", "expected")
METRICS = {
    "profit": ("(a) Profit", "Profit"),
    "price": ("(b) Single prices", "Price"),
    "mean_consumption": ("(c) Mean consumption", "Mean consumption"),
    "peak_consumption": ("(d) Peak consumption", "Largest consumption"),
}


def plot_pricing(table: pd.DataFrame, violations: pd.DataFrame, topology: str) -> Figure:
    figure, all_axes = panels(2, 2, 5.4, legend_rows=1, top=0.55)
    rows = table[table.topology == topology]
    for axes, (metric, (title, label)) in zip(all_axes, METRICS.items(), strict=True):
        draw_pricing(axes, rows, metric, CASE_STYLES)
        axes.set(title=title, xlabel=GAMMA, ylabel=label)
        axes.locator_params(axis="x", nbins=5)
    title_above(figure, f"{NAMES[topology]} network")
    shown = violations.case.isin(PAPER_CASES) & (violations.topology == topology)
    warn_above(figure, most_broken(violations[shown]))
    legend_below(figure, {CASE_NAMES[case]: CASE_STYLES[case] for case in PAPER_CASES}, 3)
    return figure


def plot_single_price(
    table: pd.DataFrame, contrasts: pd.DataFrame, violations: pd.DataFrame
) -> Figure:
    """The corrected single price beside (10), and what the correction earns."""
    figure, (price, gain) = panels(1, 2, 3.3, legend_rows=2)
    first = table.topology.iloc[0]
    prices = table[(table.topology == first) & (table.metric == "price")]
    cases = "single_printed", "single_exact"
    for case in cases:
        line = prices[prices.case == case]
        banded_line(price, line.gamma, line["mean"], line.se, **CASE_STYLES[case])
    price.set(title=f"(a) {NAMES[first]} network", ylabel="Mean single price")
    rows = contrasts.query("contrast == 'single_exact vs single_printed' and metric == 'profit'")
    for topology in rows.topology.unique():
        line = rows[rows.topology == topology]
        banded_line(gain, line.gamma, line.percent, line.se, **TOPOLOGY_STYLES[topology])
    gain.set(title="(b) What the correction earns", ylabel="Profit above that of (10), %")
    gain.set_ylim(bottom=0)
    for axes in price, gain:
        axes.set_xlabel(GAMMA)
        axes.locator_params(axis="x", nbins=5)
    entries = {CASE_NAMES[case]: CASE_STYLES[case] for case in cases} | topology_entries(table)
    warn_above(figure, most_broken(violations[violations.case.isin(cases)]))
    legend_below(figure, entries, 3)
    return figure
