"""claims.csv: the evidence on the figures and on the theorems, in one table."""

from typing import Any

from ..config.settings import Verdicts
from ..tables import Table, Tables, table_of
from .figures import CLAIMS
from .rule import COLUMNS, judge


def claims_table(tables: Tables, draws: int, tolerances: Verdicts) -> Table:
    simulated = [judge(claim, tables, draws, tolerances) for claim in CLAIMS]
    return table_of(COLUMNS, [*simulated, *map(_as_claim, tables["theorems"])])


def _as_claim(theorem: Table) -> dict[str, Any]:
    ours = f"false in {theorem.failures:,} of {theorem.markets:,} random markets"
    if theorem.example_fails:
        ours += (
            f" and in an exact example; the correction is false in {theorem.failures_after:,.0f}"
        )
    return {name: theorem[name] for name in ("id", "title", "statement", "verdict")} | {
        "paper": "true as stated",
        "ours": ours,
        "cells": theorem.markets,
        "agreeing": theorem.markets - theorem.failures,
        "earlier_verdict": theorem.verdict,
    }
