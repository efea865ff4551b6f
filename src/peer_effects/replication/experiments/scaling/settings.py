"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

import math
from collections.abc import Container
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from ....files import InputError
from ....model.limits import MOST_LINKS
from ...config.fields import Distinct, Gammas, Listed, Real, Section, Sorted, Whole
from ...declarations import Exhibit, Work

if TYPE_CHECKING:
    from ...config.schema import Config


Size = Annotated[Whole, Field(ge=2, le=10_000_000)]


class Scaling(Section):
    sizes: Annotated[list[Size], Listed, Distinct, Sorted] = [10, 100, 1000, 10_000]
    gammas: Gammas = [0.02, 0.05, 0.1, 0.2, 0.3]
    neighbours: Whole = Field(default=10, ge=1, le=1000)
    share: Real = Field(default=0.3, le=1)
    households: Whole = Field(default=3000, ge=1, le=100_000_000)


SECTIONS = {"scaling": Scaling}
TABLES = ["scaling"]


def exhibits(_: Config) -> list[Exhibit]:
    title = "Extension: targeting in large networks"
    return [Exhibit("extension_scaling", title, "plot_scaling", "scaling")]


def work(config: Config) -> dict[str, Work]:
    scaling = config.scaling
    each = [
        markets_of_size(scaling, n) * (3e-4 + 1e-6 * n * scaling.neighbours) for n in scaling.sizes
    ]
    return {
        "scaling": Work(sum(each) * len(scaling.gammas), "scaling.sizes and scaling.households")
    }


def check(config: Config, _: Container[str]) -> None:
    if max(config.scaling.sizes) * config.scaling.neighbours > MOST_LINKS:
        raise InputError(f"scaling.sizes and scaling.neighbours: at most {MOST_LINKS:,} links")


def markets_of_size(scaling: Scaling, size: int) -> int:
    return max(10, math.ceil(scaling.households / size))
