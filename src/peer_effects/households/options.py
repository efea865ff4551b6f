"""What `load_households` is told about the table of homes. None means "detect"."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import pandas as pd

from ..files import InputError
from ..reading.cells.grids import as_text, plain_name
from ..reading.options import as_list, require_choice

Where: TypeAlias = Mapping[str, object] | str | Iterable[str] | None


def as_texts(values: object) -> list[str]:
    """One value or several, as they would stand in a file."""
    return as_text(pd.Series(as_list(values), dtype=object)).tolist()


def as_conditions(where: Where) -> dict[str, list[str]]:
    """The values for each column, from a mapping or from entries such as ``"flow=in"``."""
    if isinstance(where, Mapping):
        if not all(map(as_texts, where.values())):
            raise InputError("where needs at least one value for each column")
        where = [f"{name}={text}" for name, values in where.items() for text in as_texts(values)]
    conditions: dict[str, list[str]] = {}
    for entry in map(str, as_list(where)):
        name, equals, value = map(str.strip, entry.partition("="))
        if not (name and equals):
            raise InputError(f"--where takes COLUMN=VALUE, not {entry!r}")
        name = next((known for known in conditions if plain_name(known) == plain_name(name)), name)
        conditions.setdefault(name, []).append(value)
    return conditions


@dataclass(frozen=True)
class HomeOptions:
    """What the columns and the rows of the table of homes mean."""

    id: str | None
    usage: str | None
    periods: list[str]
    units: str | None
    groups: list[str]
    coordinates: list[str]
    similar: list[str]
    combine: str | None
    totals: str | None
    where: dict[str, list[str]]  # for each column, the values of the rows to keep

    def __post_init__(self) -> None:
        require_choice("combine", self.combine, ("sum", "mean"))
        require_choice("totals", self.totals, ("skip", "keep"))
        if self.usage and self.periods:
            raise InputError("give --usage or --periods, not both")
        if self.coordinates and self.similar:
            raise InputError("give --coordinates or --similar, not both")

    @property
    def measures(self) -> list[str]:
        """The columns in which the distance between homes is measured."""
        return self.coordinates or self.similar
