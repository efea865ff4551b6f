"""The scenarios side by side, and each one's own Figs. 3 and 4."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from ....studies import plots
from ....studies.breaches import NOTABLE
from ....studies.rules import ALWAYS, RULES
from ...style import BLUE, GREEN, ORANGE, WARNING, legend_below, panels, title_above, warn_above

MOST_COLUMNS = 4
# For the optimum, the heuristic, the first-order rule, and then the user's rules.
COLOURS = ["black", ORANGE, GREEN, BLUE, "#CC79A7", "#E69F00", "#882255", "#56B4E9", "0.5"]


def plot_scenarios(table: pd.DataFrame, checks: pd.DataFrame) -> Figure:
    """A column for each scenario: the gain in profit above, and its share of the best below."""
    columns, styles = min(len(checks), MOST_COLUMNS), _styles(table)
    bands, legend_rows = -(-len(checks) // columns), -(-len(styles) // 3)
    figure, all_axes = panels(
        2 * bands, columns, 4.6 * bands + 0.22 * legend_rows, legend_rows, 0.5, 0.55
    )
    for k, scenario in enumerate(checks.itertuples()):
        place = k + k // columns * columns
        gain, share = all_axes[place], all_axes[place + columns]
        rows = table[table.scenario == scenario.scenario]
        plots.draw_targeting(gain, rows, "gain", styles)
        plots.draw_targeting(share, rows, "share", styles)
        gain.set(title=f"{scenario.scenario}\nn = {scenario.n}", xlabel="")
        if (broken := checks.targeting_breach_percent.iloc[k]) > NOTABLE:
            text = f"{broken:.3g} % of the draws\nbreak Assumption 1"
            gain.set_xlabel(text, color=WARNING["color"], size=WARNING["size"])
        if k % columns == 0:
            gain.set_ylabel("Gain in profit, %")
            share.set_ylabel("Sₘ, % of the possible gain")
    for axes in all_axes:
        axes.set_visible(axes.has_data())
    legend_below(figure, _legend(styles), 3)
    return figure


def plot_scenario(kind: plots.Panels, table: pd.DataFrame, checks: pd.DataFrame) -> Figure:
    """One scenario's Fig. 3 or Fig. 4."""
    is_fig4, (scenario,) = kind is plots.TARGETING, checks.to_dict("records")
    styles = _styles(table) if is_fig4 else {}
    rows = -(-len(styles) // 3) or 1
    figure, all_axes = panels(2, 2, 5.2 + 0.22 * rows, legend_rows=rows, top=0.6)
    for letter, axes, (name, label) in zip("abcd", all_axes, kind.labels.items(), strict=True):
        kind.draw(axes, table, name, styles)
        axes.set(title=f"({letter})", ylabel=label)
    title_above(figure, "{scenario}: {n} households, {draws:,} draws".format_map(scenario))
    warn_above(
        figure, scenario["targeting_breach_percent" if is_fig4 else "pricing_breach_percent"]
    )
    if is_fig4:
        legend_below(figure, _legend(styles), 3)
    else:
        figure.legend(*all_axes[0].get_legend_handles_labels(), loc="lower center", ncols=3)
    return figure


def _styles(table: pd.DataFrame) -> dict[str, dict[str, Any]]:
    """A method looks the same in every scenario."""
    return {
        method: plots.series_style(place)
        | {"color": COLOURS[place % len(COLOURS)], "markersize": 3}
        for place, method in enumerate(table.method.unique())
    }


def _legend(styles: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Any further rule goes by the name that its scenario gives it, as it may be the user's."""
    labels = {"optimal": "Best choice"} | {name: RULES[name].label for name in ALWAYS}
    return {labels.get(method, method): style for method, style in styles.items()}
