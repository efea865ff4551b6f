"""The panels of Figs. 3 and 4, for any study. Colours and sizes come from the caller's rcParams."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from .moments import Z95

Styles = Mapping[str, dict[str, Any]]  # by method or case, in place of the defaults
# Lines often coincide, so each differs in marker and dash, and not only in colour.
MARKERS, DASHES = "os^Dvx<>", ("-", "--", "-.", ":")
CASE_NAMES = {
    "discrimination": "Individual prices (7)",
    "single_printed": "Single price (10)",
    "expected": "Means only (13a)",
}
NO_GAIN = "Blank: no clear gain to share"
CLEAR = 4  # standard errors: a share of a smaller gain than this is noise


class Panels(NamedTuple):
    """The labels of an experiment's panels, by name, and how to draw one of them."""

    labels: dict[str, str]
    draw: Callable[[Axes, pd.DataFrame, str, Styles], None]


def banded_line(axes: Axes, x: pd.Series, mean: pd.Series, se: pd.Series, **style: Any) -> None:
    """A mean with its 95 % band."""
    (line,) = axes.plot(x, mean, **style)
    low, high = mean - Z95 * se, mean + Z95 * se
    if len(x) == 1:  # which a band cannot show
        axes.vlines(x, low, high, color=line.get_color(), alpha=0.4)
    axes.fill_between(x, low, high, color=line.get_color(), alpha=0.15, linewidth=0)


def series_style(place: int) -> dict[str, Any]:
    """For the line at this place in a panel."""
    return {
        "color": to_rgb(f"C{place}"),  # now, while the caller's style is in force
        "marker": MARKERS[place % len(MARKERS)],
        "linestyle": DASHES[place % len(DASHES)],
        "markersize": min(mpl.rcParams["lines.markersize"], 4),
    }


def draw_targeting(axes: Axes, summary: pd.DataFrame, column: str, styles: Styles) -> None:
    """One column of a targeting study's summary, with a line for each method."""
    errors = summary.get(f"{column}_se", 0 * summary[column])
    best = summary[summary.method == "optimal"]
    is_blank = (column == "share") & ~summary.m.isin(best.m[best.gain > CLEAR * best.gain_se])
    values = summary[column].mask(is_blank)
    for place, (method, rows) in enumerate(summary.groupby("method", sort=False)):
        if method != "optimal" or column not in ("share", "same_choice"):  # which are 100 for it
            # Matplotlib would read dollar signs as mathematics, and hide a label such as _mine.
            label = str(method).replace("$", r"\$").lstrip("_")
            style = series_style(place) | {"label": label, "markevery": max(1, len(rows) // 10)}
            style |= styles.get(str(method), {})
            banded_line(axes, rows.m, values[rows.index], errors[rows.index], **style)
    axes.set(xlabel="Targeted, $m$", xlim=np.array([-0.04, 1.04]) * max(1, summary.m.max()))
    axes.locator_params(axis="x", integer=True)
    if column == "share" and values.isna().all():
        axes.set_ylim(0, 105)
    elif column == "share" and axes.get_ylim()[0] < -100:
        axes.set_ylim(-100, 110)  # or one bad rule would hide the differences among the rest
    if (is_blank & summary.m.between(1, summary.m.max() - 1)).any():
        axes.set_title(NO_GAIN, loc="right", size="x-small")


def draw_pricing(axes: Axes, summary: pd.DataFrame, metric: str, styles: Styles) -> None:
    """One metric of a pricing study's summary, with a line for each of the paper's cases."""
    for place, (case, label) in enumerate(CASE_NAMES.items()):
        if metric != "price" or case != "discrimination":
            line = summary[(summary.case == case) & (summary.metric == metric)]
            style = series_style(place) | {"label": label, "markevery": max(1, len(line) // 10)}
            style |= styles.get(case, {})
            banded_line(axes, line.gamma, line["mean"], line.se, **style)
    if summary.gamma.nunique() == 1:
        axes.set_xticks(summary.gamma.unique())
    axes.set_xlabel(r"Peer effect, $\gamma$")


TARGETING = Panels(
    {
        "gain": "Profit gain, %",
        "same_choice": "Best choice, %",
        "share": "Share $S_m$, %",
        "peak_change": "Peak change, %",
    },
    draw_targeting,
)
PRICING = Panels(
    {
        "profit": "Profit",
        "price": "Single price",
        "mean_consumption": "Mean use",
        "peak_consumption": "Largest use",
    },
    draw_pricing,
)


def plot(
    kind: Panels,
    summary: pd.DataFrame,
    ax: Axes | Sequence[Axes] | None,
    panels: str | Sequence[str] | None,
    note: str,
) -> Figure:
    """Into the caller's axes, or else into a new figure with its legend below."""
    all_axes = [] if ax is None else np.ravel(np.array(ax, object)).tolist()
    if not all(isinstance(axes, Axes) for axes in all_axes):
        raise ValueError("ax must be an Axes or a list of them. Name the panels with panels=...")
    names = [*kind.labels][: len(all_axes) or None] if panels is None else np.ravel(panels).tolist()
    if not names or set(names) - set(kind.labels):
        raise ValueError(f"panels must be among {', '.join(kind.labels)}, not {panels!r}")
    if ax is None:
        all_axes = _new_axes(len(names))
    if len(all_axes) != len(names):
        raise ValueError(f"ax must hold one Axes for each of the {len(names)} panels")
    for axes, name in zip(all_axes, names, strict=True):
        kind.draw(axes, summary, name, {})
        axes.set_ylabel(
            kind.labels[name].replace("%", r"\%" if mpl.rcParams["text.usetex"] else "%")
        )
    figure = all_axes[0].get_figure(root=True)
    fullest = max(all_axes, key=lambda axes: len(axes.lines))
    if ax is None:
        entries, columns = (
            fullest.get_legend_handles_labels(),
            3 if figure.get_figwidth() > 5 else 2,
        )
        figure.legend(*entries, loc="outside lower center", ncols=columns, fontsize="small")
    else:
        fullest.legend(fontsize="small", title=textwrap.fill(note, 35), title_fontsize="x-small")
    if note and ax is None:
        figure.suptitle(note, fontsize="small", wrap=True)
    return figure


def _new_axes(count: int) -> list[Axes]:
    import matplotlib.pyplot as plt  # so that notebooks and plt.show() find the figure

    rows = 1 if count < 3 else 2
    width, height = mpl.rcParams["figure.figsize"]
    figure = plt.figure(figsize=(width, max(height, 1.7 * rows + 0.5)), layout="constrained")
    return [figure.add_subplot(rows, min(count, 2), k + 1) for k in range(count)]
