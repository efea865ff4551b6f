"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from collections.abc import Container
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from ....files import InputError
from ...config.fields import Price, Real, Section, Whole, Word
from ...declarations import Exhibit, Work, search_seconds

if TYPE_CHECKING:
    from ...config.schema import Config


class Targeting(Section):
    gamma: Real = 0.05
    price: Price = "text"
    solver: Annotated[Literal["exhaustive", "scip", "gurobi"], Word] = "exhaustive"


class Crosscheck(Section):
    problems: Whole = Field(default=100, ge=0, le=100_000)
    solver: Annotated[Literal["scip", "gurobi"], Word] = "scip"


SECTIONS = {"targeting": Targeting, "crosscheck": Crosscheck}
# The cross-check's table depends on the solver's tolerance and judges itself, so it is not listed.
TABLES = ["targeting", "targeting_contrasts", "targeting_violations", "targeting_baseline"]
EVIDENCE = ["targeting", "targeting_contrasts"]


def exhibits(_: Config) -> list[Exhibit]:
    return [Exhibit("fig4_targeting", "Figure 4. Whom to target", "plot_targeting", "targeting")]


def work(config: Config) -> dict[str, Work]:
    n, markets = config.households.n, config.iterations * len(config.topologies)
    miqcp = 1e-3 * n**2 * max(1, 2 ** (n / 2 - 5))
    each = search_seconds(n) if config.targeting.solver == "exhaustive" else n * miqcp
    problems = config.crosscheck.problems
    return {
        "targeting": Work(markets * each, "iterations, households.n and targeting.solver"),
        "crosscheck": Work(problems * miqcp, "crosscheck.problems and households.n"),
    }


def check(config: Config, packages: Container[str]) -> None:
    for key in SECTIONS:
        if getattr(config, key).solver == "gurobi" and "gurobipy" not in packages:
            raise InputError(
                f"{key}.solver: gurobi needs the gurobipy package. "
                "Install it with: ./run uv pip install -r envs/gurobi.lock"
            )
    price = config.targeting.price
    if isinstance(price, float) and price >= config.households.a.high:
        raise InputError("targeting.price: nobody buys at or above households.a.high")
