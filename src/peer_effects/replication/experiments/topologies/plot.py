"""Fig. 2: the paper's drawing of four households, and beneath it the networks that we run."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ....model.arguments import Floats
from ....model.networks import TOPOLOGIES
from ...style import TOPOLOGY_STYLES, canvas
from ...topologies import NAMES

# Clockwise from the top left, with the paper's numbers. Its ring runs 1, 2, 4, 3.
SQUARE = {1: (-0.6, 0.6), 2: (0.6, 0.6), 4: (0.6, -0.6), 3: (-0.6, -0.6)}
Links = set[tuple[int, int]]


def plot_topologies(table: pd.DataFrame) -> Figure:
    """From the entries of each W. A link has an arrow only where influence runs one way."""
    figure, networks, n = canvas(4.3), table.topology.unique(), table.household.max() + 1
    width = 0.94 / len(networks)
    for k, name in enumerate(networks):
        rows = table[table.topology == name]
        above = figure.add_axes((0.06 + k * width, 0.54, width, 0.38), ylim=(-0.9, 0.9))
        below = figure.add_axes((0.06 + k * width, 0.01, width, 0.51), ylim=(-1.2, 1.2))
        four = {(i, j) for i, j in np.argwhere(TOPOLOGIES[name](4)).tolist()}
        _draw(above, name, four, np.array([*SQUARE.values()]), list(SQUARE))
        links = set(zip(rows.household, rows.neighbour, strict=True))
        _draw(below, name, links, _circle(n, name == "star" and n > 2), list(range(1, n + 1)))
        above.set_title(NAMES[name], loc="center")
    for height, text in (0.73, "The paper's, n = 4"), (0.265, f"As simulated, n = {n}"):
        figure.text(0.03, height, text, rotation=90, ha="center", va="center")
    return figure


def _circle(n: int, has_hub: bool) -> Floats:
    angle = 2 * np.pi * np.arange(n - has_hub) / (n - has_hub)
    return np.vstack([np.zeros((int(has_hub), 2)), np.column_stack([np.sin(angle), np.cos(angle)])])


def _draw(axes: Axes, name: str, links: Links, places: Floats, labels: list[int]) -> None:
    colour = TOPOLOGY_STYLES[name]["color"]
    mutual = [places[[i, j]] for i, j in sorted(links) if i < j and (j, i) in links]
    axes.add_collection(LineCollection(mutual, colors=colour, linewidths=0.9, zorder=1), False)
    for i, j in sorted(links):
        if (j, i) not in links:
            arrow = {"arrowstyle": "-|>", "color": colour, "shrinkA": 7, "shrinkB": 7}
            axes.annotate("", places[i], places[j], arrowprops=arrow)
    axes.scatter(places[:, 0], places[:, 1], s=200, facecolor="white", edgecolor="black", zorder=2)
    for label, (x, y) in zip(labels, places, strict=True):
        axes.text(x, y, str(label), ha="center", va="center_baseline", fontsize=8)
    axes.set(xlim=axes.get_ylim(), aspect="equal")
    axes.set_axis_off()
