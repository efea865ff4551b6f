"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pydantic import Field

from ...config.fields import Section, Whole
from ...declarations import Exhibit, Work, search_seconds

if TYPE_CHECKING:
    from ...config.schema import Config


class Selection(Section):
    training_draws: Whole = Field(default=5000, ge=1, le=100_000)


SECTIONS = {"selection": Selection}
TABLES = EVIDENCE = ["selection"]


def exhibits(_: Config) -> list[Exhibit]:
    title = "Better rules for whom to target"
    return [Exhibit("supplement_selection", title, "plot_selection", "selection")]


def work(config: Config) -> dict[str, Work]:
    n, training = config.households.n, config.selection.training_draws
    each = (2 * config.iterations + training) * search_seconds(n) + training * 1e-6 * n**2
    keys = "iterations, households.n and selection.training_draws"
    return {"selection": Work(len(config.topologies) * each, keys)}
