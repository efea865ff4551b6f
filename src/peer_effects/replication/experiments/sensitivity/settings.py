"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...config.fields import Gammas, Section
from ...declarations import Exhibit, Work, pricing_seconds, search_seconds

if TYPE_CHECKING:
    from ...config.schema import Config


class Sweep(Section):
    gammas: Gammas = [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.1, 0.15, 0.2, 0.3, 0.5]


SECTIONS = {"sweep": Sweep}
TABLES = ["sweep", "sweep_findings", "sweep_targeting", "noise", "readings", "convergence"]


def exhibits(_: Config) -> list[Exhibit]:
    titles = {
        "noise": "The paper's numbers among runs like its own",
        "sweep": "The paper's numbers at each γ",
        "convergence": "Convergence",
    }
    return [Exhibit(f"supplement_{k}", title, "plot_sensitivity", k) for k, title in titles.items()]


def work(config: Config) -> dict[str, Work]:
    n, markets = config.households.n, config.iterations * len(config.topologies)
    sweep = markets * len(config.sweep.gammas) * (pricing_seconds(n) + search_seconds(n))
    return {
        "sweep": Work(sweep, "iterations, households.n and sweep.gammas"),
        "readings": Work(3 * markets * search_seconds(n), "iterations and households.n"),
    }
