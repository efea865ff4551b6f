"""What every kind of network shares: finding the homes at the ends of its links."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...model.arguments import Floats, Ints
from ..ids import locate
from ..reading.grids import Dialect
from ..reading.record import Record

HINT = ". To drop links to homes outside the table, add --allow-unknown."


class Links(NamedTuple):
    """Each source is compared with its target. Both are positions among the homes, or −1."""

    source: Ints
    target: Ints
    weight: Floats
    directed: bool
    kind: str
    weights: str | None  # where they came from, if there are any
    by_row_order: bool = False


class Request(NamedTuple):
    """The homes, and what the user has said about the network."""

    ids: pd.Index
    directed: bool
    undirected: bool
    weight: str | None  # a column or an attribute, or "none"
    allow_unknown: bool
    dialect: Dialect
    record: Record

    @property
    def is_unweighted(self) -> bool:
        return (self.weight or "").lower() == "none"

    def locate(self, names: pd.Series, where: Callable[[int], str], hint: str = "") -> Ints:
        return locate(self.ids, names, where, self.allow_unknown, hint + HINT)

    def in_row_order(self) -> Ints:
        return np.arange(len(self.ids))
