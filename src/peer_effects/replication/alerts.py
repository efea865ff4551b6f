"""What a run's tables warn of, for the console and the top of the report. It needs no pandas."""

import csv
from collections.abc import Iterable
from pathlib import Path

from ..studies.breaches import breach_warning

SUBJECTS = {
    "pricing_violations": "Fig. 3",
    "targeting_violations": "Fig. 4",
    "sweep_cost_violations": "The sweep over the cost",
}


def alerts_in(tables: Iterable[Path]) -> list[str]:
    found = []
    for path in tables:
        if path.stem in SUBJECTS:
            broken = (
                100 * int(row["breaks_assumption_1"]) / int(row["draws"]) for row in _rows(path)
            )
            found += [(SUBJECTS[path.stem], breach_warning(max(broken)))]
        elif path.stem in ("scenario_checks", "checks"):
            found += [(f"Scenario {row['scenario']}", row["warning"]) for row in _rows(path)]
    return list(dict.fromkeys(f"{subject}: {warning}" for subject, warning in found if warning))


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
