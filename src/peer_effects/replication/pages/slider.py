"""What the report's slider needs: Fig. 4's lines and findings at each γ."""

from typing import Any

from ..curves import LEVELS, curve, with_bands
from ..tables import Table, Tables, distinct, groups, where

LINES = [(method, metric) for metric in LEVELS for method in ("heuristic", "optimal")]
LINES += [("heuristic", "same_choice"), ("heuristic", "performance")]


def stops(tables: Tables) -> list[dict[str, Any]]:
    """One for each γ of the sweep, and one for the run's own."""
    own = with_bands(tables["targeting"], tables["targeting_contrasts"])
    curves = groups(tables["sweep_targeting"], "gamma") | groups(own, "gamma")
    return [
        {
            "gamma": gamma,
            "is_own": bool(gamma == own.gamma[0]),
            "lines": _lines(rows),
            "findings": where(tables["sweep_findings"], gamma=gamma),
        }
        for gamma, rows in sorted(curves.items())
    ]


def _lines(table: Table) -> list[dict[str, Any]]:
    """Each point is m, the mean, and half the width of its band."""
    return [
        {
            "topology": topology,
            "method": method,
            "metric": metric,
            "points": [
                [m, float(f"{mean:.7g}"), float(f"{band:.3g}")]
                for m, mean, band in curve(table, topology, method, metric)[
                    ["m", "mean", "band"]
                ].tolist()
            ],
        }
        for topology in distinct(table.topology)
        for method, metric in LINES
    ]
