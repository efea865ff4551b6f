"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from ...config.fields import Distinct, Listed, Real, Section, Sorted
from ...declarations import Exhibit, Work, search_seconds

if TYPE_CHECKING:
    from ...config.schema import Config

Costs = Annotated[list[Annotated[Real, Field(gt=0)]], Listed, Distinct, Sorted]


class SweepCost(Section):
    costs: Costs = [0.5, 1, 1.25, 1.5, 2, 3]


SECTIONS = {"sweep_cost": SweepCost}
TABLES = ["sweep_cost", "sweep_cost_violations"]


def exhibits(_: Config) -> list[Exhibit]:
    return [Exhibit("supplement_cost", "The heuristic at other costs", "plot_cost", "sweep_cost")]


def work(config: Config) -> dict[str, Work]:
    markets = config.iterations * len(config.topologies) * len(config.sweep_cost.costs)
    keys = "iterations, households.n and sweep_cost.costs"
    return {"sweep_cost": Work(markets * search_seconds(config.households.n), keys)}
