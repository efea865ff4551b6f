"""What an experiment's settings.py says of its figures and of its cost."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple


class Exhibit(NamedTuple):
    name: str  # in figures/
    title: str
    rule: str
    table: str  # in results/
    rows: Mapping[str, object] = {}  # the values that pick its rows from the table
    shared_caption: str = ""
    folder: Path = Path()  # the experiment's, which `outputs.exhibits` fills in

    @property
    def caption(self) -> Path:
        return self.folder / f"{self.shared_caption or self.name}.rst"


class Work(NamedTuple):
    """A rough cost on one core, for job limits and for refusing the hopeless."""

    seconds: float
    keys: str  # the settings that drive it


def pricing_seconds(n: int) -> float:
    """For one market at one γ."""
    return 1e-6 * n


def search_seconds(n: int) -> float:
    """For every subset of one market."""
    return 6e-9 * 2**n + 3e-7 * n**2
