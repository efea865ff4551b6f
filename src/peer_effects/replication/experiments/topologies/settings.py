"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...declarations import Exhibit

if TYPE_CHECKING:
    from ...config.schema import Config


TABLES = ["topologies"]


def exhibits(_: Config) -> list[Exhibit]:
    title = "Figure 2. The three networks"
    return [Exhibit("fig2_topologies", title, "plot_topologies", "topologies")]
