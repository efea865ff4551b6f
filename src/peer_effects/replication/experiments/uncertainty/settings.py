"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Self

from pydantic import Field, model_validator

from ....studies.blocks import block_count
from ...config.fields import Real, Section, Whole
from ...declarations import Exhibit, Work

if TYPE_CHECKING:
    from ...config.schema import Config


class Uncertainty(Section):
    n: Whole = Field(default=24, ge=2, le=60)
    clique_size: Whole = Field(default=12, ge=2)
    gamma: Real = 0.05

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.clique_size > self.n:
            raise ValueError("clique_size should be at most n")
        return self


SECTIONS = {"uncertainty": Uncertainty}
TABLES, EVIDENCE = ["uncertainty", "uncertainty_extra"], ["uncertainty"]
ASSIGNMENTS_IN_BLOCK = 2**17


def exhibits(_: Config) -> list[Exhibit]:
    title = "Figure 1. Guessing the network"
    return [Exhibit("fig1_uncertainty", title, "plot_uncertainty", "uncertainty")]


def work(config: Config) -> dict[str, Work]:
    fig1 = config.uncertainty
    seconds = 4e-8 * fig1.n * math.comb(fig1.n, fig1.clique_size)
    return {"uncertainty": Work(seconds, "uncertainty.n and uncertainty.clique_size")}


def assignment_blocks(settings: Uncertainty) -> int:
    return block_count(math.comb(settings.n, settings.clique_size), ASSIGNMENTS_IN_BLOCK)
