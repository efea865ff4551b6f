"""What was assumed and skipped while reading, and the policy for a file in doubt.

1. If there is one sensible reading, take it. `note` or `skip` says what was done.
2. If a flag settles it, do as the flag says.
3. If two sensible readings give different plans, raise `InputError` with the cause and the flag.
   Where one of them is far likelier, take that one and `warn`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypedDict

import pandas as pd


class Skipped(TypedDict):
    """The rows of one file that were left out for one reason."""

    file: str
    reason: str
    first_row: int
    rows: int


@dataclass
class Record:
    """The remarks for the summary. Each is kept once, however many pieces of a file repeat it."""

    warnings: list[str] = field(default_factory=list)
    _remarks: list[str] = field(default_factory=list)
    _skipped: dict[tuple[str, str], Skipped] = field(default_factory=dict)

    def note(self, text: str) -> None:
        """Say how something with one sensible reading was read."""
        if text not in self._remarks:
            self._remarks.append(text)

    def warn(self, text: str) -> None:
        """Name a doubt that could change who gets a report, or a total, and how to settle it."""
        self.note(text)
        if text not in self.warnings:
            self.warnings.append(text)

    def skip(self, file: str, rows: pd.Index, reason: str) -> None:
        """Count rows that hold no home or link."""
        if len(rows):
            first = Skipped(file=file, reason=reason, first_row=int(rows[0]), rows=0)
            self._skipped.setdefault((file, reason), first)["rows"] += len(rows)

    @property
    def skipped(self) -> list[Skipped]:
        return list(self._skipped.values())

    @property
    def notes(self) -> list[str]:
        """Everything in words, the warnings included."""
        return self._remarks + [
            f"{skip['file']}: row {skip['first_row']}{and_more(skip['rows'])} was skipped as "
            f"{skip['reason']}."
            for skip in self.skipped
        ]


def and_more(count: int) -> str:
    """What follows the first of ``count`` rows in a message."""
    return f" (and {count - 1:,} more)" if count > 1 else ""


def some_of(names: Sequence[str], most: int) -> str:
    """A list for a message, cut short after ``most`` names."""
    return ", ".join([*names[:most], "..."] if len(names) > most else names)
