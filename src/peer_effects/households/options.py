"""What `load_households` is told about the table of homes. None means "detect"."""

from dataclasses import dataclass

from ..files import InputError
from ..reading.options import require_choice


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
