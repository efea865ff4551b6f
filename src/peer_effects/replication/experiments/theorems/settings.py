"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pydantic import Field

from ...config.fields import Section, Whole
from ...declarations import Exhibit, Work

if TYPE_CHECKING:
    from ...config.schema import Config


class Theorems(Section):
    markets: Whole = Field(default=300, ge=1, le=1_000_000)


SECTIONS = {"theorems": Theorems}
TABLES, EVIDENCE = ["theorems", "counterexamples", "theorem_curves"], ["theorems"]


def exhibits(_: Config) -> list[Exhibit]:
    rule, table = "plot_theorems", "theorem_curves"
    return [
        Exhibit(f"supplement_theorem_{k}", f"Theorem {k}", rule, table, {"theorem": k})
        for k in (6, 7, 8, 10)
    ]


def work(config: Config) -> dict[str, Work]:
    return {"theorems": Work(0.005 * config.theorems.markets, "theorems.markets")}
