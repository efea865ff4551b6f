"""What the report's slider needs: Fig. 4's lines, data and findings at each γ."""

from typing import Any

import pandas as pd

from ..csv_format import Tables
from ..experiments.targeting.curves import LEVELS, curve, with_bands
from .templates import as_csv

LINES = [(method, metric) for metric in LEVELS for method in ("heuristic", "optimal")]
LINES += [("heuristic", "same_choice"), ("heuristic", "performance")]


def stops(tables: Tables) -> list[dict[str, Any]]:
    """One for each γ of the sweep, and one for the run's own."""
    own = with_bands(tables["targeting"], tables["targeting_contrasts"])
    own_gamma = own.gamma.iloc[0].item()
    sweep, findings = tables["sweep_targeting"], tables["sweep_findings"]
    curves = {gamma: sweep[sweep.gamma == gamma] for gamma in sweep.gamma.unique().tolist()}
    curves[own_gamma] = own
    return [
        {
            "gamma": gamma,
            "is_own": gamma == own_gamma,
            "lines": _lines(curves[gamma]),
            "csv": "" if gamma == own_gamma else as_csv(curves[gamma]),
            "findings": findings[findings.gamma == gamma],
        }
        for gamma in sorted(curves)
    ]


def _lines(table: pd.DataFrame) -> list[dict[str, Any]]:
    return [
        {
            "topology": topology,
            "method": method,
            "metric": metric,
            "points": _points(curve(table, topology, method, metric)),
        }
        for topology in table.topology.unique()
        for method, metric in LINES
    ]


def _points(line: pd.DataFrame) -> list[list[float]]:
    """Each is m, the mean, and half the width of its band."""
    return [
        [m, float(f"{mean:.7g}"), float(f"{band:.3g}")]
        for m, mean, band in zip(line.m, line["mean"], line.band, strict=True)
    ]
