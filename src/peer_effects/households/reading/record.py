"""What was read, assumed and skipped, for the summary."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd


@dataclass
class Record:
    facts: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)  # each could change the plan
    _remarks: list[str] = field(default_factory=list)
    _skipped: dict[tuple[str, str], dict[str, Any]] = field(default_factory=dict)

    def note(self, text: str) -> None:
        if text not in self._remarks:
            self._remarks.append(text)

    def warn(self, text: str) -> None:
        self.note(text)
        if text not in self.warnings:
            self.warnings.append(text)

    def skip(self, file: str, rows: pd.Index, reason: str) -> None:
        if len(rows):
            first = {"file": file, "reason": reason, "first_row": int(rows[0]), "rows": 0}
            self._skipped.setdefault((file, reason), first)["rows"] += len(rows)

    @property
    def skipped(self) -> list[dict[str, Any]]:
        return list(self._skipped.values())

    @property
    def notes(self) -> list[str]:
        """Everything in words, the warnings included."""
        return self._remarks + [
            f"{skip['file']}: row {skip['first_row']}{and_more(skip['rows'])} skipped, "
            f"as {skip['reason']}."
            for skip in self.skipped
        ]


def and_more(count: int) -> str:
    return f" (and {count - 1:,} more)" if count > 1 else ""
